// The numbers and the general statements in chapter 1's prose and answers.
import assert from "node:assert/strict";
import { NO_NOISE } from "../../exact/model.ts";
import { noisyWalk, randomExample } from "../../models/finite.ts";
import { sum, times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { assertClose } from "../../testing/assert.ts";
import { analyse, leastEigenvalue } from "../common/finite.ts";
import { windowsOf } from "./windows.ts";

const CIRCLE = 6;

/** A walk round a circle, given the chance of each step from 0 to 5. */
function walkWith(steps) {
  return times(CIRCLE, (from) => times(CIRCLE, (to) => steps[(to - from + CIRCLE) % CIRCLE]));
}

Deno.test("a symmetric walk need not be positive", () => {
  const proposal = walkWith([1 / 3, 1 / 3, 0, 0, 0, 1 / 3]);
  const model = { target: Array(CIRCLE).fill(1), proposal, noise: Array(CIRCLE).fill(NO_NOISE) };
  assertClose(leastEigenvalue({ model }, 1), -1 / 3);
});

Deno.test("the sum of two copies of a symmetric step is positive, whatever the target and noise", () => {
  const rng = stream(1);
  for (let trial = 0; trial < 50; trial++) {
    const [a, b, c, d] = times(4, () => rng.exponential() ** 2 + 0.01);
    const half = [a, b, c, d, c, b].map((weight) => weight / (a + 2 * b + 2 * c + d));
    const steps = walkWith(half).map((row) => sum(row.map((chance, k) => chance * half[k])));
    const target = times(CIRCLE, () => 1 + rng.uniform());
    const noise = times(CIRCLE, () => randomExample(rng, false).model.noise[0]);
    const model = { target, proposal: walkWith(steps), noise };
    assert.ok(leastEigenvalue({ model }, 2) > -1e-12);
  }
});

Deno.test("exercise 1: more noise makes eight estimates less wasteful, but no better than one", () => {
  const efficiencies = [20, 300].map((noise) => {
    const [one, eight] = [1, 8].map((m) => analyse(noisyWalk(noise), m).asymptoticVariance);
    return Math.round(100 * one / (8 * eight));
  });
  assert.deepEqual(efficiencies, [49, 89]);
  const { asymptoticVariance, targetVariance } = analyse(noisyWalk(300), 8);
  assert.equal(Math.round(asymptoticVariance / targetVariance), 232);
});

Deno.test("exercise 2: a window that holds all the weight has chance 1/s", () => {
  const { chance } = windowsOf([0, 0, 5, 0, 0, 0], 2).windows[2];
  assert.deepEqual(chance, { fewer: 1 / 6, more: 1 / 2 });
});
