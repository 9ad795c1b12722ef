import assert from "node:assert/strict";
import { parseSurvey } from "../../io/survey/survey.ts";
import { logMeanExp, times, variance } from "../../numeric/arrays.ts";
import { logistic } from "../../numeric/special.ts";
import { stream } from "../../random/rng.ts";
import { assertClose, assertRefuses, assertWithinError, fixture } from "../../testing/assert.ts";
import { IMPORTANCE_PROPOSALS } from "./definition.ts";
import { gaussianProcess } from "./fast.ts";
import { readableGaussianProcess } from "./readable.ts";
import { gridSites, simulateSurvey, TRUE_THETA } from "./simulate.ts";
import { prepareSurvey } from "./survey.ts";

function scattered(size) {
  const rng = stream(size);
  return times(size, () => {
    const trials = 1 + Math.floor(3 * rng.uniform()) ** 7;
    return {
      x: rng.uniform(),
      y: rng.uniform(),
      trials,
      successes: Math.floor((trials + 1) * rng.uniform() ** 3),
    };
  });
}

function logLikelihood(model, theta, m) {
  const logs = Float64Array.from(model.logWeights(theta, m, stream(1)));
  const value = logMeanExp(logs);
  return { value, error: Math.sqrt(variance(logs.map((log) => Math.exp(log - value))) / m) };
}

const THETAS = [TRUE_THETA, [6, -8, 8, 4, -4, -3], [-7, 3, 0, -6, 3, 3], [0, 0, 0, 2, -8, 2]];
const SURVEYS = {};
for (const size of [1, 2, 7, 8, 9, 23, 50]) SURVEYS[`${size} scattered sites`] = scattered(size);
for (const side of [4, 5, 6, 12]) {
  SURVEYS[`a ${side} × ${side} grid`] = simulateSurvey(gridSites(side), stream(side));
}

for (const [name, survey] of Object.entries(SURVEYS)) {
  Deno.test(`the fast estimator matches the readable one on ${name}`, () => {
    for (const importance of IMPORTANCE_PROPOSALS) {
      const fast = gaussianProcess(survey, importance);
      const readable = readableGaussianProcess(survey, importance);
      THETAS.forEach((theta, k) => {
        const m = [1, 5, 11, 16][k];
        const expected = readable.logWeights(theta, m, stream(k));
        const actual = fast.logWeights(theta, m, stream(k));
        assert.equal(actual.length, m);
        expected.forEach((log, i) =>
          assertClose(actual[i], log, 1e-9, `${importance}, θ = ${theta}`)
        );
      });
    }
  });
}

Deno.test("the 12 × 12 grid takes the four-block path", () => {
  assert.ok(prepareSurvey(SURVEYS["a 12 × 12 grid"]).mirrored);
  assert.ok(!prepareSurvey(SURVEYS["a 5 × 5 grid"]).mirrored);
});

Deno.test("an estimate does not depend on the calls before it", () => {
  const survey = scattered(23);
  const used = gaussianProcess(survey, "mode");
  THETAS.forEach((theta) => used.logWeights(theta, 13, stream(2)));
  assert.deepEqual(
    used.logWeights(TRUE_THETA, 3, stream(1)),
    gaussianProcess(survey, "mode").logWeights(TRUE_THETA, 3, stream(1)),
  );
});

Deno.test("the estimates average to the reference log-likelihoods", () => {
  const { survey } = parseSurvey(fixture("gp-sites.csv"));
  for (
    const { theta, value, standardError } of JSON.parse(fixture("gp-sites.json")).logLikelihood
  ) {
    const estimate = logLikelihood(gaussianProcess(survey, "mode"), theta, 50_000);
    // The reference is rounded to three decimals.
    assertWithinError(estimate.value, value, Math.hypot(estimate.error, standardError, 0.0005));
  }
  const heavy = logLikelihood(gaussianProcess(survey, "logit"), TRUE_THETA, 300_000);
  assertWithinError(
    heavy.value,
    JSON.parse(fixture("gp-sites.json")).logLikelihood[0].value,
    heavy.error,
  );
});

Deno.test("repeated sites and zero counts agree with quadrature", () => {
  const survey = [[3, 0], [2, 1], [0, 0]].map(([trials, successes]) => ({
    x: 1,
    y: 2,
    trials,
    successes,
  }));
  const theta = [0.3, 0, 0, 0.5, 0, 0];
  const step = 0.01;
  let integral = 0;
  for (let z = -9; z < 9; z += step) {
    const p = logistic(0.3 + Math.exp(0.25) * z);
    integral += step * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) * (1 - p) ** 3 * 2 * p *
      (1 - p);
  }
  for (const importance of IMPORTANCE_PROPOSALS) {
    const { value, error } = logLikelihood(gaussianProcess(survey, importance), theta, 100_000);
    assertWithinError(value, Math.log(integral), error, importance);
  }
});

Deno.test("a row with no trials changes nothing, however far away it is", () => {
  for (const survey of [scattered(9), SURVEYS["a 4 × 4 grid"]]) {
    const weights = (rows) => [...gaussianProcess(rows).logWeights(TRUE_THETA, 3, stream(1))];
    for (const [x, y] of [[500, 0], [-9999, -9999]]) {
      const actual = weights([{ x, y, trials: 0, successes: 0 }, ...survey]);
      assert.deepEqual(actual, weights(survey));
    }
  }
});

Deno.test("a faulty survey is refused with the cause", () => {
  assertRefuses(
    () => gaussianProcess([{ x: 0, y: 0, trials: 2, successes: 3 }]),
    /3 successes exceed 2 trials/,
  );
  assertRefuses(
    () => gaussianProcess(scattered(1001)),
    /1001 distinct sites and the limit is 1000/,
  );
  assertRefuses(() => gaussianProcess(scattered(3), "best"), /"best"; use logit or mode or mode-t/);
});
