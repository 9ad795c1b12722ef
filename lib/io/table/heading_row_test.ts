import assert from "node:assert/strict";
import { assertRefuses } from "../../testing/assert.ts";
import { parseEstimates } from "../pilot/estimates.ts";
import { parseSurvey } from "../survey/survey.ts";

const SITES = "1.5,2.5,20,3\n3.5,-4.5,30,5\n2.5,0.5,25,5\n6.5,1.5,10,0\n";
const { survey: SURVEY } = parseSurvey(SITES);
const LOGS = "-1.5\n-2.5\n-3.5\n-2\n";
const LABELLED = "a,-1.5\na,-2.5\nb,-3.5\nb,-2\n";

function assertPilot(text, column, by, warning = /^$/) {
  const { estimates, warnings } = parseEstimates(text, "log", column, by);
  assert.deepEqual([...estimates], [-1.5, -2.5, -3.5, -2], text);
  assert.match(warnings.join(), warning, text);
}

function assertSurvey(text, columns, warning = /^$/) {
  const { survey, warnings } = parseSurvey(text, columns);
  assert.deepEqual(survey, SURVEY, text);
  assert.match(warnings.join(), warning, text);
}

Deno.test("a row of units leaves the header in place", () => {
  for (const units of ["km,km,people,people", "degrees E,degrees N,count,cases", "[m],[m],,"]) {
    assertSurvey(`x,y,trials,successes\n${units}\n${SITES}`);
    assertSurvey(`A survey\nlon,lat,n,pos\n${units}\n${SITES}`, ["lon", "lat", "n", "pos"]);
  }
  for (const units of ["nats", "(natural log)", "log scale"]) {
    assertPilot(`value\n${units}\n${LOGS}`, "value");
    assertPilot(`point,loglik\nname,${units}\n${LABELLED}`, "", "point");
    assertPilot(`nll\n${units}\n${LOGS}`, "", "", /^The column is called "nll"/);
  }
});

Deno.test("other text under the header is refused or doubted, by its line", () => {
  const doubt = /^Line 2, .* has text under the header/;
  assertSurvey(`x,y,trials,successes\nchains,chains,herds,sick\n${SITES}`, undefined, doubt);
  assertSurvey(`x,y,trials,successes\n?,?,?,?\n${SITES}`, ["1", "2", "3", "4"], doubt);
  for (const text of ["failed", "Error in solve(x)", "failed\nfailed"]) {
    assertPilot(`loglik\n${text}\n${LOGS}`, "", "", doubt);
    assertPilot(`z\n${text}\n${LOGS}`, "z", "", doubt);
  }
  assertPilot(`p,w\nc,timeout\n${LABELLED}`, "", "p", doubt);
  assertRefuses(() => assertPilot(`p,w\na,timeout\n${LABELLED}`), /Line 2 has the text "timeout"/);
  assertRefuses(() => assertPilot(`w\nabout -1.2\n${LOGS}`), /Line 2 has the text "about/);
});

Deno.test("a title or a row of groups above the header stays a title", () => {
  for (const title of ["Place,Place,Counts,Counts", "Loa,Cameroon,spring,final", "A survey,,,"]) {
    assertSurvey(`${title}\nx,y,trials,successes\n${SITES}`);
  }
  assertSurvey(`Place,Place,Counts,Counts\na,b,c,d\n${SITES}`, ["1", "2", "3", "4"]);
  for (const top of ["Pilot\nloglik", "Pilot\nx", "Log likelihoods of run 3\nz", "Pilot\n\nz"]) {
    assertPilot(`${top}\n${LOGS}`);
  }
  for (const title of ["Pilot", "Log likelihoods"]) assertPilot(`${title}\np,z\n${LABELLED}`);
  assertPilot(`Pilot\ncount\n${LOGS}`, "count");
  assertPilot(`Pilot results\np z\n${LABELLED.replaceAll(",", " ")}`);
});

Deno.test("a negative number in an accounting format is refused with that cause", () => {
  const pilots = [
    "w\n(1.8)\n2.5\n0.5\n1.5\n",
    "(1.8)\n2.5\n0.5\n1.5\n",
    "w\n1.5\n(1.8)\n(2.5)\n(1,250.5)\n",
    "i;w\n1;(1,8)\n2;(2,5)\n3;(3,5)\n4;(1,5)\n5;(2,0)\n6;(2,1)\n",
    "p;w\na;(1,8)\nb;(2,5)\n",
    "w\n1.8-\n2.5-\n",
  ];
  for (const text of pilots) assertRefuses(() => parseEstimates(text), /Line \d .* accounting/);
  for (const cell of ["(4.5)", "(4)"]) {
    assertRefuses(() => parseSurvey(SITES.replace("-4.5", cell)), /Line 2 .* in parentheses/);
  }
  assertPilot("w,se\n-1.5,(0.1)\n-2.5,(0.2)\n-3.5,(0.3)\n-2,(0.4)\n");
});

Deno.test("spaces around a quoted cell change nothing, at either end of a line or the file", () => {
  for (const mark of [",", ";", "\t"]) {
    const rows = SITES.trim().split("\n").map((row) => row.replaceAll(",", mark));
    const header = ["x", "y", "trials", "successes"].join(mark);
    const name = `"Camp${mark} north"`;
    assertSurvey(
      [`  "site"${mark}${header}`, ...rows.map((row) => ` ${name}${mark}${row}`)].join("\n"),
    );
    const last = [`${header}${mark}site`, ...rows.map((row) => `${row}${mark} ${name} `)].join(
      "\n",
    );
    for (const end of ["", "  ", "\n", "\n "]) assertSurvey(last + end);
  }
  assertRefuses(() => assertPilot('w,p\n-1.5,a\n-2.5,b\n-3.5,"c '), /Line 4 has a quotation mark/);
});
