// Histograms of the two estimators' errors.
// @ts-types="@types/d3-array"
import { bin, ticks, tickStep } from "d3-array";
import { around } from "../../diagnostics/summary.ts";
import { maximum, mean, variance } from "../../numeric/arrays.ts";
import { type Figure, figure, type Plot, type Text, text } from "../../view/figure.ts";
import { formatInterval, formatNumber } from "../../view/format.ts";
import { bars, rule } from "../../view/layers.ts";
import type { Spread } from "./experiments.ts";

const MOST_BINS = 50;

function spreadPlot({ m, T, average, filter }: Spread): Plot {
  const all = [...average, ...filter];
  const least = -maximum(all.map((value) => -value));
  const most = maximum(all);
  const count = Math.min(MOST_BINS, 2 * Math.sqrt(all.length));
  const width = tickStep(least, most, count);
  const inner = ticks(least, most, count);
  const edges = [inner[0] - width, ...inner, inner.at(-1)! + width];
  const binned = bin().domain([edges[0], edges.at(-1)!]).thresholds(inner);
  const density = (values: number[]): number[] => {
    return binned(values).map(({ length }) => length / values.length / width);
  };
  const shown = formatNumber(m);
  return {
    title: `m = ${shown}, T = ${T}`,
    x: { label: "log W, the error in the log-likelihood", include: [0] },
    y: { label: "Density", include: [0] },
    layers: [
      bars("average", "red", edges, density(average), { dashed: true }),
      bars("filter", "blue", edges, density(filter)),
      rule("no error", 0),
    ],
  };
}

export function spreadFigure(spreads: readonly Spread[]): Figure {
  return figure({
    name: "spread",
    caption: "The error in the log-likelihood, for both estimators. Both are unbiased, so W has " +
      "mean 1. If W is usually far below 1, that mean is made up by rare, very large values, and " +
      "those are what make a chain stick.",
    alt: "Histograms of the log of the estimate over the true likelihood, for both estimators.",
    columns: 1,
    height: 240,
    plots: spreads.map(spreadPlot),
  });
}

function formatVariance(values: number[]): string {
  const centre = mean(values);
  const squares = values.map((value) => (value - centre) ** 2);
  const error = Math.sqrt(variance(squares) / values.length);
  return formatInterval(around(variance(values), error), 2);
}

function reading({ m, average, filter }: Spread): string {
  const shown = formatNumber(m);
  const count = formatNumber(filter.length);
  const [ofAverage, ofFilter] = [average, filter].map(formatVariance);
  return `At m = ${shown}, log W has variance ${ofAverage} for the average and ${ofFilter} for ` +
    `the filter. The brackets hold 90% intervals, from ${count} estimates of each.`;
}

/** Two sentences for each m. */
export function spreadReading(spreads: readonly Spread[]): Text {
  return text(...spreads.map(reading));
}
