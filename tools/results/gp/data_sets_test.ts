import assert from "node:assert/strict";
import { studySurvey } from "../../../lib/models/gp/simulate.ts";
import gpStudy from "../../../lib/models/gp/study.ts";
import { range } from "../../../lib/numeric/arrays.ts";
import { fingerprint } from "../../../lib/store/fingerprint.ts";
import { GP_SCHEDULE } from "../../../lib/sweep/schedules.ts";
import { stored } from "../../../lib/store/stored.ts";
import { assertClose } from "../../../lib/testing/assert.ts";
import { readOrigin, readPredicted } from "../../../lib/chapters/common/predicted.ts";
import { isLikePaper } from "../../../lib/chapters/gp/data_sets.ts";
import { DESIGN, predictDataSet } from "./data_sets.ts";
import { MAIN } from "../../../lib/chapters/gp/stored.ts";

const SETS = readPredicted("gp-data-sets.csv");

Deno.test("the rule picks the data seeds that a separate computation found to be like the paper's", () => {
  assert.deepEqual(SETS.filter(isLikePaper).map(({ seed }) => seed), [6, 11, 19, 23, 28]);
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
