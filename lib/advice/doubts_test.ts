import assert from "node:assert/strict";
import { textsOf } from "../check.ts";
import { times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { assertRefuses } from "../testing/assert.ts";
import { readPilot } from "./pilot.ts";

const SIZE = 2000;
const BY = times(SIZE, (i) => Math.floor(i / 100));
const doubts = (logs, by, ...rest) =>
  textsOf(readPilot(logs, "log", by, ...rest).warnings).join("\n");
const drawn = (draw, seed = 1) => {
  const rng = stream(seed);
  return times(SIZE, (i) => draw(rng, i));
};
const atLevels = (logs) => logs.map((log, i) => log - 80 - 3 * BY[i]);
const normal = (rng) => rng.normal() - 80;
const rounded = (log) => Math.round(100 * log) / 100;

const HONEST = {
  lognormal: (rng) => 2.8 * rng.normal(),
  "coarsely rounded": (rng) => Math.round(rng.normal()),
  "hit-or-miss": (rng) => rng.uniform() < 0.1 ? 0 : -Infinity,
  "hit-or-miss, sure at first": (rng, i) => rng.uniform() < 1.2 - i / SIZE ? 0 : -Infinity,
  counts: (rng) => Math.log(Math.floor(2 * rng.exponential())),
  spikes: (rng) => rng.uniform() < 0.02 ? 5.3 : -0.2,
  "Pareto, with a variance": (rng) => 0.45 * rng.exponential(),
  "a filter that loses its track": (rng) =>
    rounded(rng.normal() - (rng.uniform() < 0.005 ? 700 * rng.uniform() : 0)),
  "long below": (rng) => -5 * rng.exponential(),
};

Deno.test("honest pilots raise no doubt, at one point or several, sorted or not", () => {
  for (const [name, draw] of Object.entries(HONEST)) {
    for (let seed = 1; seed <= 10; seed++) {
      const logs = drawn(draw, seed);
      assert.equal(doubts(logs), "", name);
      assert.equal(doubts(logs.toSorted((a, b) => a < b ? -1 : 1)), "", name);
      assert.equal(doubts(atLevels(logs), BY), "", name);
    }
  }
});

Deno.test("whatever stands for a zero gives the pilot that −Infinity does", () => {
  const logs = atLevels(
    drawn((rng, i) => rng.uniform() < 0.3 - i / 5000 ? rng.normal() : -Infinity),
  );
  const standIns = [-1e300, -Number.MAX_VALUE, -3.4028235e38, -1e10, -99999, Math.log(1e-300)];
  for (const by of [BY, undefined]) {
    const expected = readPilot(logs, "log", by);
    assert.equal(expected.sparse.length > 0, by === BY);
    for (const zero of standIns) {
      assert.deepEqual(readPilot(logs.map((log) => Math.max(log, zero)), "log", by), expected);
    }
    const natural = (zero) => readPilot(logs.map((log) => Math.exp(log) || zero), "natural", by);
    assert.deepEqual(natural(Number.MIN_VALUE), natural(0));
  }
  assertRefuses(() => readPilot([-1e300, -1e300]), /All 2 estimates are zero/);
});

Deno.test("a low level, or a low point that is free of noise, is not taken for zeros", () => {
  const logs = drawn(normal);
  assert.ok(readPilot(logs.map((log) => log - 1e9)).weights[0] > 0);
  assert.deepEqual(readPilot(logs.map((log, i) => i < 100 ? -9999 : log), "log", BY).sparse, []);
});

Deno.test("a chain's trace is doubted, whether it seldom moves or nearly always", () => {
  for (const acceptance of [0.05, 0.3, 0.9]) {
    for (const draw of [normal, (rng) => Math.log(1 + Math.floor(3 * rng.exponential()))]) {
      let state = -1;
      const trace = drawn((rng) => state = rng.uniform() < acceptance ? draw(rng) : state);
      assert.match(doubts(trace), /repeat in runs, as in a chain's output/);
      assert.match(doubts(trace, BY), /repeat in runs/);
    }
  }
});

Deno.test("correlated values are doubted, at one point or within several", () => {
  for (const correlation of [0.3, 0.9, -0.5]) {
    let state = 0;
    const series = drawn((rng) => state = correlation * state + rng.normal());
    assert.match(doubts(series), /Successive values are correlated/);
    assert.match(doubts(atLevels(series), BY), /Successive values are correlated/);
  }
  assert.match(doubts(atLevels(drawn(normal))), /several parameter values, label those/);
  const fives = times(SIZE, (i) => Math.floor(i / 5));
  assert.equal(doubts(drawn(normal), fives), "");
});

Deno.test("a fixed seed is doubted, unless we drew the estimates ourselves", () => {
  const fixed = atLevels(times(SIZE, () => 0));
  assert.match(doubts(fixed, BY), /^The estimates do not vary at any point, as with a fixed seed/);
  assert.match(doubts(fixed.slice(0, 100)), /do not vary, .* If the estimator is free of noise/);
  assert.match(doubts(BY.map((point) => point % 2 ? 0 : -Infinity), BY), /do not vary at any/);
  const partly = drawn(normal).map((log, i) => i < 200 ? -80 : log);
  assert.match(doubts(partly, BY), /do not vary at 2 of the 20 points/);
  assert.equal(doubts(fixed, BY, { drew: true }), "");
});

Deno.test("batches that share a seed are doubted, but points may share one", () => {
  const batch = drawn(normal).slice(0, 100);
  const copies = times(SIZE, (i) => batch[i % 100]);
  assert.match(doubts(copies), /come again after 100/);
  assert.equal(doubts(atLevels(copies), BY), "");
});

Deno.test("a negated zero is refused, with the likely cause", () => {
  const misses = drawn(HONEST["hit-or-miss"]);
  assertRefuses(() => readPilot(misses.map((log) => -log)), /negative log likelihoods/);
});

Deno.test("likelihoods under 1 that are given as logs are doubted", () => {
  for (const size of [1e-200, 1e-9, 1]) {
    const values = drawn((rng) => size * rng.uniform());
    assert.match(doubts(values), /between 0 and 1.*--scale natural/);
    assert.deepEqual(readPilot(values, "natural").warnings, []);
  }
});
