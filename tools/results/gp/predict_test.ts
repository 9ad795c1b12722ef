import assert from "node:assert/strict";
import { secondMoment } from "../../../lib/advice/noise_law.ts";
import { GP_SCHEDULE } from "../../../lib/sweep/schedules.ts";
import { assertClose } from "../../../lib/testing/assert.ts";
import { readPredicted } from "../../../lib/chapters/common/predicted.ts";
import { predictedAt } from "../../../lib/chapters/gp/curve.ts";
import { MAIN, predictedCurve, storedWeightLaw } from "../../../lib/chapters/gp/stored.ts";

import { predictScale } from "./predict.ts";

for (const folder of ["gp", MAIN]) {
  const curve = predictedCurve(folder);

  Deno.test(`${folder}.csv has the paper's values of m, and follows from the stored weights`, () => {
    const rows = readPredicted(`${folder}.csv`);
    const law = storedWeightLaw(folder);
    assert.deepEqual(rows.map(({ m }) => m), GP_SCHEDULE.map(({ m }) => m));
    for (const { m, inefficiency } of rows) assertClose(predictedAt(curve, m), inefficiency, 1e-3);
    // The file interpolates between doublings, and this solves at m itself.
    const solved = predictScale(law, 1000, 0.9);
    assertClose(rows.find(({ m }) => m === 1000).inefficiency, solved.inefficiency, 0.01);
    // No sampler with these weights can do better than 2 E W² − 1.
    assert.ok(rows[0].inefficiency > 2 * secondMoment(law) - 1);
  });
}
