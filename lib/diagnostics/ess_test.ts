import assert from "node:assert/strict";
import * as fc from "fast-check";
import { mean, sum, times, variance } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { assertClose, assertRefuses, assertWithinError, warningsOf } from "../testing/assert.ts";
import { autoregression } from "../testing/series.ts";
import { ess } from "./ess.ts";

/** The definition, in O(n²). */
function naiveEss(chains) {
  const n = chains[0].length;
  const total = n * chains.length;
  const means = chains.map(mean);
  const within = mean(chains.map(variance));
  const pooled = within * (n - 1) / n + (chains.length > 1 ? variance(means) : 0);
  const centred = chains.map((chain, k) => chain.map((value) => value - means[k]));
  const covariance = (t) => mean(centred.map((c) => sum(times(n - t, (i) => c[i] * c[i + t])) / n));
  const rho = times(n, (t) => t === 0 ? 1 : 1 - (within - covariance(t)) / pooled);
  const pairs = [];
  for (let t = 0; t < n - 5 && rho[t] + rho[t + 1] > 0; t += 2) {
    pairs.push(Math.min(rho[t] + rho[t + 1], ...pairs));
  }
  const tau = -1 + 2 * sum(pairs) + Math.max(0, rho[2 * pairs.length]);
  return total / Math.max(tau, 1 / Math.log10(total));
}

Deno.test("the FFT gives the definition's value", () => {
  const cases = fc.tuple(
    fc.nat(),
    fc.integer({ min: 4, max: 200 }),
    fc.integer({ min: 1, max: 4 }),
    fc.integer({ min: -9, max: 9 }),
  );
  fc.assert(
    fc.property(cases, ([seed, n, count, tenths]) => {
      const rng = stream(seed);
      const chains = times(count, () => autoregression(n, tenths / 10, rng));
      assertClose(ess(chains), naiveEss(chains));
    }),
    { seed: 1 },
  );
});

Deno.test("a long autoregression has its known ESS", () => {
  // The lag window is about 60 wide each way, for a relative error of √(2 × 120/n).
  assertWithinError(
    ess([autoregression(1e6, 0.9, stream(1))]) / (1e6 / 19),
    1,
    Math.sqrt(240 / 1e6),
  );
});

Deno.test("scale, shift and array type change nothing", () => {
  const chain = autoregression(2000, 0.7, stream(2));
  const expected = ess([chain]);
  for (const change of [(x) => x * 1e-300, (x) => x * 1e300, (x) => x + 1e9]) {
    assertClose(ess([chain.map(change)]), expected, 1e-6);
  }
  assertClose(ess([Float32Array.from(chain)]), expected, 1e-6);
  const counts = chain.map((x) => Math.round(10 * x));
  assert.equal(ess([Int16Array.from(counts)]), ess([counts]));
});

Deno.test("a stuck, short or broken chain has no ESS; an antithetic one is capped", () => {
  const broken = [Array(100).fill(0.1), [1, 2, 3], [], [1, 2, NaN, 4, 5], [1, 2, Infinity, 4, 5]];
  for (const chain of broken) assert.ok(Number.isNaN(ess([chain])));
  assertClose(ess([autoregression(1000, -0.99, stream(3))]), 3000);
  assertRefuses(() => ess([[1, 2, 3, 4], [1]]), /4 and 1 draws/);
  assertRefuses(() => ess([1, 2, 3, 4]), /ess\(\[chain\]\)/);
});

Deno.test("states passed as chains get a warning, and many real chains do not", async () => {
  const rng = stream(4);
  const warningsFor = (chains, draws) =>
    warningsOf(() => ess(times(chains, () => times(draws, rng.normal))));
  assert.match(String(await warningsFor(5000, 6)), /5000 chains of 6 draws.*states\.map/);
  assert.match(String(await warningsFor(100, 1)), /100 chains of 1 draws/);
  assert.deepEqual(await warningsFor(64, 100), []);
});
