import assert from "node:assert/strict";
import { summariseSeries } from "../diagnostics/blocks.ts";
import { mean, times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { assertRefuses } from "../testing/assert.ts";
import { average, averagingKernel } from "./average.ts";
import { pseudoMarginal } from "./kernel.ts";
import { crankNicolson, independence, randomWalk } from "./proposals.ts";

// A N(0, 1) prior and one N(x, 1) observation of 2, so the posterior mean is 1. The noise grows with
// x, which is what turns a redrawn estimate or an average of logs into a bias.
const model = {
  logPrior: ([x]) => -x * x / 2,
  logWeights([x], m, rng) {
    const sd = x > 1 ? 1.5 : 0.2;
    return times(m, () => -((2 - x) ** 2) / 2 + sd * rng.normal() - sd * sd / 2);
  },
};

function errorOf(kernel) {
  const rng = stream(1);
  let state = kernel.init([1], rng);
  const draws = times(60_000, () => {
    state = kernel.step(state, rng);
    return state.x[0];
  });
  const { mean, mcse } = summariseSeries(draws);
  return Math.abs(mean - 1) / mcse;
}

const PROPOSALS = {
  "random walk": randomWalk([1.5]),
  "Crank–Nicolson": crankNicolson([1], 0.5),
  independence: independence([0.5], [[2]]),
};
for (const [name, proposal] of Object.entries(PROPOSALS)) {
  Deno.test(`the ${name} sampler is exact, and would not be if it redrew its estimate or averaged logs`, () => {
    const kernel = averagingKernel(model, proposal, 2);
    assert.ok(errorOf(kernel) < 4);
    const redrawing = ({ x }, rng) => kernel.step(kernel.init(x, rng), rng);
    assert.ok(errorOf({ ...kernel, step: redrawing }) > 6);
    const meanOfLogs = (x, rng) => mean(model.logWeights(x, 2, rng));
    assert.ok(errorOf(pseudoMarginal(model.logPrior, meanOfLogs, proposal)) > 6);
  });
}

Deno.test("each decision can be replayed from the draws", () => {
  const kernel = averagingKernel(model, randomWalk([1]), 3);
  const rng = stream(2);
  const replay = stream(2);
  const density = (x) =>
    Math.exp(-x * x / 2) * mean(model.logWeights([x], 3, replay).map(Math.exp));
  let state = kernel.init([0], rng);
  let x = 0;
  let held = density(0);
  for (let i = 0; i < 500; i++) {
    const proposed = x + replay.normal();
    const offered = density(proposed);
    if (replay.uniform() < offered / held) [x, held] = [proposed, offered];
    state = kernel.step(state, rng);
    assert.equal(state.x[0], x);
  }
});

Deno.test("an estimate of zero is rejected, and at the start it is redrawn", () => {
  const rng = stream(3);
  const walk = randomWalk([1]);
  const estimates = [-Infinity, -Infinity, -1e300, -Infinity];
  const kernel = pseudoMarginal(() => 0, () => estimates.shift(), walk);
  const state = kernel.init([0], rng);
  assert.equal(state.logTarget, -1e300);
  assert.equal(kernel.step(state, rng), state);
  assertRefuses(
    () => pseudoMarginal(() => 0, () => -Infinity, walk).init([7], rng),
    /zero at the start, x = \[7\]/,
  );
});

Deno.test("a bad m or proposal is refused with its value", () => {
  for (const m of [0, -1, 1.5, NaN, 1e7]) {
    assertRefuses(() => average(model, m), new RegExp(`m is ${m}; use a whole number`));
  }
  assertRefuses(() => crankNicolson([1], 1), /alpha is 1/);
  assertRefuses(
    () => randomWalk([1]).draw([0, 0], stream(1)),
    /2 coordinates but the proposal has 1/,
  );
});
