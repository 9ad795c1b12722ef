import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { inTemporaryFolder, untimed } from "../testing/folders.ts";
import { hitOrMiss, randomEffects, stateSpace } from "../testing/known_posteriors.ts";
import toy from "../testing/toy_study.ts";
import { readResults } from "../store/stored.ts";
import { sweep } from "./sweep.ts";

/** Costs are given, so that no test depends on a timing. */
const AUTO = { m: "auto", startup: 2e-6, perSample: 1e-6 };
const BARE = { model: toy.model, start: [8] };

for (const known of [stateSpace, randomEffects, hitOrMiss]) {
  Deno.test(`with no proposal and a poor start, ${known.name} gives its exact posterior`, async () => {
    const { study, exact } = known();
    const { means, covariance } = exact();
    const rows = await sweep(study, { ...AUTO, iterations: 15_000 });
    rows.forEach(({ mean, sd, ess }, i) => {
      const exactSd = Math.sqrt(covariance[i][i]);
      // At an ESS of 600, these are five standard errors of the mean and of the sd.
      assert.ok(ess > 600, `ESS ${ess}`);
      assert.ok(Math.abs(mean - means[i]) < 0.2 * exactSd, `mean ${mean}, not ${means[i]}`);
      assert.ok(Math.abs(sd / exactSd - 1) < 0.15, `sd ${sd}, not ${exactSd}`);
    });
  });
}

Deno.test("a folder keeps its tuning, and the stored command repeats the run", () =>
  inTemporaryFolder(async (out) => {
    const options = { m: "auto", iterations: 300, replicates: 2 };
    const rows = await sweep(BARE, { ...options, out });
    assert.deepEqual(await sweep(BARE, { ...options, out }), rows);
    assert.deepEqual(readResults(out).tuning, rows.tuning);
    const { command } = JSON.parse(Deno.readTextFileSync(`${out}/runs/m${rows[0].m}-r1.json`));
    const again = JSON.parse(command.match(/sweep\(study, (.*)\)$/)[1]);
    assert.deepEqual(untimed(await sweep(BARE, again)), untimed(rows));

    const listed = await sweep(BARE, { ...options, m: [rows[0].m, 500], out });
    assert.deepEqual(listed.slice(0, 2), rows.slice());
    await assert.rejects(sweep(BARE, { ...options, seed: 2, out }), /seed is 1 there and 2 here/);
    await assert.rejects(sweep({ ...BARE, start: [0, 0] }, { ...options, out }), /has changed/);
    await assert.rejects(sweep(BARE, { ...AUTO, startup: 9, out }), /startup is .* and 9 here/);
  }));

Deno.test("tuning that is stopped carries on from its journal", () =>
  inTemporaryFolder(async (out) => {
    const options = { ...AUTO, iterations: 300 };
    let estimates = 0;
    const stop = new AbortController();
    function logWeights(x, m, rng) {
      estimates++;
      if (estimates === 600) stop.abort();
      return toy.model.logWeights(x, m, rng);
    }
    const study = { ...BARE, model: { ...toy.model, logWeights } };
    await assert.rejects(sweep(study, { ...options, out, signal: stop.signal }), /aborted/);
    assert.ok(existsSync(`${out}/tuning.checkpoint.json`));
    const stoppedAt = estimates;
    const resumed = await sweep(study, { ...options, out });
    const resumedAt = estimates;
    assert.deepEqual(untimed(resumed), untimed(await sweep(study, options)));
    assert.ok(resumedAt - stoppedAt < estimates - resumedAt - 200);
    assert.ok(!existsSync(`${out}/tuning.checkpoint.json`));
  }));

Deno.test("a failure of tuning goes into the stored note", () =>
  inTemporaryFolder(async (out) => {
    const logPrior = ([x]) => -20 * (Math.abs(x) - 4) ** 2;
    await sweep({ model: { ...toy.model, logPrior }, start: [4] }, {
      ...AUTO,
      iterations: 500,
      out,
    });
    assert.match(readResults(out)[0].note, /separate modes/);
  }));

Deno.test("a folder that was not tuned, and a cost without auto, are refused", () =>
  inTemporaryFolder(async (out) => {
    await sweep(toy, { m: 1, iterations: 50, out });
    await assert.rejects(sweep(toy, { ...AUTO, out }), /a sweep that was not tuned.*-2/);
    await assert.rejects(sweep(toy, { ...AUTO, m: 2 }), /when m is auto/);
    await assert.rejects(sweep(toy, { m: "auto", startup: 1 }), /give all three/);
  }));
