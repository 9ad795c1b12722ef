import assert from "node:assert/strict";
import { clockedPath, clockedVariance } from "../chapters/common/simulation.ts";
import { spikedPair } from "../models/finite.ts";
import { assertWithinError } from "../testing/assert.ts";
import { unitIntegrals } from "./poisson_clock.ts";

Deno.test("a path is integrated exactly", () => {
  const ticks = [[0, 1], [0.25, 2], [0.5, 0], [2.5, 4]].map(([time, x]) => ({ time, x }));
  assert.deepEqual([...unitIntegrals({ ticks, duration: 4 }, (x) => x)], [0.75, 0, 2, 4]);
});

Deno.test("the clock has unit rate, and the counterexample's variances are 4/3, 5/6 and 19/24", () => {
  assertWithinError(clockedPath(spikedPair(), 1, 40_000, 1).ticks.length, 40_000, 200);
  for (const [m, exact] of [[1, 4 / 3], [2, 5 / 6], [3, 19 / 24]]) {
    const { value, high } = clockedVariance(spikedPair(), m, 200_000, 1);
    assertWithinError(value, exact, (high - value) / 1.73);
  }
});
