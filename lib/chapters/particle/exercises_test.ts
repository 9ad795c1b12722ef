// The numbers in the answers to chapter 6's exercises.
import assert from "node:assert/strict";
import { factorVariances } from "../../models/state_space.ts";
import { range, variance } from "../../numeric/arrays.ts";
import { assertClose } from "../../testing/assert.ts";
import { drawSpreads } from "./experiments.ts";

function fewestSamples(T, method) {
  return range(1, 1000).find((m) => factorVariances(T, 0.25, m)[method] <= 1);
}

Deno.test("exercise 1: doubling T squares the average's m, and doubles the filter's", () => {
  assert.deepEqual([fewestSamples(30, "average"), fewestSamples(30, "filter")], [807, 11]);
  assert.equal(fewestSamples(60, "filter"), 22);
  assertClose(factorVariances(60, 0.25, 650_000).average, 1, 0.01);
});

Deno.test("exercise 2: four times the samples, and the variance of log W", async () => {
  const size = { draws: 2000, maxSamples: 40_000 };
  const [few, many] = await drawSpreads({ m: [12, 48], T: 30, ...size, seed: 1 });
  const found = [few.filter, many.filter, few.average, many.average].map(variance);
  [2.2, 0.5, 12, 5].forEach((answer, i) => assertClose(found[i] / answer, 1, 0.07));
});
