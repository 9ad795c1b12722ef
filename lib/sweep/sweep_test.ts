import assert from "node:assert/strict";
import { Chain } from "./chain.ts";
import { MAX_BLOCKS } from "../diagnostics/blocks.ts";
import { randomWalk } from "../mcmc/proposals.ts";
import { sum } from "../numeric/arrays.ts";
import { assertRefuses, replacing } from "../testing/assert.ts";
import { inTemporaryFolder, untimed } from "../testing/folders.ts";
import toy from "../testing/toy_study.ts";
import { openLock } from "../store/files.ts";
import { plannedRuns } from "../store/plan.ts";
import { shareOf } from "./plan.ts";
import { GP_SCHEDULE } from "./schedules.ts";
import { readResults } from "../store/stored.ts";
import { sweep } from "./sweep.ts";

const MODULE = new URL("../testing/toy_study.ts", import.meta.url);
const SMALL = { m: [1, 3], iterations: 2000, replicates: 2 };
const edit = (path, change) => Deno.writeTextFileSync(path, change(Deno.readTextFileSync(path)));

/** Start a run, use up its first slice of time at the hundredth draw, and stop it there. */
async function interrupted(out) {
  const stop = new AbortController();
  const options = { m: 50, iterations: 2000, out };
  let draws = 0;
  function draw(x, rng) {
    draws++;
    if (draws === 100) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 250);
    return toy.proposal.draw(x, rng);
  }
  const control = { signal: stop.signal, onProgress: () => stop.abort() };
  const stopped = sweep({ ...toy, proposal: { draw } }, { ...options, ...control });
  await assert.rejects(stopped, { name: "AbortError" });
  return options;
}

Deno.test("results depend on the seed, and not on the workers or on the other runs", async () => {
  const expected = untimed(await sweep(toy, SMALL));
  assert.equal(new Set(expected.map((row) => row.mean)).size, 8);
  for (const workers of [1, 3]) {
    assert.deepEqual(untimed(await sweep(MODULE, { ...SMALL, workers })), expected);
  }
  assert.deepEqual(untimed(await sweep(toy, { ...SMALL, m: 3 })), expected.slice(4));
  assert.notDeepEqual(untimed(await sweep(toy, { ...SMALL, seed: 2 })), expected);
});

Deno.test("stored results read back whole, those without an ESS too", () =>
  inTemporaryFolder(async (out) => {
    const rows = await sweep({ ...toy, quantities: { ...toy.quantities, constant: () => 1 } }, {
      ...SMALL,
      out,
    });
    assert.deepEqual(readResults(out), rows);
    assert.equal(rows[2].note, "never moved");
    assert.ok(rows.every(({ seconds }) => seconds > 0));
  }));

Deno.test("a stopped run carries on to the unbroken run's numbers, even past a failed write", () =>
  inTemporaryFolder(async (out) => {
    const options = await interrupted(out);
    const saved = Deno.readTextFileSync(`${out}/runs/m50-r1.checkpoint.json`);
    assert.ok(JSON.parse(saved).done < options.iterations);
    const write = Deno.writeTextFileSync;
    function writeTextFileSync(path, text) {
      write(path, text.slice(0, 9));
      throw new Error("No space left on device");
    }
    const onFullDisk = replacing(Deno, { writeTextFileSync }, () => sweep(toy, options));
    await assert.rejects(onFullDisk, /Cannot write .*No space left.*intact/);
    assert.equal(Deno.readTextFileSync(`${out}/runs/m50-r1.checkpoint.json`), saved);
    assert.deepEqual(
      untimed(await sweep(toy, options)),
      untimed(await sweep(toy, { ...options, out: undefined })),
    );
  }));

Deno.test("a damaged checkpoint is named, and a locked run is refused", () =>
  inTemporaryFolder(async (out) => {
    const options = await interrupted(out);
    const lock = openLock(`${out}/runs/.m50-r1.lock`);
    lock.lockSync(true);
    await assert.rejects(sweep(toy, options), /Another process is writing the run m = 50/);
    lock.close();
    edit(`${out}/runs/m50-r1.checkpoint.json`, (text) => text.replace('"done":', '"done":1'));
    await assert.rejects(sweep(toy, options), /m50-r1.checkpoint.json is damaged/);
  }));

Deno.test("other settings, a changed model, a damaged file and a later format are refused", () =>
  inTemporaryFolder(async (out) => {
    await sweep(toy, { ...SMALL, out });
    await assert.rejects(
      sweep(toy, { ...SMALL, out, seed: 2 }),
      /other settings: seed is 1 there and 2 here/,
    );
    await assert.rejects(
      sweep({ ...toy, proposal: randomWalk([1]) }, { ...SMALL, out }),
      /code has changed/,
    );
    edit(`${out}/summary.csv`, (text) => text.replace(",2000,", ",2001,"));
    assertRefuses(() => readResults(out), /summary.csv is damaged/);
    edit(`${out}/runs/m3-r2.csv`, (text) => text.slice(0, -20));
    await assert.rejects(sweep(toy, { ...SMALL, out }), /m3-r2.csv is damaged/);
    edit(`${out}/settings.json`, (text) => text.replace(/"format": \d/, '"format": 99'));
    assertRefuses(() => readResults(out), /format 99/);
  }));

Deno.test("a worker's error reaches the caller and spares the finished runs", () =>
  inTemporaryFolder(async (out) => {
    await assert.rejects(
      sweep(MODULE, { m: [1, 13, 20], iterations: 100, workers: 1, out }),
      /m = 13, replicate 1: unlucky/,
    );
    assert.deepEqual(readResults(out).map((row) => row.m), [20, 20]);
  }));

Deno.test("a run's state stays bounded however long the run", () => {
  const { series } = new Chain(toy, { m: 1, replicate: 1, iterations: 1e12, seed: 1 }, () => 0)
    .snapshot();
  assert.ok(series.every(({ sums }) => sums.length <= MAX_BLOCKS));
});

Deno.test("the paper's schedule has its totals, and shards share it out exactly", () => {
  const runs = plannedRuns(GP_SCHEDULE, 1);
  const shares = [1, 2, 3, 4, 5].flatMap((index) => shareOf(runs, { index, count: 5 }));
  assert.equal(runs.length, 24);
  assert.equal(sum(runs.map((run) => run.iterations)), 43.6e6);
  assert.deepEqual([shares.length, new Set(shares).size], [24, 24]);
});

Deno.test("a shorter run in the same folder is refused, with a call that works", () =>
  inTemporaryFolder(async (folder) => {
    const out = `${folder}/out`;
    await sweep(toy, { m: 1, iterations: 50, out });
    for (const change of [{ iterations: 20 }, { draws: 10 }]) {
      const wanted = { m: 1, iterations: 50, ...change };
      const { message } = await sweep(toy, { ...wanted, out }).catch((error) => error);
      assert.match(message, /is 50 there and 20 here|draws is not given there and 10 here/);
      const advised = JSON.parse(message.match(/sweep\(study, (.*)\)$/)[1]);
      assert.deepEqual(untimed(await sweep(toy, advised)), untimed(await sweep(toy, wanted)));
    }
    assert.equal(readResults(out)[0].iterations, 50);
  }));

Deno.test("progress counts the warm-up, and ends at 1", async () => {
  const stop = new AbortController();
  const signal = stop.signal;
  const early = { m: 1, warmup: 1e9, signal, onProgress: (fraction) => stop.abort(fraction) };
  const first = await sweep(toy, early).catch((fraction) => fraction);
  assert.ok(first > 0 && first < 1, String(first));
  const fractions = [];
  await sweep(toy, { ...SMALL, onProgress: (fraction) => fractions.push(fraction) });
  assert.equal(fractions.at(-1), 1);
});
