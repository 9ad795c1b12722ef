// The best variance of log W for a random walk, when log W is normal and the cost is 1/variance.
import { lognormalCurve } from "../../advice/mixing_curve.ts";
import { lognormalLaw, valuesOf } from "../../advice/noise_law.ts";
import { solveMixing } from "../../advice/solve.ts";
import { type WalkTables, walkTables } from "../../advice/walk.ts";
import { perfectProposalFactor } from "../../exact/perfect.ts";
import { range } from "../../numeric/arrays.ts";
import { type Figure, figure, layer, level, type Text, text } from "../../view/figure.ts";
import { formatNumber } from "../../view/format.ts";
import { remembered } from "../common/remembered.ts";

export interface Optimum {
  variance: number;
  acceptance: number;
}

/** The limit as the dimension grows: Sherlock, Thiery, Roberts and Rosenthal (2015). */
export const PUBLISHED: Optimum = { variance: 3.283, acceptance: 0.07001 };

export const LARGEST_DIMENSION = 100_000;
const DIMENSIONS = [1, 2, 5, 10, 30, 100, 1000, 10_000, LARGEST_DIMENSION];
const SHELLS = 4;

/** Where the search starts in every dimension, and how many turns it takes. */
const START = { scale: 2.4, variance: 2 };
const TURNS = 3;
/** On the log scale. In few dimensions the quadrature is rough in the walk's scale, and needs more. */
const SPACING = { fine: 0.1, coarse: 0.3 };
const FEW_DIMENSIONS = 10;
const NEAR = 0.9;
const VARIANCES = range(10, 300).map((k) => k / 50);

/** The top of the parabola through three values of f about `at`, on log scales. */
function improved(
  f: (value: number) => number,
  at: number,
  spacing: number = SPACING.fine,
): number {
  const [left, middle, right] = [-spacing, 0, spacing].map((step) =>
    Math.log(f(at * Math.exp(step)))
  );
  return at * Math.exp(spacing * (right - left) / (2 * (2 * middle - left - right)));
}

function efficiency(variance: number, tables: WalkTables): number {
  return variance / solveMixing(lognormalLaw(variance), tables).inefficiency;
}

/** The best variance and the best step, each improved in turn. */
export const optimumIn: (dimension: number) => Optimum & { tables: WalkTables } = remembered(
  (dimension) => {
    const tablesAt = (scale: number): WalkTables =>
      walkTables({ dimension, scale: scale / Math.sqrt(dimension), shells: SHELLS });
    const spacing = dimension < FEW_DIMENSIONS ? SPACING.coarse : SPACING.fine;
    let { scale, variance } = START;
    let tables = tablesAt(scale);
    const improveVariance = (): number => improved((each) => efficiency(each, tables), variance);
    variance = improveVariance();
    for (let turn = 0; turn < TURNS; turn++) {
      scale = improved((each) => efficiency(variance, tablesAt(each)), scale, spacing);
      tables = tablesAt(scale);
      variance = improveVariance();
    }
    const { acceptance } = solveMixing(lognormalLaw(variance), tables);
    return { variance, acceptance, tables };
  },
);

/**
 * The best variance when every proposal is drawn from the posterior itself, which is the same in any
 * dimension. It is the origin of the rule of a variance near 1.
 */
export function bestWithPerfectProposals(): number {
  const efficiencyAt = (variance: number): number => {
    const law = lognormalLaw(variance);
    const values = Array.from(valuesOf(law));
    return variance / perfectProposalFactor({ values, probs: Array.from(law.chances) });
  };
  return improved(efficiencyAt, improved(efficiencyAt, 1));
}

export interface BestVariance extends Optimum {
  dimension: number;
  /** The least and the greatest variance within 10% of the best efficiency, at the best step. */
  low: number;
  high: number;
}

export const bestVariances: () => BestVariance[] = remembered(() =>
  DIMENSIONS.map((dimension) => {
    const { variance, acceptance, tables } = optimumIn(dimension);
    const mixing = lognormalCurve(tables);
    const efficiencyAt = (each: number): number => each / mixing(each).inefficiency;
    const near = VARIANCES.filter((each) => efficiencyAt(each) >= NEAR * efficiencyAt(variance));
    return { dimension, variance, acceptance, low: near[0], high: near.at(-1)! };
  })
);

export function bestVarianceFigure(best: readonly BestVariance[]): Figure {
  const line = best.map(({ dimension, variance }) => ({ x: dimension, y: variance }));
  const band = best.map(({ low, high }, i) => ({ ...line[i], low, high }));
  const perfect = bestWithPerfectProposals();
  const perfectLabel = "perfect proposals, " + perfect.toFixed(2);
  return figure({
    name: "best-variance",
    caption: "The variance of log W at which a random walk is predicted to be most efficient. " +
      "Any variance in the band comes within 10% of that efficiency.",
    alt: "The best variance rises with the dimension, and levels off at the published limit.",
    plots: [{
      x: { label: "Dimension", log: true, ticks: range(0, 5).map((k) => 10 ** k) },
      y: { label: "Variance of log W", include: [0] },
      layers: [
        layer("band", "within 10%", "blue", band),
        layer("curve", "best for a random walk", "blue", line),
        level(`published limit, ${PUBLISHED.variance}`, PUBLISHED.variance),
        { ...level(perfectLabel, perfect), colour: "red" },
      ],
    }],
  });
}

/** Such as "3.283 and 7.001%". */
export function formatOptimum({ variance, acceptance }: Optimum): string {
  const shown = [variance, 100 * acceptance].map((value) => value.toFixed(3));
  return shown.join(" and ") + "%";
}

export function bestVarianceReading(best: readonly BestVariance[]): Text {
  const [first] = best;
  const last = best.at(-1)!;
  const [variance, low, high] = [first.variance, first.low, first.high].map((v) => v.toFixed(1));
  const dimension = formatNumber(last.dimension);
  const [ours, theirs] = [last, PUBLISHED].map(formatOptimum);
  return text(
    `For a random walk in one dimension the best variance is ${variance}, and any from ${low} to ` +
      `${high} is nearly as good.`,
    `As a check of our method, we go to ${dimension} dimensions. There we find the best variance, ` +
      `and the acceptance rate that goes with it, to be ${ours}. The published limits are ${theirs}.`,
  );
}
