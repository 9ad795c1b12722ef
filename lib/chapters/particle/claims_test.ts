import assert from "node:assert/strict";
import { NOTES } from "../../diagnostics/notes.ts";
import { times } from "../../numeric/arrays.ts";
import { stored } from "../../store/stored.ts";
import { assertClose } from "../../testing/assert.ts";
import { measuredShare } from "./advice.ts";
import { bestWithPerfectProposals } from "./best_variance.ts";
import { gatherEvidence, judge } from "./claims.ts";
import { boundOnStar, efficiencyFigure } from "./figures.ts";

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
  assert.deepEqual(verdicts, ["Agrees", "Agrees", "Agrees", "Agrees", "Reproduced"]);
});

Deno.test("a formula fails if it misses in one case, and the finding changes with it", () => {
  const miss = { formula: 1, direct: 1.000001 };
  assert.equal(verdictOn("average", { averages: [...SOUND.averages, miss] }), "Fails");
  assert.equal(verdictOn("filter", { filters: [...SOUND.filters, miss] }), "Fails");
  assert.match(judge({ ...SOUND, filters: [miss] }).finding, /not every check/);
});

Deno.test("the growth fails for a negative coefficient, or for terms that shrink", () => {
  assert.equal(verdictOn("growth", withCoefficients([3, 6, 4])), "Agrees");
  assert.equal(verdictOn("growth", withCoefficients([-3, -6, -4])), "Fails");
  assert.equal(verdictOn("growth", withCoefficients([3, 6, 1])), "Fails");
});

Deno.test("the early gain fails for a single average, and the limit for a huge second term", () => {
  assert.equal(verdictOn("earlyGain", withCoefficients([5])), "Fails");
  const slow = times(30, (i) => 1000 ** i);
  assert.equal(verdictOn("earlyGain", withCoefficients(slow)), "Fails");
});

Deno.test("the best m is above 1 only if a trusted run beats the bound at m = 1", () => {
  const stuck = SOUND.rows.map((row) => ({ ...row, note: NOTES.sticks }));
  assert.equal(verdictOn("bestM", { rows: stuck }), "Undecided");
  const noiseFree = () => 1;
  const theory = { ...SOUND.theory, bounds: { filter: noiseFree } };
  assert.equal(verdictOn("bestM", { theory, rows: [runWith(8, 9000)] }), "Undecided");
  const rows = [runWith(1, 8000), runWith(8, 9000)];
  assert.equal(verdictOn("bestM", { theory, rows }), "Differs");
});

Deno.test("the figure leaves out runs by their warnings alone, and the rest lie under the ceiling", () => {
  const drawn = (rows) => efficiencyFigure(SOUND.theory, rows, 1).plots[0].layers[2].data;
  const ceiling = boundOnStar(SOUND.theory, "filter");
  assert.ok(drawn(SOUND.rows).length > 2);
  assert.ok(drawn(SOUND.rows).every(({ x, low }) => low < ceiling(x)));
  const unwarned = SOUND.rows.map((row) => ({ ...row, note: "" }));
  assert.ok(drawn(unwarned).some(({ x, low }) => low > ceiling(x)));
});

Deno.test("with perfect proposals the best variance is the 0.92² of Pitt, Silva, Giordani and Kohn", () => {
  assertClose(Math.sqrt(bestWithPerfectProposals()), 0.92, 0.01);
});

const oursOn = (change) => judge({ ...SOUND, ...change }).ours.map(({ verdict }) => verdict);

Deno.test("the prediction finds the 3.283 and 7.001% of Sherlock, Thiery, Roberts and Rosenthal", () => {
  // Binning log W adds about 0.01 to its variance, and the search's parabolas err by less.
  assertClose(SOUND.limit.variance, 3.283, 0.005);
  assertClose(100 * SOUND.limit.acceptance, 7.001, 0.005);
});

Deno.test("our own claims hold, and fail for a wrong limit or a poor number of particles", () => {
  assert.deepEqual(oursOn({}), ["Agrees", "Reproduced"]);
  assert.equal(oursOn({ limit: { ...SOUND.limit, variance: 3.2 } })[0], "Fails");
  assert.equal(oursOn({ limit: { ...SOUND.limit, acceptance: 0.072 } })[0], "Fails");
  const { rows } = stored("systematic-filter");
  const at = (m) => oursOn({ advised: { m, share: measuredShare(rows, m, 0) } })[1];
  assert.deepEqual([100, 2, 5000].map(at), ["Differs", "Undecided", "Undecided"]);
});

Deno.test("a share is read off the runs under the given cost", () => {
  const rows = [runWith(10, 1000), runWith(40, 2000)];
  assertClose(measuredShare(rows, 40, 0).value, 0.5);
  assertClose(measuredShare(rows, 20, 0).value, Math.SQRT1_2);
  assertClose(measuredShare(rows, 10, 110).value, (1000 / 120) / (2000 / 150));
});
