import assert from "node:assert/strict";
import { Monitor } from "../guards/monitor.ts";
import { particleFilter } from "../guards/filter/particle_filter.ts";
import { randomEffects } from "../guards/filter/random_effects.ts";
import { mean, sum, times, variance } from "../numeric/arrays.ts";
import { logDensity } from "../priors/mod.ts";
import { binomial } from "../random/distributions.ts";
import { resumeStream, stream } from "../random/rng.ts";
import { sweep } from "../sweep/sweep.ts";
import { assertRefuses, assertWithinError } from "../testing/assert.ts";
import { whereZero } from "./latent/zeros.ts";
import { randomWalk } from "./proposals.ts";

const y = [0.3, -1, 1.4];
const SOUND = {
  length: y.length,
  draw: (_x, _i, rng) => rng.normal(),
  logObservation: ([theta], b, i) => logDensity.normal(y[i], theta + b, 1),
};

Deno.test("it is unbiased, and has the variance of a product of averages", () => {
  const exact = sum(y.map((value) => logDensity.normal(value, 0, Math.SQRT2)));
  const singleSquares = y.map((value) => 2 / Math.sqrt(3) * Math.exp(value * value / 6));
  for (const m of [1, 2, 9]) {
    const estimate = randomEffects(SOUND, m);
    const rng = stream(m);
    const weights = times(20_000, () => Math.exp(estimate([0], rng) - exact));
    const square = singleSquares.reduce((product, own) => product * (1 + (own - 1) / m), 1);
    for (const [values, expected] of [[weights, 1], [weights.map((w) => w * w), square]]) {
      assertWithinError(mean(values), expected, Math.sqrt(variance(values) / values.length));
    }
  }
});

Deno.test("an estimate is the same whether it is watched, and after its loop has been copied", () => {
  const estimate = randomEffects(SOUND, 400);
  const rng = stream(1);
  for (let call = 0; call < 130; call++) {
    const resumed = resumeStream(rng.state());
    assert.equal(estimate([0], rng), randomEffects(SOUND, 400)([0], resumed));
  }
});

function cautionsOn(change) {
  const monitor = new Monitor();
  const estimate = randomEffects({ ...SOUND, ...change }, 10);
  const rng = stream(1);
  monitor.during(() => times(16, () => estimate([0], rng)));
  return monitor.warnings().map(({ text }) => text).join();
}

Deno.test("slips in the model are named, and a sound one raises nothing", () => {
  assert.equal(cautionsOn({}), "");
  const density = (...given) => Math.exp(SOUND.logObservation(...given));
  assert.match(cautionsOn({ logObservation: density }), /never negative/);
  assertRefuses(() => cautionsOn({ length: y }), /length is the number of subjects/);
  assertRefuses(() => randomEffects(10, SOUND), /write randomEffects\(\{ length/);
  assertRefuses(() => cautionsOn({ draw: undefined }), /no function draw\(x, i, rng\)/);
  assertRefuses(() => cautionsOn({ draw() {} }), /^draw gave undefined/);
  assertRefuses(() => cautionsOn({ draw: () => Promise.resolve(0) }), /remove async/);
  const beyondTheData = { length: 4, logObservation: (_, b, i) => -((y[i] - b) ** 2) };
  assertRefuses(() => cautionsOn(beyondTheData), /gave NaN at i = 3 and x = \[0\]/);
});

// The count at t = 6 exceeds the population.
const seen = [9, 8, 8, 6, 5, 5, 41, 3];
const SURVIVORS = {
  length: seen.length,
  initial: () => 20,
  move: ([p], alive, _t, rng) => binomial(alive, p, rng),
  logObservation: (_x, alive, t) => logDensity.binomial(seen[t], alive, 0.5),
};

Deno.test("the place where every estimate becomes zero is named", () => {
  const rng = stream(1);
  const place = (estimate) => whereZero(() => times(50, () => estimate([0.8], rng)));
  for (const resampling of ["systematic", "multinomial"]) {
    assert.match(place(particleFilter(SURVIVORS, 10, { resampling })), /by t = 6 /);
  }
  const logObservation = (_x, _b, i) => i === 1 ? -Infinity : -1;
  assert.match(place(randomEffects({ ...SOUND, logObservation }, 3)), /subject i = 1,/);
  assert.equal(place(randomEffects(SOUND, 3)), "");
});

Deno.test("a sweep that can find no start names the time, with a proposal or without", async () => {
  const study = {
    model: { logPrior: ([p]) => p > 0 && p < 1 ? 0 : -Infinity },
    estimator: (m) => particleFilter(SURVIVORS, m, { resampling: "systematic" }),
    start: [0.85],
  };
  await assert.rejects(sweep(study, { m: "auto" }), /by t = 6 /);
  await assert.rejects(sweep({ ...study, proposal: randomWalk([0.1]) }, { m: 5 }), /by t = 6 /);
});
