// Three statements that are true of V + var and false of ESS, each with what is true in its place.
import assert from "node:assert/strict";
import { withoutNoise } from "../../exact/model.ts";
import { sharpPair, spikedPair } from "../../models/finite.ts";
import { assertClose } from "../../testing/assert.ts";
import { analyse, randomTrials } from "../common/finite.ts";

function tau(example, m) {
  const { asymptoticVariance, targetVariance } = analyse(example, m);
  return asymptoticVariance / targetVariance;
}

Deno.test("V(P₁) can be nearly twice m V(Pₘ), though P₁ mixes slowly", () => {
  const [single, averaged] = [1, 100].map((m) => tau(sharpPair(100), m));
  assert.equal(Math.round(single), 201);
  assert.equal((single / (100 * averaged)).toFixed(3), "1.968");
});

Deno.test("an average's gain in ESS is under 1 + 1/τ of the chain with the larger m", () => {
  for (const { example, fewer, more } of randomTrials(100, 2)) {
    const gain = fewer.m * fewer.asymptoticVariance / (more.m * more.asymptoticVariance);
    assert.ok(gain < 1 + 1 / tau(example, more.m));
  }
});

Deno.test("m = r + 1 can lose far more than half of the ESS per second", () => {
  const example = spikedPair(30, 6000);
  const startup = 20;
  const relative = (error) => (startup + 200) * error(200) / ((startup + 21) * error(21));
  const inEss = relative((m) => tau(example, m));
  assert.equal(tau(example, 21).toFixed(1), "17.5");
  assert.equal(inEss.toFixed(2), "0.31");
  assert.ok(relative((m) => tau(example, m) + 1) >= 1 / 2);
  const noiseFree = tau({ ...example, model: withoutNoise(example.model) }, 1);
  assert.ok(inEss >= noiseFree / (noiseFree + 1) / 2);
});

Deno.test("two separate chains can be worse than sharing an iteration, but not in V + var", () => {
  const [separate, shared] = [1, 2].map((m) => analyse(spikedPair(), m));
  assertClose(separate.asymptoticVariance / 2, 5 / 12);
  assertClose(shared.asymptoticVariance, 1 / 3);
  assert.ok(separate.continuousVariance / 2 <= shared.continuousVariance);
});
