import assert from "node:assert/strict";
import { stored } from "../../study/stored.ts";
import * as claims from "./claims.ts";
import { costWithRatio, predictedAt } from "./curve.ts";
import { storedEvidence } from "./evidence.ts";
import { independenceClaim, scaleClaim } from "./sampler_claims.ts";
import { independenceComparisons, scaleComparisons } from "./samplers.ts";

function costOf(ratio, low = ratio, high = ratio) {
  return { ...costWithRatio(ratio), ratio: { value: ratio, low, high } };
}

// The stored timings change with the machine, so the cost is fixed here.
const EVIDENCE = { ...storedEvidence(), cost: costOf(50) };

function verdict(claim, changes = {}) {
  return claim({ ...EVIDENCE, ...changes }).verdict;
}

function curveWith(inefficiency) {
  return EVIDENCE.curve.map((row) => ({ ...row, inefficiency: inefficiency(row.m) }));
}

/** The same rows, as if each had measured this τ to within 1%. */
function measuring(rows, inefficiency) {
  return rows.map((row) => {
    const ess = row.iterations / inefficiency(row.m);
    return { ...row, ess, ess_low: ess / 1.01, ess_high: ess * 1.01, note: "" };
  });
}

Deno.test("the stored evidence gives the verdicts that the chapter's text describes", () => {
  const { finding, claims: all } = claims.findingsFrom(EVIDENCE);
  const initials = all.map(({ verdict }) => verdict[0]).join("");
  assert.equal(initials, "RRRRUDDRUU");
  assert.match(finding, /from 1 to about 2\d0\b.*prediction/);
});

Deno.test("an acceptance rate that rises too fast contradicts Remark 1", () => {
  const tripled = (error) =>
    EVIDENCE.rows.map((row) => {
      return row.m === 2 ? { ...row, acceptance: 0.02, acceptance_se: error } : row;
    });
  assert.equal(verdict(claims.remarkClaim, { rows: tripled(1e-4) }), "Differs");
  assert.equal(verdict(claims.remarkClaim, { rows: tripled(0.02) }), "Undecided");
});

Deno.test("ESS* is not greatest at m = 1 if averaging gains more than m-fold", () => {
  const curve = curveWith((m) => 20 + 30_000 / m ** 2);
  assert.equal(verdict(claims.perSampleClaim, { curve }), "Differs");
  assert.match(claims.findingsFrom({ ...EVIDENCE, curve }).finding, /does not bear out/);
});

Deno.test("the claim on ESS* gives the peak of both of the runs' statistics", () => {
  assert.match(
    claims.perSampleClaim(EVIDENCE).computed,
    /geometric mean peaks at m = 1 and their slowest parameter at m = 3/,
  );
});

Deno.test("a cheap start-up neither dominates nor moves the peak", () => {
  assert.equal(verdict(claims.startupClaim, { cost: costOf(1) }), "Differs");
  assert.equal(verdict(claims.startupClaim, { cost: costOf(4, 2, 8) }), "Undecided");
  assert.equal(verdict(claims.perSecondClaim, { cost: costOf(0) }), "Differs");
  assert.equal(verdict(claims.perSecondClaim, { curve: curveWith(() => 20) }), "Differs");
});

Deno.test("the claims on the peak's place read one peak", () => {
  // With τ = a + b/m and a start-up of r, the best m is √(rb/a).
  const peakAt = (m, ratio) => ({
    curve: curveWith((each) => 1 + m * m / ratio / each),
    cost: costOf(ratio),
  });
  const both = (changes) => {
    return [claims.placeClaim, claims.matchedCostsClaim].map((claim) => verdict(claim, changes));
  };
  assert.deepEqual(both(peakAt(200, 200)), ["Reproduced", "Reproduced"]);
  assert.deepEqual(both(peakAt(40, 200)), ["Differs", "Differs"]);
  assert.deepEqual(both(peakAt(40, 40)), ["Differs", "Reproduced"]);
  assert.deepEqual(both(peakAt(200, 10)), ["Undecided", "Differs"]);
});

Deno.test("the run lengths suffice for lighter weights", () => {
  // 2,000,000 iterations give an ESS of 500 at τ = 4,000.
  const atFirst = (tau) => ({ curve: curveWith((m) => tau / m) });
  assert.equal(verdict(claims.leastEssClaim, atFirst(3900)), "Reproduced");
  assert.equal(verdict(claims.leastEssClaim, atFirst(4100)), "Differs");
});

Deno.test("replicates that agree show no error that matters, and single runs decide nothing", () => {
  const alike = measuring(EVIDENCE.rows, () => 100);
  const single = EVIDENCE.rows.filter(({ replicate }) => replicate === 1);
  assert.equal(verdict(claims.replicatesClaim, { rows: alike }), "Differs");
  assert.equal(verdict(claims.replicatesClaim, { rows: single }), "Undecided");
});

Deno.test("a prediction that misses the acceptance rates decides nothing", () => {
  const curve = EVIDENCE.curve.map((row) => ({ ...row, acceptance: row.acceptance * 1.3 }));
  const { perSampleClaim, perSecondClaim, matchedCostsClaim, leastEssClaim } = claims;
  for (const claim of [perSampleClaim, perSecondClaim, matchedCostsClaim, leastEssClaim]) {
    assert.equal(verdict(claim, { curve }), "Undecided", claim.name);
  }
});

Deno.test("the verdict on λ needs runs that are trusted, and intervals that are apart", () => {
  const rivalsAt = (inefficiency) => ({
    rows: measuring(EVIDENCE.rows, () => 10_000),
    rescaled: EVIDENCE.rescaled.map(({ lambda, rows }) => {
      return { lambda, rows: measuring(rows, () => inefficiency) };
    }),
  });
  assert.equal(verdict(scaleClaim, rivalsAt(9000)), "Reproduced");
  assert.equal(verdict(scaleClaim, rivalsAt(8000)), "Undecided");
  assert.equal(verdict(scaleClaim, rivalsAt(7000)), "Differs");
});

Deno.test("a run without a note is still doubted if it reports more than theory allows", () => {
  const rescaled = EVIDENCE.rescaled.map(({ lambda, rows }) => {
    return { lambda, rows: measuring(rows, () => 1000) };
  });
  const runs = scaleComparisons({ ...EVIDENCE, rescaled }).filter(({ lambda }) => lambda === 0.6);
  assert.deepEqual(runs.map(({ m, mixing }) => [m, mixing.hollow]), [[20, true], [200, false]]);
});

Deno.test("other studies' runs do not pass for the independence sampler's", () => {
  for (const name of ["noise-gamma", "heat", "gp-mode"]) {
    assert.equal(verdict(independenceClaim, { independence: stored(name).rows }), "Differs", name);
  }
});

Deno.test("an independence sampler is similar only if its ESS grows as the walk's does", () => {
  const rows = EVIDENCE.independence.map((row) => {
    return { ...row, acceptance: predictedAt(EVIDENCE.curve, row.m, "acceptance") };
  });
  const alike = measuring(rows, (m) => predictedAt(EVIDENCE.curve, m));
  const flat = measuring(rows, () => 50_000);
  assert.equal(verdict(independenceClaim, { independence: alike }), "Reproduced");
  assert.equal(verdict(independenceClaim, { independence: flat }), "Differs");
});

Deno.test("every stored run of the independence sampler is doubted", () => {
  const runs = independenceComparisons(EVIDENCE);
  assert.ok(runs.every(({ mixing }) => mixing.hollow));
  assert.ok(runs[0].mixing.value * runs[0].predicted.inefficiency > 20);
});
