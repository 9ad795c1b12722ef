import assert from "node:assert/strict";
import { randomEffects } from "../../guards/filter/random_effects.ts";
import { plates } from "../../models/real/seeds.ts";
import { mean, range, times, variance } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { assertWithinError } from "../../testing/assert.ts";
import { efficiency } from "./lesson.ts";
import { listing } from "./mod.ts";
import { CENTRE, relativeVariances, secondMoment } from "./noise.ts";

Deno.test("the quadrature gives the simulated noise of the estimator", () => {
  const estimate = randomEffects(plates, 20);
  const rng = stream(1);
  const likelihoods = times(5000, () => Math.exp(estimate(CENTRE, rng)));
  const centre = mean(likelihoods);
  const weights = likelihoods.map((value) => value / centre);
  const square = mean(weights.map((w) => w * w));
  const influence = weights.map((w) => w * w - 2 * square * w);
  const error = Math.sqrt(variance(influence) / weights.length);
  assertWithinError(square, secondMoment(relativeVariances(CENTRE), 20), error);
});

Deno.test("the predictions agree at m = 1; only averaging for each plate then gains", () => {
  const whole = (m) => efficiency("whole", m);
  const byPlate = (m) => efficiency("byPlate", m);
  assert.equal(whole(1), byPlate(1));
  for (const m of range(2, 40)) assert.ok(whole(m) <= whole(m - 1), `m = ${m}`);
  assert.ok(byPlate(2) > 2 * byPlate(1));
});

Deno.test("each listing is a whole model of about twenty lines, without its imports", () => {
  for (const name of ["seeds", "influenza"]) {
    const code = listing(name)[Symbol.for("Jupyter.display")]()["text/plain"];
    assert.match(code, /^const [^]*priors = [^]*export default/);
    assert.ok(!code.includes("import") && code.split("\n").length <= 30);
  }
});

Deno.test("the exercise's answer", () => {
  const variances = times(21, () => 0.4);
  assert.equal(Math.ceil(secondMoment(variances, 1) - 1), 1171);
  assert.equal(range(1, 20).find((m) => secondMoment(variances, m) <= 2), 12);
});
