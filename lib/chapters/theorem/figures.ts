// The views of the two corollaries.
import { type Figure, figure, layer, type Plot, type Table, table } from "../../view/figure.ts";
import { formatNumber, yesOrNo } from "../../view/format.ts";
import { ROUNDING } from "../common/finite.ts";
import { type Positivity, type Tail, TAIL_M } from "./experiments.ts";

function tailPlot({ index, cuts }: Tail): Plot {
  const allowed = cuts.map(({ cutoff, single }) => ({
    x: cutoff,
    y: NaN,
    low: Math.max(1, (single + 1) / TAIL_M - 1),
    high: single,
  }));
  const singles = cuts.map(({ cutoff, single }) => ({ x: cutoff, y: single }));
  const averages = cuts.map(({ cutoff, averaged }) => ({ x: cutoff, y: averaged }));
  return {
    title: `Tail with b = ${index}`,
    x: { label: "Largest value of W", log: true },
    y: { label: "V / var(φ)", log: true },
    layers: [
      layer("curve", "m = 1", "blue", singles),
      layer("curve", `m = ${TAIL_M}`, "red", averages, { symbol: "square" }),
      layer("band", `allowed for m = ${TAIL_M}`, "red", allowed, { opacity: 0.15 }),
    ],
  };
}

export function tailFigure(tails: readonly Tail[]): Figure {
  return figure({
    name: "truncation",
    caption: "Exact variances as the noise's tail is cut ever further out. " +
      "Given the variance at m = 1, the variance of the average must lie in the shaded band.",
    alt: "With a heavy tail both variances grow without limit, in step. " +
      "With a lighter tail both level off.",
    plots: tails.map(tailPlot),
  });
}

/** To twelve places, beyond which machines differ. */
function withoutRounding(value: number): number {
  return Number(value.toFixed(12));
}

export function positivityTable(cases: readonly Positivity[]): Table {
  const rows = cases.map(({ name, m, leastEigenvalue, left, right }) => ({
    Model: name,
    m: String(m),
    "Least eigenvalue": formatNumber(withoutRounding(leastEigenvalue)),
    "V(P₁)": formatNumber(left),
    "(2m − 1) V(Pₘ)": formatNumber(withoutRounding(right)),
    "Bound holds": yesOrNo(left <= right + ROUNDING),
  }));
  return table(
    "Corollary 2 with s = 1. It promises nothing for a kernel with a negative eigenvalue.",
    rows,
  );
}
