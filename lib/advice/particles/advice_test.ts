import assert from "node:assert/strict";
import { mean, times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { assertClose, assertRefuses } from "../../testing/assert.ts";
import { adviceFigure, adviceTable, adviceText } from "../../view/results/advice.ts";
import { adviceFrom, advise } from "../advise.ts";
import { particleForecast } from "./forecast.ts";
import { readParticlePilot } from "./pilot.ts";

const normal = (variance, n = 2000, seed = 1) =>
  times(n, stream(seed).normal).map((z) => Math.sqrt(variance) * z);
const FREE = { startup: 0, perSample: 1 };
const warningsOf = (logs, options) =>
  advise(logs, { ...FREE, particles: 100, dimension: 1, ...options }).warnings.join();

Deno.test("the matched variance is that of a normal log W, with many estimates at a point or few", () => {
  for (const [variance, each] of [[0.1, 100], [1, 10], [1, 2000], [2.5, 100]]) {
    const by = times(4000, (i) => Math.floor(i / each));
    const logs = normal(variance, 4000).map((log, i) => log + 1000 * by[i]);
    const { matchedVariance, matchedError } = readParticlePilot(logs, 50, "log", by);
    assertClose(matchedVariance, variance, 3 * matchedError);
    assert.ok(matchedError < 0.1 * variance);
  }
});

Deno.test("the matched variance has no bias where there is much noise and few estimates at a point", () => {
  const by = times(20_000, (i) => Math.floor(i / 20));
  const { matchedVariance, matchedError } = readParticlePilot(normal(2, 20_000), 50, "log", by);
  // Uncorrected, it is 12% too large, or six standard errors.
  assertClose(matchedVariance, 2, 2.5 * matchedError);
});

Deno.test("the standard error is about the spread between pilots", () => {
  const pilots = times(60, (seed) => readParticlePilot(normal(1, 400, seed + 1), 50));
  const spread = Math.sqrt(mean(pilots.map(({ matchedVariance }) => (matchedVariance - 1) ** 2)));
  // Three standard errors of a spread from 60 pilots.
  assertClose(mean(pilots.map(({ matchedError }) => matchedError)) / spread, 1, 0.3);
});

Deno.test("a lost track counts as a zero, however low it is, and asks for a new pilot", () => {
  const pilots = [-30, -700, -Infinity].map((lost) =>
    readParticlePilot(normal(1).map((log, i) => i % 50 ? log : log + lost), 100)
  );
  for (const { matchedVariance, remakeAt } of pilots) {
    assertClose(matchedVariance, pilots[2].matchedVariance, 1e-6);
    assert.ok(matchedVariance < 1.3 && remakeAt === 200);
  }
});

Deno.test("the advice leaves the published variance in many dimensions, and rises with the start-up", () => {
  const pilot = readParticlePilot(normal(1), 1000);
  const forecast = particleForecast(pilot, { dimension: 1000 });
  const [free, dear] = [0, 1e5].map((startup) => adviceFrom(forecast, { startup, perSample: 1 }));
  // Sherlock, Thiery, Roberts and Rosenthal (2015). The values of m searched are 10% apart.
  assertClose(pilot.matchedVariance * 1000 / free.m / 3.283, 1, 0.15);
  assert.ok(dear.m > 10 * free.m && dear.range[0] < dear.m && dear.m < dear.range[1]);
  assert.equal(dear.varianceRule.m, Math.ceil(1000 * pilot.logVariance));
  assert.equal(adviceFrom(forecast, { ...FREE, cores: 7 }).m % 7, 0);
});

Deno.test("nothing that is shown or returned speaks of a guarantee", () => {
  const advice = advise(normal(1), { ...FREE, particles: 100, cores: 2 });
  const everything = [advice, adviceText(advice), adviceTable(advice), adviceFigure(advice, 1)];
  assert.doesNotMatch(JSON.stringify(everything), /guarant|safest|assur/i);
});

Deno.test("a noisy, small, distant or uneven pilot gets a warning, and a good one none", () => {
  assert.equal(warningsOf(normal(2)), "");
  assert.match(warningsOf(normal(6)), /above 3\. Make it again with [5-7]\d0 particles/);
  assert.match(warningsOf(normal(1).map((log, i) => i % 9 ? log : -Infinity)), /are zero/);
  assert.match(warningsOf(normal(1, 50)), /small, with 50/);
  assert.match(warningsOf(normal(0.01), { particles: 10_000 }), /far more than the advised/);
  const by = times(2000, (i) => i % 20);
  const uneven = normal(0.2).map((log, i) => by[i] === 6 ? 4 * log : log);
  assert.match(warningsOf(uneven, { by }), /number 7 of the 20/);
});

Deno.test("extreme pilots give finite advice, and bad sizes are refused", () => {
  for (const [logs, particles] of [[[0, 0, 0], 5], [[0, -Infinity], 1], [normal(400), 1e6]]) {
    const { outlook, curve, warnings } = advise(logs, { ...FREE, particles, dimension: 1 });
    assert.doesNotMatch(JSON.stringify([outlook, curve]), /null/);
    assert.ok(warnings.length > 0);
  }
  for (const particles of [0, 2.5, "100", null]) {
    assertRefuses(() => advise([0, 1], { ...FREE, particles }), /number of particles/);
  }
});
