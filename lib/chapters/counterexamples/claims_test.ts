import assert from "node:assert/strict";
import { randomTrials } from "../common/finite.ts";
import { gatherEvidence, judge } from "./claims.ts";

const SOUND = gatherEvidence(20, 1);

function verdictsWith(change) {
  return judge({ ...SOUND, ...change }).claims.map(({ verdict }) => verdict);
}

Deno.test("sound evidence confirms both parts", () => {
  assert.deepEqual(verdictsWith({}), ["Confirmed", "Confirmed"]);
});

Deno.test("part 1 fails if the bound is slack, or the noise does not cancel", () => {
  const slack = randomTrials(20, 1).map((pair) => ({
    ...pair,
    noiseFree: pair.more.asymptoticVariance,
  }));
  const noisy = SOUND.antithetic.map((pair) => ({ ...pair, noiseFree: 0.999 * pair.noiseFree }));
  for (const antithetic of [slack, noisy, []]) {
    assert.deepEqual(verdictsWith({ antithetic }), ["Fails", "Confirmed"]);
  }
});

Deno.test("part 2 fails on another variance, another entry or another shape", () => {
  const [first, second] = SOUND.matrices;
  const changes = [
    { variances: [5 / 6, 0.3334] },
    { matrices: [first.toReversed(), second] },
    { matrices: [first, [...second, [0, 0, 1]]] },
  ];
  for (const change of changes) assert.deepEqual(verdictsWith(change), ["Confirmed", "Fails"]);
});
