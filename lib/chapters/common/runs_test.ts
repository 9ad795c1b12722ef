import assert from "node:assert/strict";
import { assertClose } from "../../testing/assert.ts";
import { judged, judgedData, ratioOf } from "./runs.ts";

function within(value, logMargin) {
  return { value, low: value / Math.exp(logMargin), high: value * Math.exp(logMargin) };
}

Deno.test("a ratio carries its denominator's error too", () => {
  const { value, low, high } = ratioOf(within(6, 0.3), within(2, 0.4));
  assertClose(value, 3);
  assertClose(low, 3 / Math.exp(0.5));
  assertClose(high, 3 * Math.exp(0.5));
});

Deno.test("a point whose run has a warning is hollow and has no bar", () => {
  const points = [1, 2, 3].map((m) => ({ m, ...within(m, 0.1) }));
  const rows = [{ m: 1, note: "" }, { m: 1, note: "sticks" }, { m: 2, note: "" }];
  const data = judgedData(judged(points, rows));
  assert.deepEqual(data.map(({ hollow }) => hollow), [true, false, false]);
  assert.deepEqual(data.map(({ low }) => Number.isNaN(low)), [true, false, false]);
});
