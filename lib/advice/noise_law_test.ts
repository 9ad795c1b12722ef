import * as fc from "fast-check";
import { dot, sum } from "../numeric/arrays.ts";
import { assertClose } from "../testing/assert.ts";
import { lawOf, lawOfMean, LOG_STEP, secondMoment, valuesOf } from "./noise_law.ts";

Deno.test("an average keeps mean 1, and has an mth of the variance", () => {
  const weights = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 1, maxLength: 8 });
  const property = fc.property(weights, fc.integer({ min: 1, max: 300 }), (values, m) => {
    const exact = values.length * dot(values, values) / sum(values) ** 2;
    const average = lawOfMean(lawOf(values), m);
    assertClose(dot(average.chances, valuesOf(average)), 1, 1e-4);
    // Each placing on the grid adds at most a quarter of a step squared, and halving shrinks the last.
    assertClose(secondMoment(average), 1 + (exact - 1) / m, 1.5 * LOG_STEP ** 2);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

Deno.test("an average of hit-or-miss estimates is zero when all of them miss", () => {
  for (const m of [1, 2, 7, 100]) {
    const average = lawOfMean(lawOf([0, 1], [0.98, 0.02]), m);
    assertClose(1 - sum(average.chances), 0.98 ** m, 1e-5);
  }
});
