// The numbers in chapter 2's prose and answers.
import assert from "node:assert/strict";
import { spikedPair } from "../../models/finite.ts";
import { assertClose, assertRefuses } from "../../testing/assert.ts";
import { analyse } from "../common/finite.ts";
import { correlatedGain } from "./correlated.ts";
import { sharpness } from "./sharpness.ts";

Deno.test("our sharp example has the ratios found in rational arithmetic", () => {
  const cases = [2, 3, 5, 10].map((m) => sharpness(m));
  const ratios = cases.map(({ single, averaged }) => (single / averaged).toPrecision(4));
  assert.deepEqual(ratios, ["2.979", "4.958", "8.914", "18.81"]);
  for (const { leastEigenvalue } of cases) assert.equal(leastEigenvalue.toFixed(3), "0.009");
});

Deno.test("longer odds take it as near to the bound as we like", () => {
  const { model, phi } = spikedPair(1e6, 3e6);
  const example = { model: { ...model, proposal: [[1e-5, 1 - 1e-5], [1, 0]] }, phi };
  const { single, averaged, leastEigenvalue } = sharpness(3, example);
  assertClose(single / averaged, 5, 1e-4);
  assert.ok(leastEigenvalue > 0);
});

Deno.test("the correlated example has the times found by an independent solve", () => {
  const cases = [0.1, 0.01, 0.001].map((valley) => correlatedGain(valley));
  assert.deepEqual(cases.map(({ single }) => single.toPrecision(4)), ["26.32", "206.9", "2007"]);
  assert.deepEqual(cases.map(({ pair }) => pair.toPrecision(4)), ["4.677", "5.050", "5.089"]);
  assert.equal(Math.round(cases[2].gain), 330);
  assertRefuses(() => correlatedGain(0), /^ε is 0/);
  assertRefuses(() => correlatedGain(0.1, "fresh"), /fresh/);
});

Deno.test("exercise 1: a spike of 100 fails the conjecture by the same 1/6", () => {
  const [one, two] = [1, 2].map((m) => analyse(spikedPair(2, 100), m));
  assertClose(one.asymptoticVariance, 197 / 6);
  assertClose(2 * two.asymptoticVariance, 98 / 3);
  assert.equal(Math.round(two.asymptoticVariance / two.targetVariance), 33);
});

Deno.test("exercise 2: with every u redrawn, the chain is the ordinary pseudo-marginal one", () => {
  const { single, pair, gain } = correlatedGain(0.001, "redraw");
  assert.deepEqual([single.toFixed(1), gain.toFixed(2)], ["4.5", "1.35"]);
  const noise = { values: [2.999, 0.999, 0.001], probs: [1 / 4, 1 / 4, 1 / 2] };
  const model = { target: [1, 1], proposal: [[0.5, 0.5], [0.5, 0.5]], noise: [noise, noise] };
  assertClose(pair / 4, analyse({ model, phi: [0, 1] }, 2).asymptoticVariance);
});

Deno.test("independent estimates from different distributions can break the theorem", () => {
  // The first estimate is a spike of 100, and the second is exact.
  const [first, average] = [[0, 100], [1 / 2, 101 / 2]].map((values) => {
    const noise = { values, probs: [0.99, 0.01] };
    const model = { target: [1, 1], proposal: [[0.5, 0.5], [0.5, 0.5]], noise: [noise, noise] };
    return analyse({ model, phi: [0, 1] }, 1).continuousVariance;
  });
  assert.equal((first / average).toFixed(2), "3.85");
});
