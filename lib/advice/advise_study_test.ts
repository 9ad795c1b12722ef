import assert from "node:assert/strict";
import { randomWalk } from "../mcmc/proposals.ts";
import { dot, times } from "../numeric/arrays.ts";
import { assertClose } from "../testing/assert.ts";
import { adviseStudy, forecastStudy } from "./advise_study.ts";
import { noiseFreeAcceptance } from "./walk.ts";

/** No noise at the mode, and more the further out the chain goes. */
function spreading(step) {
  return {
    name: "spreading",
    model: {
      logPrior: (x) => -dot(x, x) / 2,
      logWeights(x, m, rng) {
        const sd = Math.sqrt(dot(x, x) / 4);
        return times(m, () => sd * rng.normal() - sd * sd / 2);
      },
    },
    proposal: randomWalk([step, step, step]),
    start: [0, 0, 0],
    quantities: { x1: (x) => x[0] },
  };
}

Deno.test("the pilot's points come from a chain, which finds noise that the start hides", async () => {
  const advice = await adviseStudy(spreading(1.4));
  assert.deepEqual([advice.pilot.points, advice.walk.dimension, advice.unit], [20, 3, "seconds"]);
  assert.ok(advice.pilot.effectiveSize < 0.7 * advice.pilot.size);
  // Four standard errors of a rate over 1,000 iterations, with a little for the noise.
  assertClose(advice.walk.acceptance, noiseFreeAcceptance(3, 1.4), 0.08);
});

Deno.test("a point, a dimension and a rate that are given are used", async () => {
  const options = { at: [0, 0, 0], size: 2000, dimension: 9, acceptance: 0.4 };
  const { forecast } = await forecastStudy(spreading(1.4), options);
  assert.deepEqual([forecast.pilot.points, forecast.effectiveSize], [1, 2000]);
  assert.deepEqual(forecast.walk, { dimension: 9, acceptance: 0.4 });
});

Deno.test("a chain that does not move is no source of typical points", async () => {
  const { warnings } = await forecastStudy(spreading(30), { size: 2000 });
  assert.match(warnings.join(), /may not be typical/);
});

Deno.test("a study with an estimator of its own is refused", async () => {
  const study = { ...spreading(1), estimator: () => () => 0 };
  await assert.rejects(adviseStudy(study), /holds only for averages/);
});
