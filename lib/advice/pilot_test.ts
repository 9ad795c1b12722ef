import assert from "node:assert/strict";
import { mean, times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { assertClose, assertWithinError } from "../testing/assert.ts";
import { readPilot } from "./pilot.ts";

const SD = 0.5;
const LOGS = times(20_000, stream(1).normal).map((z) => SD * z);
const BY = LOGS.map((_, i) => i % 20);

Deno.test("each point's own constant changes nothing, in whatever order the rows come", () => {
  const plain = readPilot(LOGS, "log", BY);
  const shifted = readPilot(LOGS.map((log, i) => log - 300 * BY[i]), "log", BY);
  assert.equal(shifted.points, 20);
  plain.weights.forEach((weight, i) => assertClose(shifted.weights[i], weight, 1e-9));
});

Deno.test("pooled points of one law have that law's second moment, and no contrast", () => {
  const { weights, contrast, sparse } = readPilot(LOGS, "log", BY);
  const squares = mean(weights.map((weight) => weight ** 2));
  const error = Math.sqrt((Math.exp(6 * SD ** 2) - Math.exp(2 * SD ** 2)) / LOGS.length);
  assertWithinError(squares, Math.exp(SD ** 2), error);
  assert.ok(contrast < 1.1);
  assert.deepEqual(sparse, []);
});

Deno.test("a spike keeps its size, though that exceeds the number of estimates at its point", () => {
  const logs = times(20_000, (i) => i === 0 ? Math.log(5000) : 0);
  const { weights } = readPilot(logs, "log", BY);
  assertClose(weights.at(-1) / weights[10_000], 5000, 1e-6);
});
