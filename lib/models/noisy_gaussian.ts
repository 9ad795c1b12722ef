// Test problems for the choice of m: a six-dimensional Gaussian seen through noise of a known law.
import type { Model } from "../mcmc/average.ts";
import { randomWalk } from "../mcmc/proposals.ts";
import { coordinates, type Study } from "../mcmc/study.ts";
import { dot, times } from "../numeric/arrays.ts";
import { bulkNormals } from "../numeric/bulk_normals.ts";
import { d3Binomial, gamma } from "../random/distributions.ts";

export const NOISE = { dimension: 6, logSd: 2, shape: 0.05, hit: 0.02 } as const;
export const NOISY_WALK_SCALE: number = 2.38 / Math.sqrt(NOISE.dimension);

export const NOISE_LAWS = {
  lognormal: "lognormal, log sd 2",
  gamma: "gamma, shape 0.05",
  "hit-or-miss": "hit-or-miss, p = 0.02",
} as const;

type Law = keyof typeof NOISE_LAWS;

const BATCH = 32;

/** Two of the averages have laws of their own, from which one draw replaces m. */
const AVERAGES: Record<Law, Study["estimator"]> = {
  lognormal: undefined,
  gamma: (m) => (_, rng) => Math.log(gamma(m * NOISE.shape, rng) / (m * NOISE.shape)),
  "hit-or-miss": (m) => (_, rng) => Math.log(d3Binomial(m, NOISE.hit, rng) / (m * NOISE.hit)),
};

function lognormalWeights(): Model["logWeights"] {
  const draws = bulkNormals(BATCH);
  return (_, m, rng) => {
    draws.keyFrom(rng);
    let batch: Float64Array;
    return times(m, (i) => {
      if (i % BATCH === 0) batch = draws.next();
      return NOISE.logSd * batch[i % BATCH] - NOISE.logSd ** 2 / 2;
    });
  };
}

export function noisyGaussian(law: Law): Study {
  const estimator = AVERAGES[law];
  const single = estimator?.(1);
  return {
    name: law,
    model: {
      logPrior: (x) => -dot(x, x) / 2,
      logWeights: single ? (x, m, rng) => times(m, () => single(x, rng)) : lognormalWeights(),
    },
    estimator,
    proposal: randomWalk(Array(NOISE.dimension).fill(1), NOISY_WALK_SCALE),
    start: Array(NOISE.dimension).fill(0),
    // The coordinates are alike, so three stand for all.
    quantities: coordinates(["x1", "x2", "x3"]),
  };
}
