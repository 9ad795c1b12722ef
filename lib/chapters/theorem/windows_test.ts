import assert from "node:assert/strict";
import * as fc from "fast-check";
import { sum } from "../../numeric/arrays.ts";
import { assertClose, assertRefuses } from "../../testing/assert.ts";
import { windowsOf } from "./windows.ts";

Deno.test("windows wrap round, and have the chances worked by hand", () => {
  const { windows } = windowsOf([1, 0, 3], 2);
  assert.deepEqual(windows.map(({ places }) => places), [[0, 1], [1, 2], [2, 0]]);
  assert.deepEqual(windows.map(({ chance }) => chance.more), [1 / 8, 3 / 8, 4 / 8]);
  assert.deepEqual(windows.map(({ chance }) => chance.fewer), [1 / 3, 1 / 3, 1 / 3]);
});

Deno.test("the chances add to 1, and none passes 1/s", async () => {
  const estimates = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 2, maxLength: 8 });
  const property = fc.property(estimates, fc.nat(), (values, choice) => {
    const s = 1 + choice % values.length;
    const chances = windowsOf(values, s).windows.map(({ chance }) => chance.more);
    assertClose(sum(chances), 1);
    assert.ok(Math.max(...chances) <= 1 / s + 1e-12);
  });
  await fc.assert(property, { seed: 1 });
});

Deno.test("estimates that cannot be drawn are refused", () => {
  assertRefuses(() => windowsOf([1, 2], 3), /^s is 3/);
  assertRefuses(() => windowsOf([1, -2], 1), /estimate is -2/);
  assertRefuses(() => windowsOf([0, 0], 1), /sum of the estimates is 0/);
});
