import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Z90 } from "../diagnostics/summary.ts";
import { stepper } from "../chapters/common/simulation.ts";
import { asymptoticVariance } from "../diagnostics/blocks.ts";
import { noisyWalk, randomExample, spikedPair, truncatedTail } from "../models/finite.ts";
import { dot, times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { assertClose, assertRefuses, assertWithinError, fixture } from "../testing/assert.ts";
import { exactAnalysis, theoremBound } from "./analysis.ts";
import { exactChain } from "./chain.ts";
import { checkProof, embed } from "./embedding.ts";
import { lawOfAverage } from "./law.ts";
import { NO_NOISE } from "./model.ts";
import { perfectProposalBounds, perfectProposalFactor } from "./perfect.ts";
import { spectralVariance } from "./spectrum.ts";

const REFERENCE = JSON.parse(fixture("finite-chains.json"));

for (const { name, model, phi, results } of REFERENCE) {
  Deno.test(`rational arithmetic agrees: ${name}`, () => {
    for (const expected of results) {
      const actual = exactAnalysis(model, phi, expected.m);
      for (const field of Object.keys(expected)) {
        assertClose(actual[field], expected[field], 1e-12, field);
      }
    }
  });
}

Deno.test("on random models the spectrum agrees, and both bounds hold", () => {
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), fc.integer({ min: 2, max: 6 }), (seed, exchangeable, m) => {
      const { model, phi } = randomExample(stream(seed), exchangeable);
      const [fewer, more] = [m - 1, m].map((k) => exactAnalysis(model, phi, k));
      assertClose(more.asymptoticVariance, spectralVariance(exactChain(model, m), phi), 1e-8);
      assert.ok(more.asymptoticVariance <= fewer.asymptoticVariance * (1 + 1e-9));
      assert.ok(more.asymptoticVariance >= theoremBound(fewer, m) * (1 - 1e-9));
    }),
    { seed: 1 },
  );
});

Deno.test("the sampler has the exact variance under an asymmetric proposal and exchangeable noise", () => {
  for (const example of [REFERENCE[3], REFERENCE[1]]) {
    const step = stepper(example, 2, 1);
    const { value, high } = asymptoticVariance(times(200_000, () => step().value));
    assertWithinError(value, example.results[1].asymptoticVariance, (high - value) / Z90);
  }
});

Deno.test("large m, a far-shifted φ and a nearly reducible chain keep their digits", () => {
  const { model, phi } = spikedPair();
  const at60 = exactAnalysis(model, phi, 60).asymptoticVariance;
  assertClose(at60, spectralVariance(exactChain(model, 60), phi));
  assertClose(exactAnalysis(model, phi.map((value) => value + 1e9), 60).asymptoticVariance, at60);
  assertClose(exactAnalysis(model, phi, 2000).asymptoticVariance, 1 / 6);
  const e = 1e-14;
  const slow = { target: [1, 1], proposal: [[1 - e, e], [e, 1 - e]], noise: [NO_NOISE, NO_NOISE] };
  assertClose(exactAnalysis(slow, [-1, 1], 1).asymptoticVariance, (1 - e) / e);
});

Deno.test("the perfect-proposal formula agrees with the solve, and lies within its bounds", () => {
  const noise = truncatedTail(1.5, 6);
  const target = [0.3, 0.7];
  const model = { target, proposal: [target, target], noise: [noise, noise] };
  for (const m of [1, 3]) {
    const law = lawOfAverage(noise, m);
    const factor = perfectProposalFactor(law);
    const exact = exactAnalysis(model, [0, 1], m);
    assertClose(factor, exact.asymptoticVariance / exact.targetVariance);
    const { low, high } = perfectProposalBounds(
      dot(law.probs, law.values.map((w) => (w - 1) ** 2)),
    );
    assert.ok(low <= factor && factor <= high);
  }
});

Deno.test("the proof's steps hold, and their checks can fail", () => {
  for (const model of [REFERENCE[3].model, REFERENCE[1].model]) {
    const { imbalance, marginalGap, entryRatio, dirichletSlack } = checkProof(embed(model, 1, 2));
    assert.ok(Math.max(imbalance, marginalGap, entryRatio - 2, -dirichletSlack) < 1e-12);
  }
  const mislabelled = checkProof({ ...embed(noisyWalk(20).model, 1, 3), s: 2 });
  assert.ok(
    mislabelled.marginalGap > 1e-4 && mislabelled.entryRatio > 1.5 &&
      mislabelled.dirichletSlack < -1e-6,
  );
});

Deno.test("a faulty model is refused with the value and the remedy", () => {
  const { model, phi } = spikedPair();
  const refuses = (change, message, m = 1) =>
    assertRefuses(() => exactAnalysis({ ...model, ...change }, phi, m), message);
  const both = (noise) => ({ noise: [noise, noise] });
  for (const m of [0, -2, 2.5, NaN, 1e9]) refuses({}, /^m is .*; use a whole number/, m);
  refuses({ proposal: [[0.5, 0.25], [1, 0]] }, /proposal\[0\] sums to 0.75/);
  refuses({ proposal: [[0, 1], [0, 1]] }, /reducible/);
  refuses({ target: [1, -1] }, /target\[1\] is -1/);
  refuses(both({ values: [1, 2], probs: [0.5, 0.5] }), /mean 1.5/);
  refuses(both({ vectors: [[1, 0], [1, 2]], probs: [0.5, 0.5] }), /not exchangeable/);
  refuses(REFERENCE[1].model, /m is 3 but .* hold 2/, 3);
  const roots = times(8, (i) => Math.sqrt(i + 2));
  const level = dot(roots, Array(8).fill(1 / 8));
  refuses(
    both({ values: roots.map((root) => root / level), probs: Array(8).fill(1 / 8) }),
    /too many to solve/,
    60,
  );
  assertRefuses(() => exactAnalysis(model, [1], 1), /phi has 1 entries/);
});
