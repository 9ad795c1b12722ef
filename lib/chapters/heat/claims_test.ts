import assert from "node:assert/strict";
import { NOTES } from "../../diagnostics/notes.ts";
import { judge, storedEvidence } from "./claims.ts";

const STORED = storedEvidence();
const PLACES = { peak: 0, table: 1, cost: 2, littleGain: 3 };

function verdictOn(claim, change = {}) {
  return judge({ ...STORED, ...change }).claims[PLACES[claim]].verdict;
}

function withEss(rows, m, factor) {
  return rows.map((row) => {
    if (row.m !== m) return row;
    const [ess, low, high] = [row.ess, row.ess_low, row.ess_high].map((each) => each * factor);
    return { ...row, ess, ess_low: low, ess_high: high };
  });
}

function stuckAt(rows, m) {
  return rows.map((row) => row.m === m ? { ...row, note: NOTES.sticks } : row);
}

Deno.test("the peak at m = 1 must be clear of every rival, in runs that can be trusted", () => {
  assert.equal(verdictOn("peak"), "Reproduced");
  assert.equal(verdictOn("peak", { quiet: withEss(STORED.quiet, 7, 10) }), "Differs");
  assert.equal(verdictOn("peak", { quiet: withEss(STORED.quiet, 2, 2.1) }), "Undecided");
  assert.equal(verdictOn("peak", { quiet: stuckAt(STORED.quiet, 1) }), "Undecided");
  const { finding } = judge({ ...STORED, quiet: withEss(STORED.quiet, 7, 10) });
  assert.match(finding, /does not show/);
});

Deno.test("agreement with Table 1 decides nothing, and a miss counts against it", () => {
  assert.equal(verdictOn("table"), "Undecided");
  assert.equal(verdictOn("table", { quiet: withEss(STORED.quiet, 5, 1.5) }), "Differs");
});

Deno.test("the cost is proportional to m only if the start-up is a small part of a sample", () => {
  const verdictAt = (low, value, high) => {
    const cost = { startup: value, perSample: 1, ratio: { low, value, high } };
    return verdictOn("cost", { cost });
  };
  // (r + 10)/(r + 1) = 8 at r = 2/7.
  assert.equal(verdictAt(0.1, 0.2, 0.28), "Reproduced");
  assert.equal(verdictAt(0.28, 0.4, 0.6), "Undecided");
  assert.equal(verdictAt(0.29, 0.4, 0.6), "Differs");
});

Deno.test("with a noisy estimator, only trusted runs can show that more samples gain little", () => {
  const { sweep, long } = STORED.noisy;
  const verdictWith = (rows) => verdictOn("littleGain", { noisy: { sweep, long: { rows } } });
  assert.equal(verdictWith(long.rows), "Reproduced");
  assert.equal(verdictWith(withEss(long.rows, 1, 0.5)), "Differs");
  assert.equal(verdictWith(sweep.rows), "Undecided");
  // A run that beats the prediction so far is doubted, though it has no note.
  assert.equal(verdictWith(withEss(long.rows, 1, 2)), "Undecided");
});
