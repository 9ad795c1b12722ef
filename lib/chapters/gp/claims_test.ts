import assert from "node:assert/strict";
import { acceptanceGap, checkRuns } from "./agreement.ts";
import * as claims from "./claims.ts";
import { predictedAt } from "./curve.ts";
import { storedEvidence } from "./evidence.ts";
import { figureOneReading, paperFigure } from "./figure_one.ts";

const STORED = storedEvidence();
const HEAVY = storedEvidence("gp");

/** The whole schedule, as runs that did just what was predicted, and that all have a note. */
const IDEAL = HEAVY.rows.map((row) => {
  const ess = row.iterations / STORED.reported.find(({ m }) => m === row.m).value;
  const acceptance = predictedAt(STORED.curve, row.m, "acceptance");
  return { ...row, acceptance, ess, ess_low: ess / 1.1, ess_high: ess * 1.1, note: "sticks" };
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
  assert.match(finding, /^Per sample, our runs find m = 1 .* cost moves the best m far above 1/);
});

Deno.test("a run is judged by the prediction, and not by its note", () => {
  assert.deepEqual(hollowAt({}), []);
  const misses = [
    ({ ess }) => ({ ess: ess * 2.1 }),
    ({ ess }) => ({ ess: ess / 2.1 }),
    ({ acceptance }) => ({ acceptance: acceptance * 1.16 }),
  ];
  for (const miss of misses) {
    const changes = changedAt(20, miss);
    assert.deepEqual(hollowAt(changes), [20]);
    assert.equal(verdict(claims.predictionClaim, changes), "Differs");
    const { paragraphs } = figureOneReading({ ...EVIDENCE, ...changes });
    assert.match(paragraphs[1], /1 of the 24 runs, at m = 20\.$/);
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
    /could not confirm that a start/,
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
    /could not confirm that m = 1/,
  );
});

Deno.test("a prediction that misses the acceptance rates decides nothing", () => {
  const curve = STORED.curve.map((row) => ({ ...row, acceptance: row.acceptance * 1.3 }));
  for (const claim of [claims.perSampleClaim, claims.startupClaim]) {
    assert.equal(verdict(claim, { curve }), "Undecided", claim.name);
  }
});
