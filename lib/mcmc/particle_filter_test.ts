import {
  factorVariances,
  independentFactors,
  kalmanLogLikelihood,
  levelPosterior,
  LINEAR_GAUSSIAN,
  linearGaussian,
  observations,
  stateSpaceStudy,
} from "../models/state_space.ts";
import { mean, times, variance } from "../numeric/arrays.ts";
import { gaussian, matrixOf } from "../numeric/dense.ts";
import { stream } from "../random/rng.ts";
import { sweep } from "../sweep/sweep.ts";
import { assertClose, assertWithinError } from "../testing/assert.ts";
import { pathRelativeVariance } from "../testing/path_variance.ts";
import { average } from "./average.ts";
import { particleFilter } from "../guards/filter/particle_filter.ts";
import { wholePaths } from "./filter/whole_paths.ts";

const y = observations(6);
const exact = kalmanLogLikelihood(y, 0.3);
const assertMean = (values, expected) =>
  assertWithinError(mean(values), expected, Math.sqrt(variance(values) / values.length));

Deno.test("the Kalman filter gives the joint normal density", () => {
  const covariance = matrixOf(
    6,
    6,
    (i, j) =>
      LINEAR_GAUSSIAN.persistence ** Math.abs(i - j) +
      (i === j ? LINEAR_GAUSSIAN.noiseVariance : 0),
  );
  assertClose(exact, gaussian(Array(6).fill(0.3), covariance, "C").logDensity(y));
});

Deno.test("the filter is unbiased for the Kalman likelihood, even with two particles", () => {
  for (const m of [2, 7]) {
    const rng = stream(m);
    const estimate = particleFilter(linearGaussian(y), m);
    assertMean(times(30_000, () => Math.exp(estimate([0.3], rng) - exact)), 1);
  }
});

Deno.test("whole paths have the relative variance that the formula gives", () => {
  const weights = wholePaths(linearGaussian(y))([0.3], 100_000, stream(1)).map((log) =>
    Math.exp(log - exact)
  );
  assertMean(weights.map((w) => (w - 1) ** 2), pathRelativeVariance(y, 0.3));
});

Deno.test("on independent factors both estimators have their exact variances", () => {
  const model = independentFactors(5, 0.3);
  const expected = factorVariances(5, 0.3, 3);
  const estimators = {
    filter: particleFilter(model, 3),
    average: average({ logPrior: () => 0, logWeights: wholePaths(model) }, 3),
  };
  for (const [method, estimator] of Object.entries(estimators)) {
    const rng = stream(1);
    assertMean(times(30_000, () => Math.expm1(estimator([0], rng)) ** 2), expected[method]);
  }
  assertClose(expected.series, expected.filter);
});

Deno.test("the chain on the filter finds the exact posterior", async () => {
  const [row] = await sweep(stateSpaceStudy("filter", 6), { m: 3, iterations: 40_000 });
  const posterior = levelPosterior(y);
  assertWithinError(row.mean, posterior.mean, row.mcse);
  // A redrawn estimate would widen it.
  assertWithinError(row.sd, posterior.sd, posterior.sd / Math.sqrt(row.ess));
});
