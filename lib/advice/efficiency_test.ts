import assert from "node:assert/strict";
import { assertClose } from "../testing/assert.ts";
import { interpolate, peak, underCost } from "./efficiency.ts";

const MIXING = [[1, 1], [4, 3], [16, 4]].map(([m, value]) => ({
  m,
  value,
  low: value / 2,
  high: value * 2,
}));

function assertShares(cost, cores, expected) {
  const shares = underCost(MIXING, cost, cores);
  expected.forEach((share, i) => assertClose(shares[i].value, share));
}

Deno.test("efficiency is mixing over cost, as worked by hand", () => {
  // The costs are 1, 4 and 16; then 9, 12 and 24; then, on four cores, 1, 1 and 4.
  assertShares({ startup: 0, perSample: 1 }, 1, [1, 3 / 4, 1 / 4]);
  assertShares({ startup: 8, perSample: 1 }, 1, [4 / 9, 1, 2 / 3]);
  assertShares({ startup: 0, perSample: 1 }, 4, [1 / 3, 1, 1 / 3]);
  assert.equal(peak(underCost(MIXING, { startup: 1000, perSample: 1 })).m, 16);
});

Deno.test("a curve is straight between its points on log scales, and unknown beyond them", () => {
  assertClose(interpolate(MIXING, 2).value, Math.sqrt(3));
  assertClose(interpolate(MIXING, 8).high, 2 * Math.sqrt(12));
  assert.ok(Number.isNaN(interpolate(MIXING, 17).value));
});
