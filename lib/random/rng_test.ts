import assert from "node:assert/strict";
import { dot, mean, times, variance } from "../numeric/arrays.ts";
import { assertRefuses, assertWithinError } from "../testing/assert.ts";
import { resumeStream, stream } from "./rng.ts";

Deno.test("keys that seedrandom would confuse give different streams", () => {
  const numeric = [[1], [11], [111], [1, 1], [1, 1, 1], [1, 11], [11, 1]];
  const keys = [...numeric, [1, "1"], [1, "é"], [1, "ǩ"]];
  const firstDraws = keys.map(([seed, ...labels]) => stream(seed, ...labels).uniform());
  assert.equal(new Set(firstDraws).size, keys.length);
});

Deno.test("neighbouring seeds are uncorrelated, and uniforms have more than 32 bits", () => {
  const n = 20_000;
  const [a, b] = [1, 2].map((seed) => times(n, stream(seed).normal));
  assertWithinError(dot(a, b) / n, 0, n ** -0.5);
  assertWithinError(mean(a), 0, n ** -0.5);
  assertWithinError(variance(a), 1, Math.sqrt(2 / n));
  assert.ok(times(10, stream(1).uniform).some((u) => !Number.isInteger(u * 2 ** 45)));
});

Deno.test("a stream carries on from its saved state, through JSON", () => {
  const rng = stream(5);
  times(7, rng.normal);
  const resumed = resumeStream(JSON.parse(JSON.stringify(rng.state())));
  assert.deepEqual(times(5, resumed.normal), times(5, rng.normal));
});

Deno.test("a seed must be a whole number", () =>
  assertRefuses(() => stream(1.5), /1\.5.*whole number/));
