import assert from "node:assert/strict";
import { linearGaussian, observations } from "../../models/state_space.ts";
import { times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { assertRefuses } from "../../testing/assert.ts";
import { Monitor } from "../monitor.ts";
import { particleFilter } from "./particle_filter.ts";

const SOUND = linearGaussian(observations(6));
const SCHEMES = ["multinomial", "systematic"];

function run(change, resampling) {
  const monitor = new Monitor();
  const rng = stream(1);
  const estimate = particleFilter({ ...SOUND, ...change }, 20, { resampling });
  const logs = monitor.during(() => times(12, () => estimate([0], rng)));
  return { logs, cautions: monitor.warnings().map(({ text }) => text).join("\n") };
}

function assertBothRefuse(change, message) {
  for (const scheme of SCHEMES) assertRefuses(() => run(change, scheme), message);
}

/** The multinomial filter gives the numbers of `meant`, with a caution; the other refuses. */
function assertDoubted(change, meant, message) {
  const { logs, cautions } = run(change);
  assert.match(cautions, message);
  if (meant) assert.deepEqual(logs, run(meant).logs);
  assertRefuses(() => run(change, "systematic"), message);
}

const withGap = (missing) => ({
  logObservation: (x, state, t) => t === 2 ? missing : SOUND.logObservation(x, state, t),
});

Deno.test("a length that would hang, or means nothing, is refused", () => {
  for (const length of [undefined, null, NaN, -3, Infinity, "six", () => 6]) {
    assertBothRefuse({ length }, /^The filter's length is .*y\.length/);
  }
  assertRefuses(() => particleFilter(undefined, 5)([0], stream(1)), /length is undefined/);
});

Deno.test("a length of zero, or one with a fraction, is doubted", () => {
  assertDoubted({ length: 0.6 / 0.1 }, { length: 6 }, /length is 5\.999/);
  assertDoubted({ length: 0 }, { length: 1 }, /length is 0/);
});

Deno.test("a missing or async callback is named", () => {
  for (const name of ["initial", "move", "logObservation"]) {
    assertBothRefuse({ [name]: undefined }, new RegExp(`no function ${name}\\(`));
    const promised = () => Promise.reject(new Error("unseen"));
    assertBothRefuse({ [name]: promised }, new RegExp(`^${name} gave a promise.*; remove async`));
  }
});

Deno.test("a log weight that is not a number is refused, or doubted if it could be meant as 0", () => {
  assertBothRefuse(withGap(undefined), /^logObservation gave undefined/);
  assertBothRefuse(withGap({ log: 0 }), /^logObservation gave something other/);
  assertDoubted(withGap(null), withGap(0), /^logObservation gave null/);
  assertDoubted(withGap(false), withGap(0), /^logObservation gave true or false/);
  assertDoubted({ logObservation: (_, state) => state > 0 }, undefined, /true or false/);
  for (const log of [NaN, Infinity]) {
    assertRefuses(() => run(withGap(log), "systematic"), /at t = 2 and x = \[0\].*missing/);
  }
});

Deno.test("a state that was not returned is doubted, even where it would give a number", () => {
  const logObservation = (_, state) => state > 0 ? -1 : -2;
  assertDoubted({ move() {}, logObservation }, undefined, /^move gave undefined/);
  assertDoubted({ initial() {}, logObservation }, undefined, /^initial gave undefined/);
});

const failing = (mark) => (_x, previous, _t, rng) =>
  rng.uniform() < 0.1 ? mark : previous + rng.normal();

Deno.test("a failed move that is weighed as 0, and weights on the natural scale, get a caution", () => {
  const density = (...args) => Math.exp(SOUND.logObservation(...args));
  const narrow = (_, state) => 4 * Math.exp(-50 * state * state);
  for (const scheme of SCHEMES) {
    for (const mark of [null, false]) {
      assert.match(run({ move: failing(mark) }, scheme).cautions, /in place of a number/);
    }
    for (const logObservation of [density, narrow, (_, state) => Number(state > 0)]) {
      assert.match(run({ logObservation }, scheme).cautions, /never negative/);
    }
  }
});

Deno.test("their correct twins raise no alarm", () => {
  const twins = [
    {},
    withGap(0),
    { length: "6" },
    { length: 1, move: undefined },
    { logObservation: () => 0 },
    { logObservation: (_, state) => state > -1 ? 0 : -Infinity },
    { logObservation: (_, state) => 40 - state * state },
    { move: failing(null), logObservation: (_, state) => state === null ? -Infinity : -1 },
    { logObservation: (_, state, t) => t === 2 ? 0 : 40 - state * state },
    { initial: () => null },
    { initial: () => 0, move: (_x, _previous, _t, rng) => rng.uniform() < 0.5 },
  ];
  for (const scheme of SCHEMES) {
    for (const twin of twins) assert.equal(run(twin, scheme).cautions, "");
  }
});

Deno.test("the multinomial filter's model may be filled in after the filter is made", () => {
  const model = {};
  const estimate = particleFilter(model, 20);
  Object.assign(model, SOUND);
  assert.equal(estimate([0], stream(1)), run({}).logs[0]);
});

Deno.test("a mistaken option is named", () => {
  assertRefuses(() => particleFilter(SOUND, 5, { resampling: "residual" }), /"residual"; use syst/);
  assertRefuses(() => particleFilter(SOUND, 5, { resample: "systematic" }), /option "resample"/);
  assertRefuses(() => particleFilter(SOUND, 5, "systematic"), /use \{ resampling: "systematic" \}/);
});

Deno.test("the systematic filter refuses a change to a state that particles share", () => {
  const boxed = {
    initial: (_, rng) => [rng.normal()],
    logObservation: (_, [state]) => -state * state,
  };
  const inPlace = (_x, state, _t, rng) => Object.assign(state, [state[0] + rng.normal()]);
  const shared = [0];
  const reusing = (_x, [previous], _t, rng) => Object.assign(shared, [previous + rng.normal()]);
  assertBothRefuse({ ...boxed, move: inPlace }, /^move changed in place/);
  assertBothRefuse(
    { ...boxed, move: (...args) => [...inPlace(...args)] },
    /^move changed in place/,
  );
  assertBothRefuse({ ...boxed, move: reusing }, /move or logObservation changed in place/);
});

Deno.test("of many particles only a few are watched, and a change in place is still found", () => {
  let reads = 0;
  const counted = () => ({
    get level() {
      return reads++, 0;
    },
  });
  const untouched = { length: 3, initial: counted, move: counted, logObservation: () => -1 };
  particleFilter(untouched, 5000, { resampling: "systematic" })([0], stream(1));
  assert.ok(reads > 0 && reads < 1000, `${reads} reads`);

  // Every child's parent is the last particle, which lies outside the sample.
  let made = 0;
  const lastTakesAll = {
    length: 2,
    initial: () => [made++],
    move: (_x, state) => Object.assign(state, [state[0] + 1]),
    logObservation: (_x, [index]) => index >= 4999 ? -1 : -Infinity,
  };
  const estimate = particleFilter(lastTakesAll, 5000, { resampling: "systematic" });
  assertRefuses(() => estimate([0], stream(1)), /^move changed in place/);
});
