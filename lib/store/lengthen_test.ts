import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { assertClose, fixturePath } from "../testing/assert.ts";
import { inTemporaryFolder, untimed } from "../testing/folders.ts";
import toy from "../testing/toy_study.ts";
import { Chain } from "../sweep/chain.ts";
import { readResults } from "./stored.ts";
import { sweep } from "../sweep/sweep.ts";

/** x counts the iterations. */
const COUNTER = {
  name: "counter",
  model: { logPrior: () => 0, logWeights: () => [0] },
  proposal: { draw: ([x]) => [x + 1] },
  start: [0],
  warmup: 0,
  quantities: { count: ([x]) => x },
};

function contentsOf(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    /\.(csv|json)$/.test(name)
  );
  return names.sort().map((name) => [name, Deno.readTextFileSync(join(folder, name))]);
}

Deno.test("a folder grows in length, replicates and m, to the numbers of an unbroken sweep", () =>
  inTemporaryFolder(async (folder) => {
    const [out, whole] = [`${folder}/out`, `${folder}/whole`];
    await sweep(toy, { m: 3, iterations: 500, draws: 50, out });
    await sweep(toy, { m: 3, iterations: 1000, replicates: 2, draws: 50, out });
    const options = { m: [1, 3], iterations: 3000, replicates: 2, draws: 50 };
    const rows = await sweep(toy, { ...options, out });
    assert.deepEqual(untimed(rows), untimed(await sweep(toy, { ...options, out: whole })));
    assert.deepEqual(readResults(out), rows);
    assert.deepEqual(contentsOf(`${out}/draws`), contentsOf(`${whole}/draws`));
    await assert.rejects(sweep(toy, { ...options, m: [1, 4], out }), /m is 1,3 there and 1,4 here/);
  }));

Deno.test("a lengthened run keeps its warm-up, and its chain when the blocks cannot match", () =>
  inTemporaryFolder(async (out) => {
    const study = { ...toy, warmup: undefined };
    await sweep(study, { m: 1, iterations: 17_001, out });
    const [longer] = await sweep(study, { m: 1, iterations: 40_000, out });
    const [unbroken] = await sweep(study, { m: 1, iterations: 40_000, warmup: 1701 });
    for (const name of ["acceptance", "mean", "sd"]) {
      assertClose(longer[name], unbroken[name], 1e-9);
    }
    assert.ok(longer.ess > unbroken.ess_low && longer.ess < unbroken.ess_high);
  }));

Deno.test("a lengthened run has all its draws, in order and nearly evenly spaced", () => {
  const size = (max) => fc.integer({ min: 1, max });
  const property = fc.property(
    size(300),
    size(300),
    size(900),
    size(200),
    (first, stop, more, draws) => {
      const run = { m: 1, replicate: 1, iterations: first, seed: 1, draws };
      const short = new Chain(COUNTER, run, () => 0);
      short.advance(Infinity, Math.min(stop, first));
      const iterations = first + more;
      const long = new Chain(COUNTER, { ...run, iterations }, () => 0, short.snapshot());
      long.advance(Infinity);
      const kept = long.result().quantities[0].draws;
      const spacing = iterations / kept.length;
      assert.equal(kept.length, Math.min(draws, iterations));
      assert.equal(new Set(kept).size, kept.length);
      kept.forEach((at, k) => assert.ok(Math.abs((k + 1) * spacing - at) <= spacing + 1));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 100 });
});

Deno.test("killed between the files of a lengthened run, a folder opens and then finishes", () =>
  inTemporaryFolder(async (folder) => {
    const [out, before] = [`${folder}/out`, `${folder}/before`];
    const short = await sweep(toy, { m: 1, iterations: 500, out });
    cpSync(out, before, { recursive: true });
    const long = await sweep(toy, { m: 1, iterations: 900, out });
    Deno.renameSync(`${out}/runs/m1-r1.state.json`, `${out}/runs/m1-r1.checkpoint.json`);
    for (const name of ["summary.csv", "runs/m1-r1.json", "runs/m1-r1.state.json"]) {
      cpSync(join(before, name), join(out, name));
    }
    assert.deepEqual(readResults(out), short);
    assert.deepEqual(await sweep(toy, { m: 1, iterations: 900, out }), long);
  }));

const RELEASED = { 1: { iterations: 400 }, 2: { iterations: 400, warmup: 30, draws: 20 } };

for (const [format, options] of Object.entries(RELEASED)) {
  Deno.test(`a finished run of format ${format} cannot be lengthened, but can be added to`, () =>
    inTemporaryFolder(async (out) => {
      cpSync(fixturePath(`format-${format}-stopped`), out, { recursive: true });
      const before = contentsOf(out);
      const longer = sweep(toy, { ...options, m: [1, 3], iterations: 800, out });
      await assert.rejects(
        longer,
        /m = 3, replicate 1\) without its last state.*nothing was changed/,
      );
      assert.deepEqual(contentsOf(out), before);

      const more = { ...options, m: [1, 2, 3], replicates: 2 };
      const rows = await sweep(toy, { ...more, out });
      const fresh = await sweep(toy, more);
      assert.equal(rows.length, 12);
      rows.forEach((row, i) => assertClose(row.mean, fresh[i].mean, 1e-9));
      assert.deepEqual(readResults(out), rows);
    }));
}
