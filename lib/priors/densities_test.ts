import assert from "node:assert/strict";
import { assertClose, assertRefuses, fixture } from "../testing/assert.ts";
import { logDensity } from "./densities.ts";

const { densities } = JSON.parse(fixture("scipy.json"));

Deno.test("every log density agrees with SciPy, at extreme arguments too", () => {
  assert.deepEqual(Object.keys(densities), Object.keys(logDensity));
  for (const [name, density] of Object.entries(logDensity)) {
    for (const row of densities[name].rows) {
      const expected = Number(row.at(-1));
      const found = density(...row.slice(0, -1));
      const label = name + JSON.stringify(row);
      if (Number.isFinite(expected)) assertClose(found, expected, 1e-9, label);
      else assert.equal(found, expected, label);
    }
  }
});

Deno.test("densities reach their limits where a difference of log gammas would cancel", () => {
  const poisson = logDensity.poisson(7, 4.5);
  for (const size of [1e12, 1e18, 1e300]) {
    assertClose(logDensity.negativeBinomial(7, { mean: 4.5, size }), poisson);
    assertClose(logDensity.binomial(7, size, 4.5 / size), poisson);
    assertClose(logDensity.studentT(2, size), logDensity.normal(2, 0, 1));
  }
});

Deno.test("a parameter that has overflowed gives a zero, and no NaN", () => {
  assert.equal(logDensity.poisson(3, Infinity), -Infinity);
  assert.equal(logDensity.normal(3, Infinity, 1), -Infinity);
  assert.equal(logDensity.normal(3, 0, Infinity), -Infinity);
  assert.equal(logDensity.normal(3, 0, 0), -Infinity);
  assert.equal(logDensity.binomialLogit(3, 4, Infinity), -Infinity);
  assert.equal(logDensity.binomialLogit(4, 4, Infinity), 0);
  assert.equal(logDensity.negativeBinomial(3, { mean: Infinity, size: 1 }), -Infinity);
});

Deno.test("a density refuses a slip by name", () => {
  const loose = logDensity as unknown as Record<string, (...values: unknown[]) => number>;
  assertRefuses(() => loose.normal(1, 0), /normal's sd is undefined/);
  assertRefuses(() => loose.normal(null, 0, 1), /observation is null/);
  assertRefuses(() => loose.normal(NaN, 0, 1), /missing value/);
  assertRefuses(() => loose.normal(1, 0, -1), /sd is -1/);
  assertRefuses(() => loose.poisson(2.5, 3), /count is 2.5; use a whole number/);
  assertRefuses(() => loose.binomial(3, 0.5, 10), /trials is 0.5/);
  assertRefuses(() => loose.binomial(3, 10, 1.2), /probability is 1.2/);
  assertRefuses(() => loose.negativeBinomial(3, 2, 0.5), /by name/);
  assertRefuses(() => loose.negativeBinomial(3, { size: 2, prob: 0.5 }), /R's prob/);
});
