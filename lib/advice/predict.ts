// From single estimates at one point, how well a random walk mixes on averages of m of them.
import { mean, times, variance } from "../numeric/arrays.ts";
import { normalCdf } from "../numeric/special.ts";
import type { Rng } from "../random/rng.ts";

/** ℓ, the random walk's scale in the diffusion limit. The best lies between 2.2 and 2.6 for any noise. */
const SCALE = 2.4;
/** With any chance of a zero, var log W is infinite. A tuner's short trial would miss a chance this small. */
const UNSEEN_ZEROS = 0.01;

export interface Predictor {
  /** ESS per iteration, as a fraction of the noise-free chain's. */
  mixing(m: number): number;
  /** var log W for an average of m. */
  logVariance(m: number): number;
}

/** Running sums of the weights, repeated to at least `length` and shuffled. Any window is then an average. */
function shuffledSums(weights: Float64Array, length: number, rng: Rng): Float64Array {
  const count = weights.length * Math.ceil(length / weights.length),
    sums = new Float64Array(count + 1);
  for (let i = 0; i < count; i++) {
    const j = Math.floor(rng.uniform() * (i + 1));
    sums[i + 1] = sums[j + 1];
    sums[j + 1] = weights[i % weights.length];
  }
  for (let i = 0; i < count; i++) sums[i + 1] += sums[i];
  return sums;
}

/** A stratified sample of the weights, each drawn in proportion to its size. */
function sizeBiased(weights: Float64Array, count: number): number[] {
  let index = 0, reached = weights[0];
  return times(count, (k) => {
    while (reached < (k + 0.5) / count * weights.length && index < weights.length - 1) {
      reached += weights[++index];
    }
    return weights[index];
  });
}

/**
 * The weights must have mean 1. Every m reuses the same `pairs` pairs of draws, so the curve is smooth.
 * docs/choosing-m.md gives the formula.
 */
export function predictor(weights: Float64Array, pairs: number, rng: Rng): Predictor {
  const sums = shuffledSums(weights, 25 * pairs, rng),
    length = sums.length - 1,
    large = sizeBiased(weights, pairs);
  const draws = large.map((held) => ({
    held,
    offered: large[Math.floor(rng.uniform() * pairs)],
    here: Math.floor(rng.uniform() * length),
    there: Math.floor(rng.uniform() * length),
  }));
  const window = (start: number, m: number): number =>
    Math.floor((start + m) / length) * sums[length] + sums[(start + m) % length] - sums[start];
  return {
    mixing(m): number {
      // A size-biased average is one size-biased weight and m − 1 plain ones.
      const terms = draws.map(({ held, offered, here, there }, k) => {
        const current = (held + window(here, m - 1)) / m;
        // Half the proposals are size-biased too, and reweighted, so that rare large ones are seen.
        const proposed = (k % 2 ? offered + window(there, m - 1) : window(there, m)) / m;
        return proposed > 0
          ? normalCdf(Math.log(proposed / current) / SCALE - SCALE / 2) * 2 / (1 + proposed)
          : 0;
      });
      return mean(terms) / normalCdf(-SCALE / 2);
    },
    logVariance(m): number {
      const logs = draws.map(({ there }) => Math.log(window(there, m))).filter(Number.isFinite);
      return logs.length < (1 - UNSEEN_ZEROS) * pairs ? Infinity : variance(logs);
    },
  };
}
