import assert from "node:assert/strict";
import { Monitor } from "../guards/monitor.ts";
import { particleFilter } from "../guards/filter/particle_filter.ts";
import { randomEffects } from "../guards/filter/random_effects.ts";
import { mean, sum, times, variance } from "../numeric/arrays.ts";
import { logDensity } from "../priors/mod.ts";
import { binomial } from "../random/distributions.ts";
import { resumeStream, stream } from "../random/rng.ts";
import { assertRefuses, assertWithinError } from "../testing/assert.ts";
import { whereZero } from "./latent/zeros.ts";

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

Deno.test("the place where every estimate becomes zero is named", () => {
  const seen = [9, 8, 8, 6, 5, 5, 41, 3];
  const survivors = {
    length: seen.length,
    initial: () => 20,
    move: (_x, alive, _t, rng) => binomial(alive, 0.8, rng),
    logObservation: (_x, alive, t) => logDensity.binomial(seen[t], alive, 0.5),
  };
  const rng = stream(1);
  const place = (estimate) => whereZero(() => times(50, () => estimate([0], rng)));
  for (const resampling of ["systematic", "multinomial"]) {
    assert.match(place(particleFilter(survivors, 10, { resampling })), /by t = 6 /);
  }
  const logObservation = (_x, _b, i) => i === 1 ? -Infinity : -1;
  assert.match(place(randomEffects({ ...SOUND, logObservation }, 3)), /subject i = 1,/);
  assert.equal(place(randomEffects(SOUND, 3)), "");
});
