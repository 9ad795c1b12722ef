import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { perThousand, relativeWidth } from "../chapters/heat/figures.ts";
import { TABLE_1 } from "../chapters/common/paper.ts";
import { studySurvey } from "../models/gp/simulate.ts";
import gpStudy from "../models/gp/study.ts";
import { SENSORS } from "../models/heat/solver.ts";
import heatStudy, { heatProblem } from "../models/heat/study.ts";
import { assertWithinError } from "../testing/assert.ts";
import { fingerprint } from "./load.ts";
import { plannedRuns } from "./plan.ts";
import { GP_SCHEDULE, HEAT_SCHEDULE } from "./schedules.ts";
import { dataFolder, readResults, stored } from "./stored.ts";

Deno.test("every folder in data/ is whole", () => {
  for (
    const { name } of [...Deno.readDirSync(dataFolder(""))].filter(({ isDirectory }) => isDirectory)
  ) {
    const { runs, settings } = stored(name);
    assert.equal(runs.length, plannedRuns(settings.plan, settings.seed).length, name);
  }
});

Deno.test("the two stored studies are what today's code and schedules would make", () => {
  const gp = stored("gp").settings, heat = stored("heat").settings;
  assert.deepEqual([gp.plan, heat.plan, gp.options.survey], [
    GP_SCHEDULE,
    HEAT_SCHEDULE,
    studySurvey(),
  ]);
  assert.equal(fingerprint(gpStudy(gp.options), 1), gp.fingerprint);
  assert.equal(fingerprint(heatStudy(), 1), heat.fingerprint);
});

Deno.test("the stored heat runs have the exact means, and intervals as narrow as the paper's", () => {
  const { rows } = stored("heat"), { exact } = heatProblem();
  rows.forEach((row, i) =>
    assertWithinError(row.mean, exact.fieldAt(SENSORS[i % SENSORS.length]).mean, row.mcse)
  );
  perThousand(rows).forEach((ours, i) =>
    assert.ok(relativeWidth(ours) <= relativeWidth(TABLE_1[i]), `m = ${ours.m}`)
  );
});

// Never regenerate this fixture: it stands for what users have stored.
Deno.test("a folder of format 1 opens", () => {
  const rows = readResults(fileURLToPath(new URL("../testing/fixtures/format-1", import.meta.url)));
  assert.deepEqual(rows.map(({ m, quantity, iterations }) => [m, quantity, iterations]), [[
    2,
    "x",
    20,
  ], [2, "=x², squared", 20]]);
});
