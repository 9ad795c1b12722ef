import assert from "node:assert/strict";
import { acceptanceGap, checkRuns } from "./agreement.ts";
import * as claims from "./claims.ts";
import { predictedAt } from "./curve.ts";
import { storedEvidence } from "./evidence.ts";
import { figureOneReading, paperFigure } from "./figure_one.ts";

const STORED = storedEvidence();
const HEAVY = storedEvidence("gp");

/** The whole schedule, as runs that did just what was predicted, and that have no warning. */
const IDEAL = HEAVY.rows.map((row) => {
  const ess = row.iterations / STORED.reported.find(({ m }) => m === row.m).value;
  const acceptance = predictedAt(STORED.curve, row.m, "acceptance");
  return { ...row, acceptance, ess, ess_low: ess / 1.1, ess_high: ess * 1.1, note: "" };
});
const EVIDENCE = { ...STORED, rows: IDEAL };

function verdict(claim, changes = {}) {
  return claim({ ...EVIDENCE, ...changes }).verdict;
}

function changedAt(m, change) {
  return { rows: IDEAL.map((row) => row.m === m ? { ...row, ...change(row) } : row) };
}

function withDataSet(changes) {
  return { dataSets: [...STORED.dataSets, { ...STORED.dataSets[0], ...changes }] };
}

function hollowAt(changes) {
  const { plots } = paperFigure({ ...EVIDENCE, ...changes });
  const data = plots.flatMap(({ layers }) => layers).flatMap((layer) => layer.data);
  return [...new Set(data.filter(({ hollow }) => hollow).map(({ x }) => x))];
}

Deno.test("the stored acceptance rates are within 15% of the prediction, on both data sets", () => {
  assert.ok(acceptanceGap(STORED) < 0.15);
  assert.ok(acceptanceGap(HEAVY) < 0.15);
});

Deno.test("runs that follow the prediction bear out every claim", () => {
  const { finding, claims: papers, ours } = claims.findings(EVIDENCE);
  assert.ok([...papers, ...ours].every(({ verdict }) => verdict === "Reproduced"));
  assert.match(
    finding,
    /^Per sample, .* at m = 1\. Per second, a start-up cost moves the best m far above 1/,
  );
});

Deno.test("a run with a warning is hollow, and decides nothing about ESS*", () => {
  const stuck = changedAt(1, () => ({ note: "sticks" }));
  assert.deepEqual(hollowAt(stuck), [1]);
  assert.equal(verdict(claims.perSampleClaim, stuck), "Undecided");
  assert.match(claims.findings({ ...EVIDENCE, ...stuck }).finding, /not precise enough/);
  assert.match(figureOneReading({ ...EVIDENCE, ...stuck }).paragraphs[0], /up to m = 1 carry/);
});

Deno.test("a run that misses the prediction counts against the prediction, and stays solid", () => {
  const misses = [
    ({ ess }) => ({ ess: ess * 2.1 }),
    ({ ess }) => ({ ess: ess / 2.1 }),
    ({ acceptance }) => ({ acceptance: acceptance * 1.16 }),
  ];
  for (const miss of misses) {
    const changes = changedAt(20, miss);
    assert.deepEqual(hollowAt(changes), []);
    assert.equal(verdict(claims.predictionClaim, changes), "Differs");
  }
});

Deno.test("one data set's runs do not pass for another's", () => {
  assert.ok(checkRuns({ ...STORED, rows: HEAVY.rows }).some(({ agrees }) => !agrees));
});

Deno.test("an acceptance rate that rises too fast contradicts Remark 1", () => {
  const tripled = (error) => changedAt(2, () => ({ acceptance: 0.07, acceptance_se: error }));
  assert.equal(verdict(claims.remarkClaim, tripled(1e-4)), "Differs");
  assert.equal(verdict(claims.remarkClaim, tripled(0.07)), "Undecided");
});

Deno.test("one data set with a peak near 1 is enough to deny the start-up's effect", () => {
  const changes = withDataSet({ peak_at_200: 9 });
  assert.equal(verdict(claims.startupClaim, changes), "Differs");
  assert.match(
    claims.findings({ ...EVIDENCE, ...changes }).finding,
    /could not show that a start/,
  );
});

Deno.test("runs that gain much from a second sample deny that one is about the best", () => {
  const gaining = (factor) =>
    changedAt(2, ({ ess, ess_low, ess_high }) => {
      return { ess: factor * ess, ess_low: factor * ess_low, ess_high: factor * ess_high };
    });
  assert.equal(verdict(claims.perSampleClaim, gaining(1.8)), "Differs");
  assert.equal(verdict(claims.perSampleClaim, gaining(1.35)), "Undecided");
  assert.match(
    claims.findings({ ...EVIDENCE, ...gaining(1.8) }).finding,
    /most efficient at m = 2/,
  );
});

Deno.test("a prediction that misses the acceptance rates decides nothing", () => {
  const curve = STORED.curve.map((row) => ({ ...row, acceptance: row.acceptance * 1.3 }));
  assert.equal(verdict(claims.startupClaim, { curve }), "Undecided");
});
