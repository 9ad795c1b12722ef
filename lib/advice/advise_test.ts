import assert from "node:assert/strict";
import { times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { assertClose, assertRefuses } from "../testing/assert.ts";
import { adviceFrom, advise } from "./advise.ts";
import { forecast } from "./forecast.ts";
import { readPilot } from "./pilot.ts";

const lognormal = (sd, n = 5000) => times(n, stream(1).normal).map((z) => sd * z);
const hits = (every, n) => times(n, (i) => i % every === 0 ? 0 : -Infinity);
const FREE = { startup: 0, perSample: 1 };
const MODERATE = forecast(readPilot(lognormal(1.5)), {});

Deno.test("without a start-up the advice is one sample for each core, and it grows with the start-up", () => {
  assert.equal(adviceFrom(MODERATE, FREE).m, 1);
  assert.equal(adviceFrom(MODERATE, { ...FREE, cores: 7 }).m, 7);
  const [low, high] = [10, 1000].map((startup) => adviceFrom(MODERATE, { startup, perSample: 1 }));
  assert.ok(1 < low.m && low.m < high.m && low.gain.value < high.gain.value);
  assert.ok(high.range[0] < high.m && high.m < high.range[1]);
  assert.equal(low.varianceRule.m, high.varianceRule.m);
});

Deno.test("the guarantee and the time for an effective sample follow from the costs", () => {
  const { m, guarantee, guaranteeRule, outlook, curve } = adviceFrom(MODERATE, {
    startup: 200,
    perSample: 2,
  });
  assertClose(guarantee, Math.min(101, m) / (100 + m));
  assert.equal(guaranteeRule.m, 101);
  outlook.forEach(({ m, iterations, time }, i) => {
    assertClose(time.value, iterations.value * (200 + 2 * m));
    assert.ok(curve[i].value >= Math.min(101, m) / (100 + m), `m = ${m} is under its guarantee`);
  });
});

Deno.test("the interval holds the known inefficiency of lognormal noise", () => {
  // From an independent solve, for log sd 2 and six parameters.
  const known = { 1: 250.6, 5: 67.4, 13: 38.9 };
  const { outlook } = advise(lognormal(2, 20_000), { startup: 100, perSample: 1 });
  for (const [m, truth] of Object.entries(known)) {
    const { low, high } = outlook.find((each) => each.m === Number(m)).iterations;
    assert.ok(low < truth && truth < high, `m = ${m}`);
  }
});

Deno.test("more parameters, or a badly scaled walk, take more iterations", () => {
  const first = (walk) => advise(hits(2, 2000), { ...FREE, ...walk }).outlook[0];
  const usual = first({});
  const timid = first({ acceptance: 0.9 });
  assert.ok(first({ dimension: 60 }).iterations.value > 8 * usual.iterations.value);
  assert.ok(timid.iterations.value > 5 * usual.iterations.value);
  assertClose(timid.acceptance, 0.9 / 2, 0.03);
});

Deno.test("the scale, an additive constant and the unit of time change nothing", () => {
  const logs = lognormal(1.5);
  const cost = { startup: 50, perSample: 1 };
  const expected = adviceFrom(MODERATE, cost);
  const shifted = advise(logs.map((log) => log - 1e4), { startup: 0.05, perSample: 0.001 });
  const natural = advise(logs.map(Math.exp), { ...cost, scale: "natural" });
  for (const same of [shifted, natural]) {
    assert.equal(same.m, expected.m);
    assertClose(same.gain.value, expected.gain.value, 1e-6);
  }
});

Deno.test("a small or heavy-tailed pilot gets a warning, and a good one none", () => {
  assert.deepEqual(advise(lognormal(0.5), FREE).warnings, []);
  assert.match(advise(lognormal(0.5, 50), FREE).warnings.join(), /small, with 50/);
  assert.match(advise(lognormal(5), FREE).warnings.join(), /heavy-tailed/);
});

Deno.test("points that differ much in noise, or have too few hits, are named", () => {
  const by = times(4000, (i) => i < 2000 ? "near" : "far");
  const warningsFor = (far) => advise([...hits(3, 2000), ...far], { ...FREE, by }).warnings.join();
  assert.equal(warningsFor(hits(3, 2000)), "");
  assert.match(warningsFor(hits(31, 2000)), /varies greatly between points/);
  assert.match(warningsFor(hits(999, 2000)), /\("far"\) there are too few non-zero/);
  assert.match(warningsFor(times(2000, () => -Infinity)), /too few non-zero/);
});

Deno.test("a pilot without noise, and the smallest pilot, get sound advice", () => {
  const by = times(2000, (i) => i % 20);
  // The last digits of an exact likelihood may vary.
  const exact = by.map((point, i) => -1234.5 - 0.37 * point + 1e-12 * (i % 7));
  const sizes = times(2000, (i) => i < 1000 ? 100 : 400);
  for (const more of [{}, { cores: 4 }, { particles: 100 }, { particles: sizes }]) {
    const { m, range } = advise(exact, { startup: 1e6, perSample: 1, by, ...more });
    assert.deepEqual([m, range], [1, [1, 1]]);
  }
  const { curve, warnings } = advise([0, -Infinity], { startup: 10, perSample: 1 });
  assert.ok(curve.every(({ low, value, high }) => 0 < low && low <= value && value <= high));
  assert.match(warnings.join(), /small, with 2/);
});

Deno.test("bad pilots and options are refused", () => {
  assertRefuses(() => advise([-Infinity, -Infinity], FREE), /All 2 estimates are zero/);
  assertRefuses(() => advise([0, NaN], FREE), /Estimate 2 is NaN/);
  assertRefuses(() => advise([1, -1], { ...FREE, scale: "natural" }), /cannot be negative/);
  assertRefuses(() => advise([0, 1], { startup: -1, perSample: 1 }), /start-up cost is -1/);
  assertRefuses(() => advise([0, 1], { ...FREE, cores: 0 }), /cores is 0/);
  assertRefuses(() => advise([0, 1], { ...FREE, dimension: 0 }), /dimension is 0/);
  assertRefuses(() => advise([0, 1], { ...FREE, acceptance: 23 }), /acceptance rate is 23/);
  assertRefuses(() => advise([0, 1], { ...FREE, by: [1] }), /a label for each of the 2/);
  assertRefuses(() => advise([0, 1], { ...FREE, by: [1, 2] }), /2 different labels/);
});
