import { scaled } from "../../diagnostics/summary.ts";
import type { ExactAnalysis } from "../../exact/analysis.ts";
import {
  againstM,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Plot,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatNumber } from "../../view/format.ts";
import { marked } from "../../view/layers.ts";
import type { Path, Run } from "./experiments.ts";

function pathPlot({ m, ticks, duration }: Path): Plot {
  const visits = ticks.map(({ time, x }) => ({ x: time, y: x + 1 }));
  const end = { x: duration, y: visits.at(-1)!.y };
  return {
    title: `m = ${m}`,
    x: { label: "Time" },
    y: { label: "x", include: [1, 2], ticks: [1, 2] },
    layers: [
      layer("step", "path", "blue", [...visits, end], { unlisted: true }),
      layer("points", "tick", "red", visits.slice(1), { unlisted: true }),
    ],
  };
}

export function pathFigure(paths: readonly Path[]): Figure {
  return figure({
    name: "path",
    caption:
      "The start of a path. Each dot is a tick of the clock; a dot with no jump is a rejection.",
    alt: "A path that jumps between two states at random times.",
    columns: 1,
    height: 170,
    plots: paths.map(pathPlot),
  });
}

export function clockFigure(curve: readonly ExactAnalysis[], runs: readonly Run[]): Figure {
  const continuous = curve.map(({ m, continuousVariance }) => ({
    m,
    value: m * continuousVariance,
  }));
  const discrete = curve.map(({ m, asymptoticVariance }) => ({ m, value: m * asymptoticVariance }));
  return figure({
    name: "clocks",
    caption:
      "The exact variance times m, on both clocks. The conjecture says that a curve never falls. " +
      "A diamond is the estimate from one simulated path, with its 90% interval.",
    alt: "In discrete time m times the variance dips at m = 2. In continuous time it only rises.",
    plots: [{
      x: M_AXIS,
      y: { label: "m × asymptotic variance", log: true },
      layers: [
        layer("curve", "continuous time", "blue", againstM(continuous)),
        layer("curve", "discrete time", "red", againstM(discrete), { symbol: "square" }),
        marked(runs.map((run) => scaled(run, run.m))),
      ],
    }],
  });
}

function reading(run: Run): string {
  const exact = formatNumber(run.exact);
  const duration = formatNumber(run.duration);
  const [value, low, high] = [run.value, run.low, run.high].map((each) => formatNumber(each));
  return `At m = ${run.m}, the exact calculation gives V + var = ${exact}. A simulated path of length ${duration} puts the variance in continuous time at ` +
    `${value}, with a 90% interval from ${low} to ${high}.`;
}

/** A sentence for each run. */
export function clockReading(runs: readonly Run[]): Text {
  return text(...runs.map(reading));
}
