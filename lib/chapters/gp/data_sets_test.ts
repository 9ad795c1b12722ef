import assert from "node:assert/strict";
import { studySurvey } from "../../models/gp/simulate.ts";
import gpStudy from "../../models/gp/study.ts";
import { range } from "../../numeric/arrays.ts";
import { fingerprint } from "../../store/fingerprint.ts";
import { GP_SCHEDULE } from "../../sweep/schedules.ts";
import { stored } from "../../store/stored.ts";
import { assertClose } from "../../testing/assert.ts";
import { readOrigin, readPredicted } from "../common/predicted.ts";
import { DESIGN, isLikePaper, predictDataSet } from "./data_sets.ts";
import { MAIN } from "./stored.ts";

const SETS = readPredicted("gp-data-sets.csv");

Deno.test("the rule needs both an ESS above 500 and a peak from 100 to 400", () => {
  const cases = [[501, 100], [501, 400], [500, 200], [900, 99], [900, 401]];
  const verdicts = cases.map(([ess, peak]) => isLikePaper({ ess, peak_at_200: peak }));
  assert.deepEqual(verdicts, [true, true, false, false, false]);
});

Deno.test("the main data set is the rule's first, at either end of the Monte Carlo error", () => {
  assert.deepEqual(SETS.map(({ seed }) => seed), range(1, DESIGN.dataSets));
  for (const end of ["", "_low", "_high"]) {
    const first = SETS.find((set) => {
      return isLikePaper({ ess: set["ess" + end], peak_at_200: set["peak_at_200" + end] });
    });
    assert.equal(first.seed, 6);
  }
  const { options, plan, fingerprint: recorded } = stored(MAIN).settings;
  assert.deepEqual([options.survey, plan], [studySurvey(6), GP_SCHEDULE]);
  assert.equal(fingerprint(gpStudy(options), 1), recorded);
});

Deno.test("no data set beats τ = 2 E W² − 1, or peaks at the end of its curve", () => {
  for (const { seed, ess, second_moment, peak, peak_at_200 } of SETS) {
    assert.ok(2e6 / ess > 2 * second_moment - 1, `seed ${seed}`);
    assert.ok(Math.max(peak, peak_at_200) < 2 ** 14, `seed ${seed}`);
  }
});

Deno.test("a stored row is made again", () => {
  const row = SETS[7];
  const again = predictDataSet(row.seed, row.cost_ratio, readOrigin("data-sets.json").seed);
  assert.deepEqual(Object.keys(again), Object.keys(row));
  for (const [name, value] of Object.entries(row)) assertClose(again[name], value, 1e-4, name);
});
