// Each run's posterior means, beside those found without a chain.
import { around, groupBy, type SummaryRow } from "../../diagnostics/summary.ts";
import { dot, maximum } from "../../numeric/arrays.ts";
import { type Figure, figure, layer, M_AXIS, type Plot } from "../../view/figure.ts";
import { formatNumber } from "../../view/format.ts";
import { quantityLabel } from "../../view/results/sweep.ts";
import type { PosteriorMoment } from "./posterior.ts";

function meansPlot(runs: readonly SummaryRow[], { mean, standardError }: PosteriorMoment): Plot {
  const { low, high } = around(mean, standardError);
  const band = [runs[0].m / 1.2, runs.at(-1)!.m * 1.2].map((x) => ({ x, y: mean, low, high }));
  const points = runs.map((run) => {
    const { value, low, high } = around(run.mean, run.mcse);
    return { x: run.m * 1.07 ** (run.replicate - 1), y: value, low, high };
  });
  return {
    x: M_AXIS,
    y: { label: quantityLabel(runs[0].quantity) },
    layers: [
      layer("band", "no chain", "gold", band, { opacity: 0.4 }),
      layer("points", "a run", "blue", points),
    ],
  };
}

export function meansFigure(
  rows: readonly SummaryRow[],
  reference: readonly PosteriorMoment[],
): Figure {
  const parameters = groupBy(rows, (row) => row.quantity);
  const distances = parameters.flatMap((runs, k) => {
    const { mean, standardError } = reference[k];
    return runs.map((run) => Math.abs(run.mean - mean) / Math.hypot(run.mcse, standardError));
  });
  const usual = formatNumber(Math.sqrt(dot(distances, distances) / distances.length), 2);
  const largest = formatNumber(maximum(distances), 2);
  return figure({
    name: "means",
    caption: "Each run's posterior means, and as a band those found with no chain, all with 90% " +
      `intervals. In standard errors, the ${distances.length} differences have a root mean square ` +
      `of ${usual}, where about 1 is expected, and the largest is ${largest}.`,
    alt:
      "Six plots of posterior means against m, each with a band for the answer found with no chain.",
    columns: 3,
    height: 210,
    plots: parameters.map((runs, k) => meansPlot(runs, reference[k])),
  });
}
