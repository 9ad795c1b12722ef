import assert from "node:assert/strict";
import * as fc from "fast-check";
import { kalmanLogLikelihood, linearGaussian, observations } from "../../models/state_space.ts";
import { logMeanExp, mean, sum, times, variance } from "../../numeric/arrays.ts";
import { toRunningSums } from "../../numeric/running_sums.ts";
import { binomial, gamma, poisson } from "../../random/distributions.ts";
import { resumeStream, stream } from "../../random/rng.ts";
import { assertClose, assertWithinError } from "../../testing/assert.ts";
import { particleFilter } from "../../guards/filter/particle_filter.ts";
import { resample } from "./systematic.ts";

const fast = (model, m) => particleFilter(model, m, { resampling: "systematic" });
const y = observations(6);
const series = linearGaussian(y);

function assertUnbiased(model, m, logLikelihood, draws = 20_000) {
  const estimate = fast(model, m);
  const rng = stream(m);
  const weights = times(draws, () => Math.exp(estimate([0.3], rng) - logLikelihood));
  assertWithinError(mean(weights), 1, Math.sqrt(variance(weights) / draws), `m = ${m}`);
  return weights;
}

Deno.test("it is unbiased for the Kalman likelihood, from one particle up", () => {
  for (const m of [1, 2, 7, 50]) assertUnbiased(series, m, kalmanLogLikelihood(y, 0.3));
});

Deno.test("it is unbiased when observations are missing", () => {
  // The hidden state is stationary, so a gap at either end leaves a shorter series.
  const logObservation = (x, state, t) => t === 0 || t > 3 ? 0 : series.logObservation(x, state, t);
  assertUnbiased({ ...series, logObservation }, 5, kalmanLogLikelihood(y.slice(1, 4), 0.3));
});

Deno.test("it is unbiased when most weights, and some estimates, are zero", () => {
  // Ten animals each survive a step with chance 0.8, and are counted at the second and the fourth.
  const counts = [null, 8, null, 5];
  const survival = {
    length: 4,
    initial: () => ({ alive: 10 }),
    move: (_x, { alive }, _t, rng) => ({ alive: binomial(alive, 0.8, rng) }),
    logObservation: (_, { alive }, t) => (counts[t] ?? alive) === alive ? 0 : -Infinity,
  };
  const exact = 45 * 0.8 ** 8 * 0.2 ** 2 * 56 * 0.64 ** 5 * 0.36 ** 3;
  assert.ok(assertUnbiased(survival, 6, Math.log(exact)).includes(0));
});

Deno.test("it is less noisy than the multinomial filter on a series of 30", () => {
  const model = linearGaussian(observations(30));
  const [systematic, multinomial] = [fast(model, 16), particleFilter(model, 16)].map((estimate) => {
    const rng = stream(1);
    return variance(times(3000, () => estimate([0.6], rng)));
  });
  // Each log variance has a standard error near √(2/3000).
  assert.ok(Math.log(multinomial / systematic) > 2 * Math.sqrt(4 / 3000));
});

Deno.test("each parent has its expected number of children, rounded up or down; a zero has none", () => {
  const log = fc.oneof(fc.constant(-Infinity), fc.double({ min: -800, max: 5, noNaN: true }));
  const uniform = fc.oneof(
    fc.constantFrom(2 ** -53, 1 - 2 ** -53),
    fc.double({ min: 1e-9, max: 1 - 1e-9, noNaN: true }),
  );
  const property = fc.property(
    fc.array(log, { minLength: 1, maxLength: 40 }),
    uniform,
    (logs, u) => {
      const top = Math.max(...logs);
      fc.pre(top > -Infinity);
      const sums = Float64Array.from(logs);
      const skips = new Int32Array(logs.length);
      toRunningSums(sums, top);
      resample(sums, u, skips);
      const parents = times(logs.length, (i) => sum(skips.subarray(0, i + 1)));
      assert.ok(parents.every((parent) => logs[parent] > -Infinity));
      logs.forEach((each, j) => {
        const children = parents.filter((parent) => parent === j).length;
        assert.ok(Math.abs(children - Math.exp(each - logMeanExp(logs))) < 1 + 1e-9);
      });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

Deno.test("the running sums are those of Math.exp, at any length", () => {
  const rng = stream(1);
  for (const length of [1, 7, 4096, 20_001, 3]) {
    const logs = times(length, () => -900 - 5 * rng.exponential());
    const sums = Float64Array.from(logs);
    toRunningSums(sums, -900);
    assertClose(Math.log(sums.at(-1) / length) - 900, logMeanExp(logs), 1e-14);
  }
});

const EVERY_DRAW = {
  length: 5,
  initial: (_, rng) => rng.uniform(),
  move: (_x, previous, _t, rng) =>
    previous / 2 + rng.normal() + rng.exponential() - gamma(1.5, rng) +
    (poisson(900, rng) - binomial(1800, 0.5, rng)) / 40,
  logObservation: (_, state) => -state * state / 2,
};

Deno.test("an estimate depends only on x and the stream's state, whatever ran before", () => {
  const estimate = fast(EVERY_DRAW, 9);
  const rng = stream(1);
  // These cover watched and unwatched passes.
  for (let pass = 0; pass < 70; pass++) {
    const resumed = resumeStream(rng.state());
    const unbroken = estimate([0], rng);
    fast(series, 3)([0], stream(pass));
    assert.equal(fast(EVERY_DRAW, 9)([0], resumed), unbroken);
    assert.deepEqual(resumed.state(), rng.state());
  }
});

Deno.test("a filter run within a callback, or one that threw, leaves the others' draws alone", () => {
  const expected = fast(EVERY_DRAW, 9)([0], stream(1));
  const inner = fast(series, 5000);
  const broken = fast({ ...series, move: (_x, _s, _t, rng) => rng.normal().absent() }, 3);
  const logObservation = (x, state, t) => {
    inner([0], stream(2));
    assert.throws(() => broken([0], stream(3)), TypeError);
    return EVERY_DRAW.logObservation(x, state, t);
  };
  assert.equal(fast({ ...EVERY_DRAW, logObservation }, 9)([0], stream(1)), expected);
});

Deno.test("a filter whose weights are another filter's estimates is unbiased", () => {
  const inner = fast(series, 8);
  const nested = {
    length: 2,
    initial: (x, rng) => inner(x, rng),
    move: (x, _previous, _t, rng) => inner(x, rng),
    logObservation: (_, log) => log,
  };
  assertUnbiased(nested, 3, 2 * kalmanLogLikelihood(y, 0.3), 4000);
});
