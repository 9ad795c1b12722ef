import { scaled } from "../../diagnostics/summary.ts";
import type { ExactAnalysis } from "../../exact/analysis.ts";
import type { Example } from "../../models/finite.ts";
import {
  againstM,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Plot,
  type Table,
  table,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatFraction, formatInterval, formatNumber, yesOrNo } from "../../view/format.ts";
import { marked } from "../../view/layers.ts";
import { conjectureRatio, firstStep } from "../common/finite.ts";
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
    caption: "Work times variance, exactly, on both clocks. " +
      "A diamond is one path on the Poisson clock, with its 90% interval.",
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
  const exact = formatNumber(run.fromGenerator);
  const duration = formatNumber(run.duration);
  const [value, low, high] = [run.value, run.low, run.high].map((each) => formatNumber(each));
  return `At m = ${run.m} the exact Ṽ is ${exact}. A path of length ${duration} estimates it as ` +
    `${value}, with a 90% interval from ${low} to ${high}.`;
}

/** A sentence for each run. */
export function clockReading(runs: readonly Run[]): Text {
  return text(...runs.map(reading));
}

export function identityTable(runs: readonly Run[]): Table {
  const rows = runs.map((run) => ({
    m: String(run.m),
    "V + var(φ), from the spectrum": formatFraction(run.fromSpectrum),
    "Ṽ, from the generator": formatFraction(run.fromGenerator),
    "Ṽ, from a path (90% interval)": formatInterval(run),
    Covered: yesOrNo(run.low <= run.fromGenerator && run.fromGenerator <= run.high),
  }));
  return table(
    "The identity, by three separate routes. About one interval in ten should miss.",
    rows,
  );
}

/** Each model under its name, with one estimate and with two. */
export function bothClocksTable(examples: Record<string, Example>): Table {
  const rows = Object.entries(examples).map(([name, example]) => {
    const step = firstStep(example);
    const onClock = step.fewer.continuousVariance / (2 * step.more.continuousVariance);
    return {
      Model: name,
      "Discrete time": conjectureRatio(step).toFixed(3),
      "Poisson clock": onClock.toFixed(3),
    };
  });
  return table(
    "The variance with one estimate, over twice that with two. Above 1, the conjecture fails.",
    rows,
  );
}
