import assert from "node:assert/strict";
import { sharpPair } from "../../models/finite.ts";
import { firstStep } from "../common/finite.ts";
import { gatherEvidence, judge } from "./claims.ts";

const SOUND = gatherEvidence(20, 1);

function verdictsWith(change) {
  return judge({ ...SOUND, ...change }).claims.map(({ verdict }) => verdict);
}

Deno.test("sound evidence agrees with both claims", () => {
  assert.deepEqual(verdictsWith({}), ["Agrees", "Agrees"]);
});

Deno.test("the identity fails if the routes differ in one model", () => {
  const routes = [...SOUND.routes, { fromSpectrum: 1, fromGenerator: 1.000001 }];
  assert.deepEqual(verdictsWith({ routes }), ["Fails", "Agrees"]);
});

Deno.test("Proposition 2 fails if it is given the variances of discrete time", () => {
  const discrete = (analysis) => ({ ...analysis, continuousVariance: analysis.asymptoticVariance });
  const steps = SOUND.steps.map(({ fewer, more }) => ({
    fewer: discrete(fewer),
    more: discrete(more),
  }));
  assert.deepEqual(verdictsWith({ steps }), ["Agrees", "Fails"]);
});

Deno.test("the exercise: our sharp example falls by 33% on one clock, and rises by 0.05% on the other", () => {
  const { fewer, more } = firstStep(sharpPair(2));
  const change = (field) => 100 * (2 * more[field] / fewer[field] - 1);
  assert.equal(change("asymptoticVariance").toFixed(0), "-33");
  assert.equal(change("continuousVariance").toFixed(2), "0.05");
});
