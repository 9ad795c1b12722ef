import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { isUntrusted, sticks } from "../diagnostics/notes.ts";
import { perThousand, relativeWidth } from "../chapters/heat/figures.ts";
import { TABLE_1 } from "../chapters/common/paper.ts";
import { studySurvey } from "../models/gp/simulate.ts";
import gpStudy from "../models/gp/study.ts";
import { SENSORS } from "../models/heat/solver.ts";
import heatStudy, { heatProblem } from "../models/heat/study.ts";
import { assertWithinError } from "../testing/assert.ts";
import { fingerprint } from "./fingerprint.ts";
import { plannedRuns } from "./plan.ts";
import { GP_SCHEDULE, HEAT_SCHEDULE } from "../sweep/schedules.ts";
import { dataFolder, stored } from "./stored.ts";
import { summaryCsv } from "./tables_text.ts";

Deno.test("every sweep in data/ is whole, and its summary.csv has the notes that its runs give", () => {
  const names = readdirSync(dataFolder(""));
  const sweeps = names.filter((name) => existsSync(dataFolder(`${name}/runs`)));
  assert.ok(sweeps.includes("gp"));
  for (const name of sweeps) {
    const { rows, runs, settings } = stored(name);
    assert.equal(runs.length, plannedRuns(settings.plan, settings.seed).length, name);
    const summary = Deno.readTextFileSync(dataFolder(`${name}/summary.csv`));
    assert.equal(summary.replaceAll("\r\n", "\n"), summaryCsv(rows), name);
  }
});

Deno.test("the stored runs that the prediction shows to flatter are noted, and sound ones are not", () => {
  for (const [name, largest] of [["gp", 400], ["noise-lognormal", 1], ["particle-filter", 4]]) {
    assert.ok(stored(name).rows.filter(({ m }) => m <= largest).every(sticks), name);
  }
  for (const name of ["heat", "gp-mode", "noise-gamma", "noise-hit-or-miss"]) {
    assert.deepEqual(stored(name).rows.filter(isUntrusted), [], name);
  }
});

Deno.test("the two stored studies are what today's code and schedules would make", () => {
  const gp = stored("gp").settings;
  const heat = stored("heat").settings;
  assert.deepEqual([gp.plan, heat.plan, gp.options.survey], [
    GP_SCHEDULE,
    HEAT_SCHEDULE,
    studySurvey(),
  ]);
  assert.equal(fingerprint(gpStudy(gp.options), 1), gp.fingerprint);
  assert.equal(fingerprint(heatStudy(), 1), heat.fingerprint);
});

Deno.test("the stored heat runs have the exact means, and intervals as narrow as the paper's", () => {
  const { rows } = stored("heat");
  const { exact } = heatProblem();
  rows.forEach((row, i) =>
    assertWithinError(row.mean, exact.fieldAt(SENSORS[i % SENSORS.length]).mean, row.mcse)
  );
  perThousand(rows).forEach((ours, i) =>
    assert.ok(relativeWidth(ours) <= relativeWidth(TABLE_1[i]), `m = ${ours.m}`)
  );
});
