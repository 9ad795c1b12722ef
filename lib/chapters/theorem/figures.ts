// The views of the two corollaries, and of the theorem on random models.
import { maximum } from "../../numeric/arrays.ts";
import {
  type Datum,
  type Figure,
  figure,
  layer,
  level,
  type Plot,
  type Table,
  table,
} from "../../view/figure.ts";
import { formatNumber, yesOrNo } from "../../view/format.ts";
import { ROUNDING, theoremRatio, type Trial } from "../common/finite.ts";
import { type Positivity, type Tail, TAIL_M } from "./experiments.ts";
import { withoutRounding } from "./proof.ts";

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
    title: `Tail index ${index}`,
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
      "The band is what the two bounds allow for the average.",
    alt: "With a heavy tail both variances grow without limit, in step. " +
      "With a lighter tail both level off.",
    plots: tails.map(tailPlot),
  });
}

export function positivityTable(cases: readonly Positivity[]): Table {
  const rows = cases.map(({ name, m, leastEigenvalue, left, right }) => ({
    Model: name,
    m: String(m),
    "Least eigenvalue": formatNumber(withoutRounding(leastEigenvalue)),
    Positive: yesOrNo(leastEigenvalue > -ROUNDING),
    "V(P₁)": formatNumber(left),
    "(2m − 1) V(Pₘ)": formatNumber(withoutRounding(right)),
    "Bound holds": yesOrNo(left <= right + ROUNDING),
  }));
  return table(
    "Corollary 2 with s = 1. It promises nothing for a kernel that is not positive.",
    rows,
  );
}

export function slackFigure(trials: readonly Trial[]): Figure {
  const pointOf = (trial: Trial): Datum => ({
    x: trial.fewer.asymptoticVariance / trial.fewer.targetVariance,
    y: theoremRatio(trial),
  });
  const independent = trials.filter((trial) => !trial.negativelyCorrelated).map(pointOf);
  const correlated = trials.filter((trial) => trial.negativelyCorrelated).map(pointOf);
  const largest = maximum(trials.map(theoremRatio)).toFixed(4);
  return figure({
    name: "slack",
    caption:
      `Theorem 1 on ${trials.length} random models. A point above the line would refute it; ` +
      `the highest is at ${largest}.`,
    alt: "A scatter of the theorem's left side over its right side for random models, " +
      "against the bound of 1.",
    plots: [{
      x: { label: "V / var(φ) with s estimates", log: true },
      y: { label: "Left side / right side", include: [0] },
      layers: [
        level("the bound", 1),
        layer("cloud", "independent estimates", "blue", independent),
        layer("cloud", "negatively correlated", "red", correlated, { symbol: "square" }),
      ],
    }],
  });
}
