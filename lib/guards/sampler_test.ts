import assert from "node:assert/strict";
import { average, pseudoMarginal, randomWalk, stream } from "../mod.ts";
import { assertRefuses, warningsOf } from "../testing/assert.ts";

const flat = () => 0;

Deno.test("the exported kernel names the position of NaN and +∞", () => {
  for (const bad of [NaN, Infinity]) {
    const estimator = average({ logPrior: flat, logWeights: () => [0, bad] }, 2);
    const kernel = pseudoMarginal(flat, estimator, randomWalk([1]));
    assertRefuses(() => kernel.init([0.25], stream(1)), new RegExp(`${bad} at x = \\[0.25\\]`));
  }
});

Deno.test("the exported average refuses too few logs, and null for one", () => {
  const estimate = (logs) => average({ logPrior: flat, logWeights: () => logs }, 2)([0], stream(1));
  assertRefuses(() => estimate([0]), /1 values for m = 2/);
  assertRefuses(() => estimate([0, null]), /is null at x/);
});

Deno.test("a caller may change x between steps, as in a Gibbs sampler", async () => {
  const kernel = pseudoMarginal(flat, flat, randomWalk([1, 1]));
  const rng = stream(1);
  const warnings = await warningsOf(() => {
    let state = kernel.init([0, 0], rng);
    for (let i = 0; i < 20; i++) {
      const { x } = kernel.step(state, rng);
      x[1] = rng.normal();
      state = kernel.init(x, rng);
    }
  });
  assert.deepEqual(warnings, []);
});
