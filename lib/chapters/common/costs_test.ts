import assert from "node:assert/strict";
import { times } from "../../numeric/arrays.ts";
import { assertClose } from "../../testing/assert.ts";
import { costFrom } from "./costs.ts";

function round(startup, slowness) {
  return [1, 10, 100].map((m) => ({ m, seconds: slowness * (startup + 2 * m) }));
}

Deno.test("a machine that slows from round to round leaves c₀/c₁ as it was", () => {
  const { startup, perSample, ratio } = costFrom(times(10, (k) => round(60, 1 + k)));
  assertClose(startup, 60);
  assertClose(perSample, 2);
  assert.deepEqual(ratio, { value: 30, low: 30, high: 30 });
});

Deno.test("rounds that disagree on c₀/c₁ widen its range", () => {
  const { ratio } = costFrom(times(10, (k) => round(k < 8 ? 60 : 90, 1)));
  assert.deepEqual(ratio, { value: 30, low: 30, high: 45 });
});
