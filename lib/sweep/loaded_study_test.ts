import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { kernelOf } from "../mcmc/study.ts";
import { times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { assertClose, warningsOf } from "../testing/assert.ts";
import { inTemporaryFolder, untimed } from "../testing/folders.ts";
import { plainText } from "../view/html.ts";
import { runNotes } from "../view/results/posterior.ts";
import { fingerprint, identityOf, sameBehaviour } from "../store/fingerprint.ts";
import { readResults } from "../store/stored.ts";
import { sweep } from "./sweep.ts";

const RUN = { m: 1, iterations: 200, workers: 1 };

function abc(y, width, noise = (rng) => rng.uniform()) {
  return {
    name: "abc",
    model: {
      logPrior: (x) => -x * x / 2,
      logWeights: (x, m, rng) =>
        times(m, () => Math.abs(x + 4 * noise(rng) - y) < width ? 0 : -Infinity),
    },
    proposal: { draw: (x, rng) => x + rng.normal() },
    start: 0,
    quantities: { x: (x) => x },
  };
}

/** A module of that study, whose y and noise are these expressions. */
function writeModel(folder, opening, y, noise = "undefined") {
  const library = new URL("../", import.meta.url);
  const path = join(folder, "model.ts");
  const source = `
    import { times } from "${library}numeric/arrays.ts";
    import { stream } from "${library}random/rng.ts";
    ${opening}
    ${abc}
    export default abc(${y}, 0.02, ${noise});`;
  Deno.writeTextFileSync(path, source);
  return path;
}

Deno.test("a small change in the data of rare hits shows, though the first estimates are all zero", () => {
  const [before, after] = [2, 2.001].map((y) => abc(y, 0.01));
  assert.equal(fingerprint(before, 1), fingerprint(after, 1));
  const { behaviour } = identityOf(before, { m: 1 });
  const matches = (study) =>
    sameBehaviour(behaviour, identityOf(study, { m: 1, behaviour }).behaviour);
  assert.deepEqual([matches(before), matches(after)], [true, false]);
});

Deno.test("changed data are refused, whether imported or read; a move and a comment are not", async () => {
  const ways = [
    ['import y from "./y.json" with { type: "json" };', "y"],
    ["", 'Number(Deno.readTextFileSync(new URL("y.json", import.meta.url)))'],
  ];
  for (const [opening, y] of ways) {
    await inTemporaryFolder(async (root) => {
      const [first, second] = ["first", "second"].map((name) => join(root, name));
      Deno.mkdirSync(first);
      Deno.writeTextFileSync(join(first, "y.json"), "2");
      const rows = await sweep(writeModel(first, opening, y), { ...RUN, out: join(first, "out") });
      cpSync(first, second, { recursive: true });
      const moved = writeModel(second, "// A comment.\n" + opening, y);
      const again = () => sweep(moved, { ...RUN, out: join(second, "out") });
      assert.deepEqual(await again(), rows);
      // This process now holds the old import, and its workers would read the new one.
      Deno.writeTextFileSync(join(second, "y.json"), "2.01");
      await assert.rejects(again(), /changed/);
    });
  }
});

Deno.test("data that are edited after the inspection, and before the workers load, are refused", () =>
  inTemporaryFolder(async (folder) => {
    const data = JSON.stringify(join(folder, "y"));
    Deno.writeTextFileSync(join(folder, "y"), "2");
    const opening = `const y = Number(Deno.readTextFileSync(${data}));
      Deno.writeTextFileSync(${data}, "3");`;
    const edited = sweep(writeModel(folder, opening, "y"), { ...RUN, out: join(folder, "out") });
    await assert.rejects(edited, /changed while the sweep was starting/);
  }));

Deno.test("data that differ at each load are warned of", () =>
  inTemporaryFolder(async (folder) => {
    const path = writeModel(folder, "", "1 + Math.random()");
    const warnings = await warningsOf(() => sweep(path, { ...RUN, out: join(folder, "out") }));
    assert.match(warnings.join(), /differs each time that it is loaded/);
  }));

Deno.test("a warning is stored with the runs, and a model on Math.random opens its folder again", () =>
  inTemporaryFolder(async (out) => {
    const study = abc(2, 0.5, () => Math.random());
    await warningsOf(async () => {
      const rows = await sweep(study, { ...RUN, out });
      assert.deepEqual(await sweep(study, { ...RUN, out }), rows);
    });
    assert.match(plainText(runNotes(readResults(out))), /^Warning at m = 1: Math.random .* in\.$/m);
  }));

Deno.test("a study with its own generator gets the numbers of a bare kernel, on any thread", () =>
  inTemporaryFolder(async (folder) => {
    const fresh = () => abc(2, 0.02, stream(5).uniform);
    const kernel = kernelOf(fresh(), 1);
    const rng = stream(1, 1, 1, "abc");
    let state = kernel.init(0, rng);
    let total = 0;
    for (let i = 0; i < 2000; i++) {
      state = kernel.step(state, rng);
      total += state.x;
    }
    for (const source of [fresh(), writeModel(folder, "", 2, "stream(5).uniform")]) {
      await warningsOf(async () => {
        const [{ mean, note }] = await sweep(source, { ...RUN, iterations: 2000, warmup: 0 });
        assertClose(mean, total / 2000);
        assert.match(note, /generator or a memory of its own/);
      });
    }
  }));

Deno.test("what the probes find after an object's runs reaches every stored row", () =>
  inTemporaryFolder(async (out) => {
    const study = abc(2, 0.5, stream(5).uniform);
    let rows;
    await warningsOf(async () => {
      rows = await sweep(study, { ...RUN, replicates: 2, out });
    });
    assert.deepEqual(untimed(readResults(out)), untimed(rows));
    assert.ok(rows.every(({ note }) => note.includes("generator")));
    assert.match(Deno.readTextFileSync(join(out, "summary.csv")), /generator[^]*generator/);
  }));

Deno.test("a worker that exits fails the sweep, and a sure slip leaves no folder", () =>
  inTemporaryFolder(async (folder) => {
    const late = "(rng) => ++calls > 100 ? self.close() : rng.uniform()";
    await assert.rejects(sweep(writeModel(folder, "let calls = 0;", 2, late), RUN), /Deno.exit/);
    const out = join(folder, "out");
    const path = writeModel(folder, "", 2, "() => Deno.exit()");
    await assert.rejects(sweep(path, { ...RUN, out }), /called Deno.exit/);
    assert.ok(!existsSync(out));
  }));
