import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { checkRequest } from "../sweep/request.ts";
import { runSweep } from "../sweep/run_sweep.ts";
import { sweep } from "../sweep/sweep.ts";
import { assertRefuses, replacing } from "../testing/assert.ts";
import { inTemporaryFolder, untimed } from "../testing/folders.ts";
import toy from "../testing/toy_study.ts";
import { readResults } from "./stored.ts";

const read = (...parts) => Deno.readTextFileSync(join(...parts));

/** Start a sweep, and stop it after its first slice of time. */
function stopEarly(options) {
  const stop = new AbortController();
  const control = { signal: stop.signal, onProgress: () => stop.abort() };
  return assert.rejects(sweep(toy, { ...options, ...control }), { name: "AbortError" });
}

async function assertGivesUnbroken(options) {
  const unbroken = await sweep(toy, { ...options, out: undefined });
  assert.deepEqual(untimed(await sweep(toy, options)), untimed(unbroken));
  assert.deepEqual(untimed(readResults(options.out)), untimed(unbroken));
}

function shard(spec, options, index, count) {
  return runSweep({ spec }, checkRequest({ ...options, shard: { index, count } }), {
    watch: (_label, work) => work({}),
    folderFor: () => options.out,
    command: () => "a shard",
    commandFor: (out) => `a shard in ${out}`,
  });
}

Deno.test("after a run is lengthened by too much and stopped, both sound commands work", () =>
  inTemporaryFolder(async (out) => {
    const original = { m: 1, iterations: 100, draws: 10, out };
    await sweep(toy, original);
    const mistaken = { ...original, iterations: 1e10 };
    await stopEarly(mistaken);
    const reached = () => JSON.parse(read(out, "runs/m1-r1.checkpoint.json")).done;
    const stoppedAt = reached();
    await assertGivesUnbroken(original);
    await assertGivesUnbroken({ ...original, iterations: 200 });

    // In case the long run was meant after all, its work was kept.
    const shelved = JSON.parse(read(out, "runs/m1-r1.checkpoint-10000000000.json"));
    assert.equal(shelved.done, stoppedAt);
    await stopEarly(mistaken);
    assert.ok(reached() > stoppedAt);
  }));

Deno.test("a first run that was far too long can be asked for at the length that was meant", () =>
  inTemporaryFolder(async (out) => {
    await stopEarly({ m: 1, iterations: 1e10, out });
    await assertGivesUnbroken({ m: 1, iterations: 100, out });
  }));

Deno.test("an m that throws can be dropped or replaced, and one that finished cannot", () =>
  inTemporaryFolder(async (out) => {
    const options = { iterations: 100, out };
    await sweep(toy, { ...options, m: 1 });
    await assert.rejects(sweep(toy, { ...options, m: [1, 13] }), /unlucky/);
    await assertGivesUnbroken({ ...options, m: 1 });
    await assertGivesUnbroken({ ...options, m: [1, 3] });
    await assert.rejects(sweep(toy, { ...options, m: 1 }), /m is 1,3 there and 1 here/);
  }));

Deno.test("a folder in which no run got anywhere takes a mended model", () =>
  inTemporaryFolder(async (out) => {
    await assert.rejects(sweep({ ...toy, start: [5] }, { m: [1, 13], out }), /unlucky/);
    assert.ok(existsSync(join(out, "settings.json")));
    await assertGivesUnbroken({ m: 2, iterations: 100, out });
  }));

Deno.test("a second sweep that is refused changes nothing, and the first can be resumed", () =>
  inTemporaryFolder(async (out) => {
    const options = { m: 1, iterations: 1e10, out };
    const stop = new AbortController();
    const running = Promise.withResolvers();
    const first = sweep(toy, { ...options, signal: stop.signal, onProgress: running.resolve });
    await running.promise;
    const settings = read(out, "settings.json");
    for (const change of [{ iterations: 2e10 }, { m: 2 }, { seed: 2 }]) {
      await assert.rejects(sweep(toy, { ...options, ...change }), /Another process|seed is 1/);
      assert.equal(read(out, "settings.json"), settings);
    }
    stop.abort();
    await assert.rejects(first, { name: "AbortError" });
    await stopEarly(options);
  }));

Deno.test("deleting a damaged file, as its message says, lets the run be lengthened", () =>
  inTemporaryFolder(async (folder) => {
    await sweep(toy, { m: 1, iterations: 100, out: join(folder, "whole") });
    for (const name of ["m1-r1.state.json", "m1-r1.json"]) {
      const out = join(folder, name);
      cpSync(join(folder, "whole"), out, { recursive: true });
      Deno.writeTextFileSync(join(out, "runs", name), "{");
      const longer = { m: 1, iterations: 200, out };
      const { message } = await sweep(toy, longer).catch((error) => error);
      const [, named] = message.match(/^(.*) is damaged or was edited; delete it/);
      Deno.removeSync(named);
      await assertGivesUnbroken(longer);
    }
  }));

Deno.test("a slower shard is not sent to a folder of its own, nor its results called damaged", () =>
  inTemporaryFolder(async (out) => {
    const options = { m: [1, 2], iterations: 100, out };
    await shard(toy, options, 1, 2);
    assertRefuses(() => readResults(out), /no summary.csv yet; .*without --shard/);
    await assertGivesUnbroken(options);

    await shard(toy, { ...options, iterations: 200 }, 1, 2);
    assertRefuses(() => readResults(out), /older than the runs; .*without --shard/);
    const late = shard(toy, options, 2, 2);
    await assert.rejects(
      late,
      /200 there and 100 here.*Give this shard the settings that are there/,
    );
    await shard(toy, { ...options, iterations: 200 }, 2, 2);
    await assertGivesUnbroken({ ...options, iterations: 200 });
  }));

Deno.test("where a lock keeps nobody out, shards that tune at once agree on one tuning", () =>
  inTemporaryFolder(async (out) => {
    const options = { m: "auto", iterations: 50, replicates: 2, out };
    const bare = { ...toy, proposal: undefined };
    const partials = [];
    const write = Deno.writeTextFileSync;
    function writeTextFileSync(path, text) {
      partials.push(path);
      write(path, text);
    }
    const idleLocks = { lockSync() {}, tryLockSync: () => true };
    const both = () => Promise.all([1, 2].map((index) => shard(bare, options, index, 2)));
    const [one, other] = await replacing(
      Deno.FsFile.prototype,
      idleLocks,
      () => replacing(Deno, { writeTextFileSync }, both),
    );
    assert.equal(partials.filter((path) => path.includes("tuning.json")).length, 2);
    assert.equal(new Set(partials).size, partials.length);
    assert.deepEqual(one.tuning, other.tuning);
    const merged = await sweep(bare, options);
    assert.deepEqual(merged.tuning, one.tuning);
    assert.equal(merged.length, 4);
  }));

Deno.test("what a killed process left half written is removed once it is old", () =>
  inTemporaryFolder(async (out) => {
    for (const name of ["old.partial", "new.partial"]) Deno.writeTextFileSync(join(out, name), "");
    utimesSync(join(out, "old.partial"), 0, 0);
    await sweep(toy, { m: 1, iterations: 10, out });
    assert.deepEqual(readdirSync(out).filter((name) => name.endsWith("partial")), ["new.partial"]);
  }));
