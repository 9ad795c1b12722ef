import { type Point, scaled } from "../../diagnostics/summary.ts";
import type { ExactAnalysis } from "../../exact/analysis.ts";
import type { ClockedPath } from "../../mcmc/poisson_clock.ts";
import {
  againstM,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Table,
  table,
  yours,
} from "../../view/figure.ts";
import { formatFraction, formatInterval, yesOrNo } from "../../view/format.ts";

export function pathFigure({ ticks, duration }: ClockedPath<number>, m: number): Figure {
  const visits = ticks.map(({ time, x }) => ({ x: time, y: x + 1 }));
  return figure({
    name: "path",
    caption:
      `A path at m = ${m}. Each dot is a tick of the clock; a dot with no jump is a rejection.`,
    alt: "A path that jumps between two states at random times.",
    height: 170,
    plots: [{
      x: { label: "Time" },
      y: { label: "x", include: [1, 2], ticks: [1, 2] },
      layers: [
        layer("step", "path", "blue", [...visits, { x: duration, y: visits.at(-1)!.y }]),
        layer("points", "tick", "red", visits.slice(1)),
      ],
    }],
  });
}

export function identityTable(
  rows: { exact: ExactAnalysis; spectral: number; simulated: Point }[],
): Table {
  return table(
    "The identity, by three separate routes. About one 90% interval in ten should miss.",
    rows.map(({ exact, spectral, simulated }) => ({
      m: String(exact.m),
      "V + var(φ), from the spectrum": formatFraction(spectral + exact.targetVariance),
      "Ṽ, from the generator": formatFraction(exact.continuousVariance),
      "Ṽ, from a path (90% interval)": formatInterval(simulated),
      Covered: yesOrNo(
        simulated.low <= exact.continuousVariance && exact.continuousVariance <= simulated.high,
      ),
    })),
  );
}

export function clockFigure(curve: readonly ExactAnalysis[], own: Point): Figure {
  const work = (
    field: "asymptoticVariance" | "continuousVariance",
  ): { m: number; value: number }[] =>
    curve.map((exact) => ({ m: exact.m, value: exact.m * exact[field] }));
  return figure({
    name: "clocks",
    caption:
      "Work times variance for the counterexample, on both clocks. Your m is simulated on the Poisson clock, with its 90% interval.",
    alt: "In discrete time m times the variance dips at m = 2. In continuous time it only rises.",
    plots: [{
      x: M_AXIS,
      y: { label: "m × asymptotic variance", log: true },
      layers: [
        layer("curve", "continuous time", "blue", againstM(work("continuousVariance"))),
        layer("curve", "discrete time", "red", againstM(work("asymptoticVariance")), {
          symbol: "square",
        }),
        yours(scaled(own, own.m)),
      ],
    }],
  });
}
