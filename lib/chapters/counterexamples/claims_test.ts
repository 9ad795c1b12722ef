import assert from "node:assert/strict";
import { randomTrials } from "../common/finite.ts";
import { gatherEvidence, judge } from "./claims.ts";
import { correlatedGain } from "./correlated.ts";

const SOUND = gatherEvidence(20, 1);

function verdictsWith(change) {
  return judge({ ...SOUND, ...change }).claims.map(({ verdict }) => verdict);
}

Deno.test("sound evidence agrees with both parts", () => {
  assert.deepEqual(verdictsWith({}), ["Agrees", "Agrees"]);
});

Deno.test("part 1 fails if the bound is slack, or the noise does not cancel", () => {
  const slack = randomTrials(20, 1).map((pair) => ({
    ...pair,
    noiseFree: pair.more.asymptoticVariance,
  }));
  const noisy = SOUND.antithetic.map((pair) => ({ ...pair, noiseFree: 0.999 * pair.noiseFree }));
  for (const antithetic of [slack, noisy, []]) {
    assert.deepEqual(verdictsWith({ antithetic }), ["Fails", "Agrees"]);
  }
});

Deno.test("part 2 fails on another variance, another entry or another shape", () => {
  const [first, second] = SOUND.matrices;
  const changes = [
    { variances: [5 / 6, 0.3334] },
    { matrices: [first.toReversed(), second] },
    { matrices: [first, [...second, [0, 0, 1]]] },
  ];
  for (const change of changes) assert.deepEqual(verdictsWith(change), ["Agrees", "Fails"]);
});

Deno.test("our first claim needs positive kernels, and a ratio just under the bound", () => {
  const verdictWith = (sharp) => judge({ ...SOUND, sharp }).ours[0].verdict;
  const [first] = SOUND.sharp;
  assert.equal(verdictWith(SOUND.sharp), "Agrees");
  assert.equal(verdictWith([{ ...first, leastEigenvalue: -0.001 }]), "Fails");
  assert.equal(verdictWith([{ ...first, single: 2.5 * first.averaged }]), "Fails");
  assert.equal(verdictWith([{ ...first, single: 3.01 * first.averaged }]), "Fails");
});

Deno.test("our second claim fails if the estimates are drawn afresh", () => {
  const verdictWith = (correlated) => judge({ ...SOUND, correlated }).ours[1].verdict;
  assert.equal(verdictWith(SOUND.correlated), "Agrees");
  assert.equal(verdictWith(correlatedGain(0.001, "redraw")), "Fails");
});
