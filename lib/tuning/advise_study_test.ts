import assert from "node:assert/strict";
import { randomWalk } from "../mcmc/proposals.ts";
import { completeStudy } from "../mcmc/spec.ts";
import { dot, times } from "../numeric/arrays.ts";
import { assertClose } from "../testing/assert.ts";
import { adviseStudy } from "./advise_study.ts";
import { forecastStudy } from "./study_pilot.ts";
import { noiseFreeAcceptance } from "../advice/walk.ts";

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

/** An estimator whose log is normal with variance `noise`/m, and is zero with under `least` particles. */
function filtered(noise, least = 1) {
  const { proposal, start, model: { logPrior } } = spreading(1.4);
  const estimator = (m) => (_, rng) =>
    m < least ? -Infinity : Math.sqrt(noise / m) * rng.normal() - noise / m / 2;
  return { model: { logPrior }, estimator, proposal, start };
}

Deno.test("for an estimator of its own, the pilot finds a size at which the noise is moderate", async () => {
  for (const [noise, least] of [[20, 1], [5000, 500]]) {
    const { forecast } = await forecastStudy(completeStudy(filtered(noise, least)), {});
    const { particles, matchedVariance, remakeAt, points } = forecast.pilot;
    assert.ok(noise / particles > 0.3 && noise / particles < 2.5, `${particles} for ${noise}`);
    // Four standard errors of a variance from 2,000 estimates.
    assertClose(matchedVariance * particles / noise, 1, 0.16);
    assert.deepEqual([remakeAt, points], [null, 20]);
  }
});

Deno.test("a filter's advice is timed, and has no guarantee", async () => {
  const advice = await adviseStudy(filtered(300, 20), { size: 500 });
  assert.ok(advice.unit === "seconds" && advice.cost.perSample > 0);
  assert.ok(advice.m > 100 && !("guarantee" in advice));
});

Deno.test("an estimator that more particles do not help is refused", async () => {
  await assert.rejects(adviseStudy(filtered(1, Infinity)), /Even with m = 100000/);
});

Deno.test("a short chain that is given is not run again", async () => {
  const chain = { points: times(20, (i) => [i / 10, 0, 0]), m: 100, acceptance: 0.2 };
  const study = { ...completeStudy(filtered(100)), proposal: { draw: assert.fail } };
  const { forecast } = await forecastStudy(study, { chain });
  assert.deepEqual([forecast.pilot.particles, forecast.pilot.points], [100, 20]);
});

Deno.test("a study with no proposal gets a learnt walk, however far off its start", async () => {
  const { model, estimator } = filtered(100);
  const advice = await adviseStudy({ model, estimator, start: [30, -30] }, { size: 500 });
  assert.deepEqual([advice.pilot.points, advice.walk.dimension, advice.warnings], [20, 2, []]);
  assert.ok(advice.walk.acceptance > 0.2 && advice.walk.acceptance < 0.6);
});

Deno.test("a slip in the model reaches the advice's warnings", async () => {
  const logWeights = (_, m) => times(m, () => Math.log(2 * Math.random()));
  const study = { ...spreading(1), model: { logPrior: (x) => -dot(x, x) / 2, logWeights } };
  const { warnings } = await adviseStudy(study, { at: [0, 0, 0], size: 1000 });
  assert.match(warnings.join(), /Math\.random/);
});
