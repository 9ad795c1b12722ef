// Test problems for the choice of m: a six-dimensional Gaussian seen through noise of a known law.
import type { Model } from "../mcmc/average.ts";
import { randomWalk } from "../mcmc/proposals.ts";
import { coordinates, type Study } from "../mcmc/study.ts";
import { dot, times } from "../numeric/arrays.ts";
import { bulkNormals } from "../numeric/bulk_normals.ts";
import { binomial, gamma } from "../random/distributions.ts";

const DIMENSION = 6, LOG_SD = 2, SHAPE = 0.05, HIT = 0.02, BATCH = 32;

export const NOISE_LAWS = {
  lognormal: `lognormal, log sd ${LOG_SD}`,
  gamma: `gamma, shape ${SHAPE}`,
  "hit-or-miss": `hit-or-miss, p = ${HIT}`,
} as const;

function lognormalWeights(): Model["logWeights"] {
  const draws = bulkNormals(BATCH);
  return (_, m, rng) => {
    draws.keyFrom(rng);
    let batch: Float64Array;
    return times(
      m,
      (i) => LOG_SD * (i % BATCH ? batch : batch = draws.next())[i % BATCH] - LOG_SD ** 2 / 2,
    );
  };
}

export function noisyGaussian(law: keyof typeof NOISE_LAWS): Study {
  // Two of the averages have laws of their own, from which one draw replaces m.
  const estimator: Study["estimator"] = law === "lognormal"
    ? undefined
    : (m) => (_, rng) =>
      Math.log(
        law === "gamma" ? gamma(m * SHAPE, rng) / (m * SHAPE) : binomial(m, HIT, rng) / (m * HIT),
      );
  const single = estimator?.(1);
  return {
    name: law,
    model: {
      logPrior: (x) => -dot(x, x) / 2,
      logWeights: single ? (x, m, rng) => times(m, () => single(x, rng)) : lognormalWeights(),
    },
    estimator,
    proposal: randomWalk(Array(DIMENSION).fill(1), 2.38 / Math.sqrt(DIMENSION)),
    start: Array(DIMENSION).fill(0),
    // The coordinates are alike, so three stand for all.
    quantities: coordinates(["x1", "x2", "x3"]),
  };
}
