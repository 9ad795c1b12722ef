import assert from "node:assert/strict";
import { spikedPair } from "../../models/finite.ts";
import { assertClose } from "../../testing/assert.ts";
import { conjectureRatio, firstStep, leastEigenvalue, randomTrials } from "../common/finite.ts";
import { gatherEvidence, judge } from "./claims.ts";

const SOUND = gatherEvidence(20, 1);

function verdictsWith(change) {
  return judge({ ...SOUND, ...change }).claims.map(({ verdict }) => verdict);
}

Deno.test("sound evidence confirms both parts", () => {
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

Deno.test("the positive example has the variance worked by hand, and the known ratio", () => {
  // P_1 has two states, which it leaves with chances 0.04 and 0.4. So λ = 0.56.
  const { fewer, leastEigenvalues } = SOUND.positive;
  assertClose(fewer.asymptoticVariance / fewer.targetVariance, (1 + 0.56) / (1 - 0.56));
  assert.deepEqual(leastEigenvalues.map((value) => value.toFixed(3)), ["0.560", "0.126"]);
  assert.equal(conjectureRatio(SOUND.positive).toFixed(3), "1.186");
});

Deno.test("our claim needs both a failure of the conjecture and positive kernels", () => {
  const verdictWith = (positive) => judge({ ...SOUND, positive }).ours[0].verdict;
  const leastEigenvalues = [1, 2].map((m) => leastEigenvalue(spikedPair(), m));
  assert.equal(verdictWith(SOUND.positive), "Agrees");
  assert.equal(verdictWith({ ...firstStep(spikedPair()), leastEigenvalues }), "Fails");
  assert.equal(verdictWith({ ...SOUND.positive, fewer: SOUND.positive.more }), "Fails");
});
