import assert from "node:assert/strict";
import * as fc from "fast-check";
import { assertClose, assertRefuses, fixture } from "../testing/assert.ts";
import { DECLARED, type Law, type Prior, prior } from "./prior.ts";
import { scaleBetween } from "./scale.ts";
import { usualStart } from "./start.ts";

const lawOf = (declared: Prior) => declared[DECLARED] as Law;
const families = prior as unknown as Record<string, (...values: unknown[]) => Prior>;

Deno.test("each prior is SciPy's density times the Jacobian, up to a constant", () => {
  for (const { family, parameters, points, logpdf } of JSON.parse(fixture("scipy.json")).priors) {
    const { scale, logDensity, peak } = lawOf(families[family](...parameters));
    const logs = points.map(scale.free).map((z: number) => logDensity(z) - scale.logJacobian(z));
    for (const i of [1, 2]) assertClose(logs[i] - logs[0], logpdf[i] - logpdf[0], 1e-9, family);
    assert.ok(
      logDensity(peak) > Math.max(logDensity(peak - 0.01), logDensity(peak + 0.01)),
      family,
    );
  }
});

Deno.test("a scale inverts, has the Jacobian that it states, and never reaches a bound", () => {
  const bounds = fc.constantFrom([0, 1], [-3, 0], [2, 50], [0, Infinity], [7, Infinity], [
    -Infinity,
    -1,
  ]);
  const moderate = fc.double({ min: -8, max: 8, noNaN: true });
  const property = fc.property(
    bounds,
    moderate,
    fc.double({ noNaN: true }),
    ([low, high], z, far) => {
      const { natural, free, logJacobian } = scaleBetween(low, high);
      assertClose(free(natural(z)), z, 1e-9);
      const slope = Math.abs(natural(z + 1e-4) - natural(z - 1e-4)) / 2e-4;
      assertClose(logJacobian(z), Math.log(slope), 1e-6);
      assert.ok(natural(far) > low && natural(far) < high);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

Deno.test("a prior is exact below the least double", () => {
  const { logDensity } = lawOf(prior.gamma(0.001, 0.001));
  assertClose(logDensity(-5000) - logDensity(-2000), -3);
});

Deno.test("a flat prior on a half line ends where the doubles do", () => {
  assert.deepEqual([700, 710].map(lawOf(prior.flat(0)).logDensity), [700, -Infinity]);
  assert.equal(lawOf(prior.flat()).logDensity(710), 0);
});

Deno.test("a vague prior starts at an ordinary value, and a firm one at its peak", () => {
  const cases: [Prior, number][] = [
    [prior.gamma(0.001, 0.001), 1],
    [prior.inverseGamma(0.001, 0.001), 1],
    [prior.exponential(1e-6), 1],
    [prior.logNormal(10, 100), 1],
    [prior.uniform(0, 1e6), 1],
    [prior.uniform(0, 1), 0.5],
    [prior.uniform(-100, 5000), 0],
    [prior.flat(), 0],
    [prior.flat(-Infinity, -2), -3],
    [prior.normal(500, 1e4), 0],
    [prior.normal(500, 10), 500],
    [prior.gamma(400, 2), 200],
    [prior.halfNormal(0.01), 0.01],
    [prior.beta(1, 999), 0.001],
  ];
  for (const [declared, expected] of cases) {
    const law = lawOf(declared);
    assertClose(law.scale.natural(usualStart(law)), expected);
  }
});

Deno.test("a prior refuses bad arguments by name", () => {
  assertRefuses(() => families.normal(0), /prior.normal's sd is undefined/);
  assertRefuses(() => families.gamma(1, -1), /prior.gamma's rate is -1/);
  assertRefuses(() => families.uniform(5, 0), /bounds are 5 and 0/);
  assertRefuses(() => families.uniform(0, Infinity), /upper bound is Infinity/);
  assertRefuses(() => families.halfNormal(1, 5), /takes one number/);
  assertRefuses(() => families.fixed(), /value is undefined/);
});
