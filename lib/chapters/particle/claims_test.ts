import assert from "node:assert/strict";
import { NOTES } from "../../diagnostics/notes.ts";
import { times } from "../../numeric/arrays.ts";
import { gatherEvidence, judge } from "./claims.ts";
import { reportedStar } from "./figures.ts";

const SOUND = gatherEvidence();
const PLACES = { average: 0, filter: 1, growth: 2, earlyGain: 3, bestM: 4 };

function verdictOn(claim, change = {}) {
  return judge({ ...SOUND, ...change }).claims[PLACES[claim]].verdict;
}

function withCoefficients(C) {
  return { theory: { ...SOUND.theory, C } };
}

function runWith(m, ess) {
  return { m, quantity: "theta", iterations: 1e4, ess, ess_low: ess / 1.1, ess_high: ess * 1.1 };
}

Deno.test("sound evidence bears out every claim", () => {
  const verdicts = judge(SOUND).claims.map(({ verdict }) => verdict);
  assert.deepEqual(verdicts, ["Confirmed", "Confirmed", "Confirmed", "Confirmed", "Reproduced"]);
});

Deno.test("a formula fails if it misses in one case, and the finding changes with it", () => {
  const miss = { formula: 1, direct: 1.000001 };
  assert.equal(verdictOn("average", { averages: [...SOUND.averages, miss] }), "Fails");
  assert.equal(verdictOn("filter", { filters: [...SOUND.filters, miss] }), "Fails");
  assert.match(judge({ ...SOUND, filters: [miss] }).finding, /does not bear out/);
});

Deno.test("the growth fails for a negative coefficient, or for terms that shrink", () => {
  assert.equal(verdictOn("growth", withCoefficients([3, 6, 4])), "Confirmed");
  assert.equal(verdictOn("growth", withCoefficients([-3, -6, -4])), "Fails");
  assert.equal(verdictOn("growth", withCoefficients([3, 6, 1])), "Fails");
});

Deno.test("the early gain fails for a single average, and the limit for a huge second term", () => {
  assert.equal(verdictOn("earlyGain", withCoefficients([5])), "Fails");
  const slow = times(30, (i) => 1000 ** i);
  assert.equal(verdictOn("earlyGain", withCoefficients(slow)), "Fails");
});

Deno.test("the best m is above 1 only if a trusted run beats the ceiling at m = 1", () => {
  const stuck = SOUND.rows.map((row) => ({ ...row, note: NOTES.sticks }));
  assert.equal(verdictOn("bestM", { rows: stuck }), "Undecided");
  const noiseFree = { inefficiency: () => 1, slack: 1 };
  const theory = { ...SOUND.theory, bounds: { filter: noiseFree } };
  assert.equal(verdictOn("bestM", { theory, rows: [runWith(8, 9000)] }), "Undecided");
  const rows = [runWith(1, 8000), runWith(8, 9000)];
  assert.equal(verdictOn("bestM", { theory, rows }), "Differs");
});

Deno.test("a run above the ceiling is hollow, even with no note", () => {
  const unnoted = SOUND.rows.map((row) => ({ ...row, note: "" }));
  const hollow = reportedStar(SOUND.theory, unnoted).filter((point) => point.hollow);
  assert.deepEqual(hollow.map(({ m }) => m), [1, 2, 4]);
});
