import assert from "node:assert/strict";
import { join } from "node:path";
import { advise, guaranteedM, stream } from "../lib/mod.ts";
import { times } from "../lib/numeric/arrays.ts";
import { inTemporaryFolder } from "../lib/testing/folders.ts";
import { capture, ROOT } from "./cli/process.ts";

const COSTS = ["--startup", "40", "--per-sample", "2"];
const run = (...args) =>
  capture([Deno.execPath(), "run", "-A", join(ROOT, "tools/advise.ts"), ...args]);

Deno.test("with no file, the command gives the guarantee", async () => {
  const words = await run(...COSTS);
  assert.match(words.stdout, /Use m = 21\. Measured by V \+ var[^.]* at least 51% of the best/);
  assert.match(words.stdout, /In ESS per unit of time that means at least 46% .* and 25% if/);
  const json = await run(...COSTS, "--cores", "4", "--json");
  assert.deepEqual(JSON.parse(json.stdout), guaranteedM({ startup: 40, perSample: 2, cores: 4 }));
});

Deno.test("a pilot's flag without a pilot is refused", async () => {
  const { success, stderr } = await run(...COSTS, "--dimension", "3");
  assert.ok(!success);
  assert.match(stderr, /--dimension is for a pilot/);
});

Deno.test("a pilot in long form gives what the library does", () =>
  inTemporaryFolder(async (folder) => {
    const by = times(2000, (i) => i % 2 ? "near" : "far");
    const logs = times(2000, stream(1).normal).map((z, i) => z + 50 * (i % 2));
    const file = join(folder, "pilot.csv");
    const lines = logs.map((log, i) => [by[i], log].join());
    Deno.writeTextFileSync(file, ["point,log_w", ...lines].join("\n"));
    const walk = ["--dimension", "3", "--acceptance", "0.3"];
    const { stdout } = await run(file, ...COSTS, ...walk, "--by", "point", "--json");
    const options = { startup: 40, perSample: 2, dimension: 3, acceptance: 0.3, by };
    assert.deepEqual(JSON.parse(stdout), advise(logs, options));
  }));

Deno.test("--particles gives what the library does, and without it the output points to it", () =>
  inTemporaryFolder(async (folder) => {
    const logs = times(500, stream(1).normal).map((z) => z - 300);
    const file = join(folder, "pilot.csv");
    Deno.writeTextFileSync(file, logs.join("\n"));
    const { stdout } = await run(file, ...COSTS, "--particles", "80", "--json");
    const advice = advise(logs, { startup: 40, perSample: 2, particles: 80 });
    assert.deepEqual(JSON.parse(stdout), advice);
    const words = await run(...COSTS, "--cores", "4");
    assert.equal(words.stdout.match(/Use --particles|V \+ var, 4 separate chains/g).length, 2);
  }));

Deno.test("--particles may name a column, and a mistyped number is not taken for one", async () => {
  const file = join(ROOT, "lib/testing/fixtures/pilots/several_sizes.csv");
  const flags = ["--startup", "20", "--per-sample", "1", "--dimension", "3", "--particles"];
  const { stdout } = await run(file, ...flags, "Np");
  assert.match(stdout, /^Use m = (46|51|57) particles/);
  assert.match(stdout, /fitted to the 4 sizes. The advised m lies within the sizes tried/);
  assert.match((await run(file, ...flags, "100,400")).stderr, /is "100,400"; use a number/);
});
