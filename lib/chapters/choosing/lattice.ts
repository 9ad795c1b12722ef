// Draws for which the guarantee fails: a shuffled lattice is exchangeable, but s of its m points are no lattice.
import { underCost } from "../../advice/efficiency.ts";
import { exactAnalysis } from "../../exact/analysis.ts";
import type { Law } from "../../exact/model.ts";
import { mean, range, times } from "../../numeric/arrays.ts";

/** The law of the mean of W(U + j/m) over j, where W(u) = (k + 1) 1{frac(ku) < 1/(k + 1)}. */
function latticeLaw(k: number, m: number): Law {
  const weight = (u: number): number => k * u % 1 < 1 / (k + 1) ? k + 1 : 0;
  // The mean has period 1/k in U, and is constant on each of this many equal parts of it.
  const parts = (k + 1) * m;
  const means = times(parts, (i) => mean(times(m, (j) => weight((i + 0.5) / parts / k + j / m))));
  const counts = Map.groupBy(means, (value) => value);
  return {
    values: [...counts.keys()],
    probs: [...counts.values()].map(({ length }) => length / parts),
  };
}

/** The share of the best that m = r + 1 reaches, when proposals are drawn from the target. */
export function latticeShare(ratio: number): number {
  const safest = ratio + 1;
  const target = [0.5, 0.5];
  const mixing = range(1, 2 * safest).map((m) => {
    const law = latticeLaw(safest, m);
    const model = { target, proposal: [target, target], noise: [law, law] };
    const value = 1 / exactAnalysis(model, [-1, 1], 1).continuousVariance;
    return { m, value, low: value, high: value };
  });
  return underCost(mixing, { startup: ratio, perSample: 1 })[safest - 1].value;
}
