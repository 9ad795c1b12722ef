import assert from "node:assert/strict";
import { NOTES } from "../../diagnostics/notes.ts";
import { judge, storedEvidence } from "./claims.ts";

const STORED = storedEvidence();

function verdictWith(change) {
  return judge({ ...STORED, ...change }).claims[0].verdict;
}

function reconstructionsWith(change) {
  return judge({ ...STORED, ...change }).reports.map(({ reconstruction }) => reconstruction);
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

Deno.test("at the paper's σ, m = 1 must be close to every rival, in runs with no warning", () => {
  assert.equal(verdictWith({}), "Reproduced");
  assert.equal(verdictWith({ quiet: withEss(STORED.quiet, 7, 12) }), "Differs");
  assert.equal(verdictWith({ quiet: withEss(STORED.quiet, 2, 2.7) }), "Undecided");
  assert.equal(verdictWith({ quiet: stuckAt(STORED.quiet, 1) }), "Undecided");
  const { finding } = judge({ ...STORED, quiet: withEss(STORED.quiet, 7, 12) });
  assert.match(finding, /do not show/);
});

Deno.test("with a noisy estimator, only trusted runs can show that more samples gain little", () => {
  const { sweep, long } = STORED.noisy;
  const verdictOf = (rows) => verdictWith({ noisy: { sweep, long: { rows } } });
  assert.equal(verdictOf(withEss(long.rows, 1, 0.5)), "Differs");
  assert.equal(verdictOf(sweep.rows), "Undecided");
});

Deno.test("our side of each report follows the evidence", () => {
  const [peak, table] = reconstructionsWith({ quiet: withEss(STORED.quiet, 7, 12) });
  assert.match(peak, /^m = 7\./);
  assert.match(table, /overlap 9 of the 10/);
  assert.match(reconstructionsWith({ cost: { startup: 2, perSample: 1 } })[2], /about 4 times/);
});

Deno.test("neither a retiming nor a miss of Table 1 changes the verdict", () => {
  assert.equal(verdictWith({ cost: { startup: 50, perSample: 1 } }), "Reproduced");
  assert.equal(verdictWith({ quiet: withEss(STORED.quiet, 5, 1.5) }), "Reproduced");
});
