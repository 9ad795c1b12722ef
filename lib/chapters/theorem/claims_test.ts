import assert from "node:assert/strict";
import { judge } from "./claims.ts";
import { gatherEvidence } from "./evidence.ts";

const SOUND = gatherEvidence(20, 1);

function positiveModel({ models }) {
  return models.find((model) => model.leastEigenvalue > 0);
}

/** For each claim, in order: words from it, and a fault in the evidence that must refute it. */
const FAULTS = {
  "x-marginal": ({ models }) => {
    models[3].stationaryError = 1e-6;
  },
  "never hurt": ({ models: [{ fewer, more }] }) => {
    more.asymptoticVariance = 1.001 * fewer.asymptoticVariance;
  },
  "No m beats": ({ models: [model] }) => {
    model.noiseFree = 1.001 * model.more.asymptoticVariance;
  },
  "Theorem 1": ({ models: [{ fewer, more }] }) => {
    const bound = more.m / fewer.m * (more.asymptoticVariance + more.targetVariance);
    fewer.asymptoticVariance = 1.001 * bound - fewer.targetVariance;
  },
  "Remark 1": ({ models: [{ fewer, more }] }) => {
    more.acceptanceRate = 1.001 * more.m / fewer.m * fewer.acceptanceRate;
  },
  "often better": ({ models }) => {
    for (const model of models.slice(0, 10)) {
      model.single = 1.001 * model.more.m * model.more.asymptoticVariance;
    }
  },
  "Corollary 1": ({ heavyTail: { cuts } }) => {
    cuts.at(-1).averaged = cuts.at(-2).averaged;
  },
  "never beats independent": (evidence) => {
    const { more } = positiveModel(evidence);
    more.targetVariance = 1.001 * more.asymptoticVariance;
  },
  "Corollary 2": (evidence) => {
    const { fewer, more } = positiveModel(evidence);
    fewer.asymptoticVariance = 1.001 * (2 * more.m / fewer.m - 1) * more.asymptoticVariance;
  },
  "Independence samplers": ({ models }) => {
    models[3].leastIndependentEigenvalue = -1e-6;
  },
  "The proof": ({ proofs }) => {
    proofs[2].entryRatio = 1.001 * proofs[2].m / proofs[2].s;
  },
};

function verdicts(evidence) {
  return judge(evidence).claims.map(({ verdict }) => verdict);
}

Deno.test("sound evidence agrees with every claim, and each claim has a fault below", () => {
  assert.deepEqual(verdicts(SOUND), Object.keys(FAULTS).map(() => "Agrees"));
});

for (const [words, plant] of Object.entries(FAULTS)) {
  Deno.test(`contrary evidence fails the claim "${words}", and changes the finding`, () => {
    const evidence = structuredClone(SOUND);
    plant(evidence);
    const { claims, finding } = judge(evidence);
    assert.equal(claims.find(({ states }) => states.includes(words)).verdict, "Fails");
    assert.match(finding, /disagrees/);
  });
}

Deno.test("Corollary 1 fails if a light tail's variance does not settle", () => {
  const { claims } = judge({ ...SOUND, lightTail: SOUND.heavyTail });
  assert.equal(claims.find(({ states }) => states.includes("Corollary 1")).verdict, "Fails");
});

Deno.test("no models, or a NaN, agree with nothing", () => {
  const empty = verdicts({ ...SOUND, models: [], proofs: [] });
  assert.equal(empty.filter((verdict) => verdict === "Agrees").length, 1);
  const evidence = structuredClone(SOUND);
  evidence.models[5].more.acceptanceRate = NaN;
  assert.ok(verdicts(evidence).includes("Fails"));
});
