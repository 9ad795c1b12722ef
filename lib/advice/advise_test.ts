import assert from "node:assert/strict";
import { mean, sum, times, variance } from "../numeric/arrays.ts";
import { normalCdf } from "../numeric/special.ts";
import { stream } from "../random/rng.ts";
import { assertClose, assertRefuses, assertWithinError } from "../testing/assert.ts";
import { advise } from "./advise.ts";
import { fitCost } from "./cost.ts";
import { paretoShape } from "../diagnostics/pareto.ts";
import { predictor } from "./predict.ts";

const lognormal = (sd, n = 5000) => times(n, stream(1).normal).map((z) => sd * z);
const FREE = { startup: 0, perSample: 1 };

function assertPredicts(weights, m, expected) {
  const values = times(
    10,
    (seed) => predictor(weights(seed), 4000, stream(seed)).mixing(m) * normalCdf(-1.2),
  );
  // With the error estimated from ten values, four standard errors need widening to six.
  assertWithinError(
    mean(values),
    expected,
    1.5 * Math.sqrt(variance(values) / 10) + 1e-9,
    `m = ${m}`,
  );
}

Deno.test("the prediction matches the closed form for lognormal noise", () => {
  const weights = (seed) => {
    const raw = Float64Array.from(times(20_000, stream(seed, "w").normal), Math.exp),
      level = mean(raw);
    return raw.map((w) => w / level);
  };
  assertPredicts(weights, 1, normalCdf(-Math.sqrt(2.4 ** 2 + 2) / 2));
});

Deno.test("the prediction matches the binomial sum for hit-or-miss noise", () => {
  const p = 0.1, weights = Float64Array.from(times(10_000, (i) => i % 10 ? 0 : 10));
  const law = (n) =>
    times(n, () => 0).reduce(
      (row) => [...row, 0].map((q, k) => q * (1 - p) + (row[k - 1] ?? 0) * p),
      [1],
    );
  for (const m of [1, 5, 30]) {
    const terms = law(m - 1).flatMap((held, j) =>
      law(m).map((offered, k) => k && held * offered * normalCdf(Math.log(k / (j + 1)) / 2.4 - 1.2))
    );
    assertPredicts(() => weights, m, sum(terms));
  }
});

Deno.test("without a start-up the advice is one sample for each core, and it grows with the start-up", () => {
  const logs = lognormal(1.5);
  assert.equal(advise(logs, FREE).m, 1);
  assert.equal(advise(logs, { ...FREE, cores: 7 }).m, 7);
  const [low, high] = [10, 1000].map((startup) => advise(logs, { startup, perSample: 1 }));
  assert.ok(1 < low.m && low.m < high.m && low.gain.value < high.gain.value);
  assert.ok(high.range[0] < high.m && high.m < high.range[1]);
  assert.equal(low.varianceRule.m, high.varianceRule.m);
});

Deno.test("the scale, an additive constant and the unit of time change nothing", () => {
  const logs = lognormal(2),
    options = { startup: 50, perSample: 1 },
    expected = advise(logs, options);
  for (
    const same of [
      advise(logs.map((log) => log - 1e4), { startup: 0.05, perSample: 0.001 }),
      advise(logs.map(Math.exp), { ...options, scale: "natural" }),
    ]
  ) {
    assert.equal(same.m, expected.m);
    assertClose(same.gain.value, expected.gain.value, 1e-6);
  }
});

Deno.test("the Pareto shape of a Pareto sample is found", () => {
  for (const shape of [0.3, 1]) {
    assertWithinError(
      paretoShape(times(100_000, stream(2).uniform).map((u) => u ** -shape)),
      shape,
      (1 + shape) / Math.sqrt(948),
    );
  }
  assert.equal(paretoShape(times(1000, (i) => i % 2)), null);
});

Deno.test("a small or heavy-tailed pilot gets a warning, and a good one none", () => {
  assert.deepEqual(advise(lognormal(0.5), FREE).warnings, []);
  assert.match(advise(lognormal(0.5, 50), FREE).warnings.join(), /small, with 50/);
  assert.match(advise(lognormal(5), FREE).warnings.join(), /heavy-tailed/);
});

Deno.test("bad pilots and costs are refused", () => {
  assertRefuses(() => advise([-Infinity, -Infinity], FREE), /All 2 estimates are zero/);
  assertRefuses(() => advise([0, NaN], FREE), /Estimate 2 is NaN/);
  assertRefuses(() => advise([1, -1], { ...FREE, scale: "natural" }), /cannot be negative/);
  assertRefuses(() => advise([0, 1], { startup: -1, perSample: 1 }), /start-up cost is -1/);
  assertRefuses(() => advise([0, 1], { ...FREE, cores: 0 }), /cores is 0/);
});

Deno.test("the cost fit recovers a line, and never gives a negative start-up", () => {
  const { startup, perSample } = fitCost([1, 10, 1000].map((m) => ({ m, seconds: 80 + 2 * m })));
  assertClose(startup, 80);
  assertClose(perSample, 2);
  assert.equal(fitCost([1, 2, 3].map((m) => ({ m, seconds: m * m }))).startup, 0);
});
