import assert from "node:assert/strict";
import { parseSurvey } from "../../../../lib/io/survey/survey.ts";
import { PARAMETERS } from "../../../../lib/models/gp/definition.ts";
import { fitRemarks, surveySummary } from "./report.ts";

const UNIT_SDS = [1, 1, 1, 1, 1, 1];
const FILE = parseSurvey(
  "East,North,n,k\n1000,-5,20,3\n3000,5,30,9\n3000,5,10,2\n2000,0,40,11\n9999,9999,0,0\n",
  ["east", "north", "n", "k"],
);

/** A sound run at m = 10, in which every posterior has sd ½, and mean 0 unless one is given. */
function runWith(means, note = "") {
  return PARAMETERS.map((quantity) => (
    { m: 10, replicate: 1, quantity, mean: means[quantity] ?? 0, sd: 0.5, ess: 1000, note }
  ));
}

const remarksOn = (rows, sds = UNIT_SDS) => fitRemarks(FILE, sds, rows).join("\n");

Deno.test("a survey's summary counts what the fit uses, and says what it does not", () => {
  const summary = surveySummary(FILE, UNIT_SDS);
  assert.match(summary, /^Read 3 sites, 100 trials, 25 successes \(25%\)/);
  assert.match(summary, /no trials: 1 row.\nPooled .*: 1 row/);
  assert.match(summary, /East runs from 1000 to 3000.\nNorth runs from -5 to 5/);
});

Deno.test("the ranges are in the file's own units, from the largest m", () => {
  const best = runWith({ log_phi1: Math.log(0.25), log_phi2: Math.log(2) });
  const smallerM = runWith({ log_phi1: 2 }).map((row) => ({ ...row, m: 1 }));
  const remarks = remarksOn([...smallerM, ...best]);
  // The sites span 2000 by 10, and exp(1.645 × ½) is 2.276.
  assert.match(remarks, /along East: 500 \(220 to 1,1[34]\d\)/);
  assert.match(remarks, /along North: 20(\.0)? \(8.79, 45.5\)/);
  assert.doesNotMatch(remarks, /far out|conflict/);
});

Deno.test("a posterior mean far out in its prior gets a note, until the prior is wider", () => {
  const rows = runWith({ beta1: -2.8 });
  assert.match(remarksOn(rows), /mean of beta1 is 2.8 prior sds from 0.*--prior-sd 10\./);
  assert.doesNotMatch(remarksOn(rows, [10, 10, 10, 1, 1, 1]), /conflict/);
  assert.match(remarksOn(runWith({ log_phi2: -3 })), /log_phi2.*--prior-sd 10,10,10,3,3,3/);
});
