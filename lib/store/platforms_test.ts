// Other systems, simulated by replacing the calls that fail there.
import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { replacing, warningsOf } from "../testing/assert.ts";
import { inTemporaryFolder, untimed } from "../testing/folders.ts";
import toy from "../testing/toy_study.ts";
import { readResults } from "./stored.ts";
import { sweep } from "../sweep/sweep.ts";

const SMALL = { m: [1, 2, 3], iterations: 200, draws: 10 };

/** The warnings of a sweep, while Windows refuses to replace each file that `isOpen`. */
function sweepBesideExcel(out, isOpen) {
  const rename = Deno.renameSync;
  function renameSync(from, to) {
    if (isOpen(to)) throw new Deno.errors.PermissionDenied("Access is denied. (os error 5)");
    rename(from, to);
  }
  const work = () => replacing(Deno, { renameSync }, () => sweep(toy, { ...SMALL, out }));
  // The clock is put forward in place of each wait.
  const now = performance.now.bind(performance);
  let skipped = 0;
  const wait = (...args) => skipped += args.at(-1);
  const clock = { now: () => now() + skipped };
  return warningsOf(() => replacing(Atomics, { wait }, () => replacing(performance, clock, work)));
}

Deno.test("a rename that a scanner refuses for a moment is tried again", () =>
  inTemporaryFolder(async (out) => {
    let attempts = 0;
    const warnings = await sweepBesideExcel(out, () => ++attempts % 20 !== 0);
    assert.deepEqual(warnings, []);
    assert.deepEqual(untimed(readResults(out)), untimed(await sweep(toy, SMALL)));
  }));

const isSummary = (path) => path.endsWith("summary.csv") && existsSync(path);

Deno.test("a summary that Excel holds for a while is written at the end", () =>
  inTemporaryFolder(async (out) => {
    const isOpen = (path) => isSummary(path) && !existsSync(`${out}/runs/m1-r1.json`);
    const warnings = await sweepBesideExcel(out, isOpen);
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /summary.csv yet; if it is open in Excel, close it/);
    assert.deepEqual(untimed(readResults(out)), untimed(await sweep(toy, SMALL)));
  }));

Deno.test("tables that Excel never lets go are written beside their files, and later in place", () =>
  inTemporaryFolder(async (out) => {
    const isOpen = (path) => isSummary(path) || path.endsWith("m2.csv");
    const warnings = await sweepBesideExcel(out, isOpen);
    assert.match(String(warnings), /results are in \S.*summary-new.csv/);
    const read = (name) => Deno.readTextFileSync(`${out}/${name}.csv`);
    const spares = [read("summary-new"), read("draws/m2-new")];

    await sweep(toy, { ...SMALL, out });
    assert.deepEqual([read("summary"), read("draws/m2")], spares);
    assert.equal(readResults(out).length, 6);
    const leftOver = readdirSync(out, { recursive: true }).filter((name) => /new|part/.test(name));
    assert.deepEqual(leftOver, []);
  }));

function sweepWhileLocksFail(out, message) {
  function fail() {
    throw new Error(message);
  }
  const work = () => sweep(toy, { ...SMALL, out });
  return replacing(Deno.FsFile.prototype, { lockSync: fail, tryLockSync: fail }, work);
}

Deno.test("on a file system without locks a sweep warns once and finishes", () =>
  inTemporaryFolder(async (folder) => {
    const expected = untimed(await sweep(toy, SMALL));
    const messages = ["Function not implemented (os error 38)", "No locks available (os error 37)"];
    const warnings = await warningsOf(async () => {
      for (const [k, message] of messages.entries()) {
        await sweepWhileLocksFail(`${folder}/${k}`, message);
        assert.deepEqual(untimed(readResults(`${folder}/${k}`)), expected);
      }
    });
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /has no locks.*do not start the same command twice/);
  }));

Deno.test("any other failure of a lock stops the sweep", () =>
  inTemporaryFolder(async (out) => {
    const failing = sweepWhileLocksFail(out, "Input/output error (os error 5)");
    await assert.rejects(failing, /Cannot write .*os error 5/);
  }));

Deno.test("without Deno, as under Node, a sweep and readResults say so in one line", async () => {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, "Deno");
  const read = () => Promise.try(readResults, "anywhere");
  delete globalThis.Deno;
  const outcomes = [sweep(toy, SMALL), sweep("./model.ts", SMALL), read()];
  Object.defineProperty(globalThis, "Deno", descriptor);
  for (const { reason } of await Promise.allSettled(outcomes)) {
    assert.equal(reason?.name, "InputError");
    assert.match(reason.message, /^(sweep|readResults) needs Deno.*deno run.*$/);
  }
});
