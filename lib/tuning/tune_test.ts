import assert from "node:assert/strict";
import { randomWalk } from "../mcmc/proposals.ts";
import { averaging, filtering, NO_STARTUP, standardNormal } from "../testing/tuning/studies.ts";
import { tune } from "./tune.ts";

const START = [1, 1, 1];
const WITH_STARTUP = { startup: 30, perSample: 1 };

async function counted(options, noise) {
  const study = averaging(standardNormal, START, noise);
  const tuning = await tune(study, { seed: 1, ...options });
  return { ...tuning, used: study.calls.samples };
}

Deno.test("three normal parameters take under 15,000 estimates, and a pilot only if it can matter", async () => {
  const guaranteed = await counted({ cost: { startup: 1, perSample: 9 } });
  const listed = await counted({ cost: WITH_STARTUP, chooseM: false });
  const piloted = await counted({ cost: WITH_STARTUP });
  assert.deepEqual([guaranteed.m, guaranteed.warmUpM, guaranteed.basis], [1, 1, "guarantee"]);
  assert.equal(listed.used, guaranteed.used);
  assert.ok(piloted.used > guaranteed.used && piloted.used < 15_000, String(piloted.used));
  assert.ok(piloted.m > 4 && piloted.m <= piloted.advice.range[1]);
  assert.deepEqual(piloted.independence, guaranteed.independence);
});

Deno.test("an exact likelihood gets m = 1, whatever the costs", async () => {
  const cost = { startup: 1, perSample: 1e-6 };
  const exact = [
    averaging(standardNormal, [0], { sd: 0 }),
    filtering(standardNormal, [0], { variance: () => 0 }),
  ];
  for (const study of exact) {
    const { m, basis } = await tune(study, { seed: 1, cost });
    assert.deepEqual([m, basis], [1, "exact"]);
  }
});

Deno.test("an estimator always gets a pilot, and a larger m under independence moves than under a walk", async () => {
  const study = filtering(standardNormal, [0, 0, 0, 0, 0, 0], { variance: () => 300 });
  const mixed = await tune(study, { seed: 1, cost: NO_STARTUP });
  const proposal = randomWalk(study.start.map(() => 1));
  const walk = await tune({ ...study, proposal }, { seed: 1, cost: NO_STARTUP });
  assert.equal(mixed.basis, "pilot");
  // The best variance is about 0.85 for a perfect proposal, and 1.7 for a walk on six parameters.
  assert.ok(mixed.advice.m > 1.3 * walk.advice.m, `${mixed.advice.m} and ${walk.advice.m}`);
  assert.ok(mixed.warmUpM < 2 * mixed.m);
});

/** Tunes until `samples` estimates have been made, and gives the journal as it would be stored. */
async function interrupted(samples, options) {
  const stop = new AbortController();
  const study = averaging((x) => {
    if (study.calls.samples >= samples) stop.abort();
    return standardNormal(x);
  }, START);
  const journal = { results: [] };
  await assert.rejects(
    tune(study, { ...options, journal, progress: { signal: stop.signal } }),
    /aborted/,
  );
  return { journal: JSON.parse(JSON.stringify(journal)), used: study.calls.samples };
}

Deno.test("stopped at any stage, tuning loses no estimate and ends as if unbroken", async () => {
  const options = { seed: 1, cost: WITH_STARTUP };
  const { used, ...whole } = await counted(options);
  for (const samples of [50, used / 2, used - 500]) {
    const first = await interrupted(samples, options);
    const { used: usedAfter, ...resumed } = await counted({ ...options, journal: first.journal });
    assert.deepEqual(resumed, whole);
    // Three estimates look for latent values in x, and are not journalled.
    assert.ok(first.used + usedAfter <= used + 3);
  }
});

Deno.test("the journal of another seed, or of an earlier release, is not used", async () => {
  const options = { seed: 1, cost: NO_STARTUP };
  const whole = await counted(options);
  const { journal } = await interrupted(500, { ...options, seed: 2 });
  assert.deepEqual(await counted({ ...options, journal }), whole);
  assert.deepEqual(await counted({ ...options, journal: { results: [[1, 1, 1], 0.9] } }), whole);
});

Deno.test("a time limit that has passed still gives a sampler, and names what it cut short", async () => {
  const fractions = [];
  const progress = { onProgress: (fraction) => fractions.push(fraction) };
  const { cutShort, cautions, used, walk, m } = await counted({ seconds: 1e-9, progress });
  assert.deepEqual(cutShort.slice(0, 2), ["finding the posterior", "learning the proposal"]);
  assert.ok(used < 50 && m >= 1 && walk.covariance.flat().every(Number.isFinite));
  assert.deepEqual([cautions, fractions.at(-1)], [[], 1]);
  assert.equal((await counted({ seconds: 1e6, cost: NO_STARTUP })).cutShort, undefined);
});
