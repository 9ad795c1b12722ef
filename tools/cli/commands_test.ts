import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { advise, readResults, stream, sweep } from "../../lib/mod.ts";
import { PARAMETERS } from "../../lib/models/gp/definition.ts";
import { times } from "../../lib/numeric/arrays.ts";
import { inTemporaryFolder, untimed } from "../../lib/testing/folders.ts";
import toy from "../../lib/testing/toy_study.ts";
import { capture, ROOT } from "./process.ts";
import { USAGE } from "./study_flags.ts";

const TOY = join(ROOT, "lib/testing/toy_study.ts");

/** A flag may be written with its value, as "--m 3". */
function words(tool, ...args) {
  const split = args.flatMap((arg) => arg.startsWith("--") ? arg.split(" ") : arg);
  return ["run", "-A", join(ROOT, `tools/${tool}.ts`), ...split];
}

function run(...args) {
  return capture([Deno.execPath(), ...words(...args)]);
}

/** What a command prints. It must succeed. */
async function printed(...args) {
  const { success, stdout, stderr } = await run(...args);
  assert.ok(success, stderr);
  return stdout;
}

/** Send the signal once the checkpoint exists. A study that ends before then fails the test. */
async function interrupt(args, checkpoint, signal) {
  const options = { args: words(...args), env: { TOY_SLOW: "1" }, stdout: "null", stderr: "piped" };
  const child = new Deno.Command(Deno.execPath(), options).spawn();
  const ended = child.output();
  while (!existsSync(checkpoint)) {
    const early = await Promise.race([ended, sleep(20)]);
    assert.ok(!early, "The study ended first: " + new TextDecoder().decode(early?.stderr));
  }
  child.kill(signal);
  await ended;
}

// One process cannot send another a Ctrl-C on Windows.
const SIGNALS = Deno.build.os === "windows" ? ["SIGKILL"] : ["SIGKILL", "SIGINT"];

for (const signal of SIGNALS) {
  Deno.test(`after ${signal} the same command ends with the unbroken run's numbers and draws`, () =>
    inTemporaryFolder(async (out) => {
      const args = ["study", TOY, "--m 3 --iterations 50000 --draws 5000", "--out", out];
      await interrupt(args, `${out}/runs/m3-r1.checkpoint.json`, signal);
      assert.ok(!existsSync(`${out}/summary.csv`));
      await printed(...args);
      const unbroken = await sweep(toy, { m: 3, iterations: 50_000, draws: 5000 });
      assert.deepEqual(untimed(readResults(out)), untimed(unbroken));
    }));
}

Deno.test("two shards at once, merged, give the unsharded numbers and draws", () =>
  inTemporaryFolder(async (folder) => {
    const [out, whole] = [`${folder}/out`, `${folder}/whole`];
    const flags = "--m 1,2,5 --iterations 3000 --replicates 2 --draws 100 --warmup 77";
    const args = ["study", TOY, flags, "--out", out];
    await Promise.all(["1/2", "2/2"].map((shard) => printed(...args, "--shard", shard)));
    const textsIn = (path) =>
      readdirSync(path).sort().map((name) => Deno.readTextFileSync(join(path, name)));
    const before = textsIn(`${out}/runs`);
    const report = await printed(...args);
    assert.deepEqual(textsIn(`${out}/runs`), before);
    const options = { m: [1, 2, 5], iterations: 3000, replicates: 2, draws: 100, warmup: 77 };
    const unsharded = await sweep(toy, { ...options, out: whole });
    assert.deepEqual(untimed(readResults(out)), untimed(unsharded));
    assert.deepEqual(textsIn(`${out}/draws`), textsIn(`${whole}/draws`));
    assert.match(
      report,
      /2 runs at m = 5:\nquantity +mean +sd +MC error +5% +50% +95% +ESS +R-hat/,
    );
  }));

Deno.test("a folder runs longer; asked for less, it gives the command that works", () =>
  inTemporaryFolder(async (folder) => {
    const args = ["study", TOY, "--m 1", "--out", join(folder, "my run")];
    assert.match(await printed(...args, "--iterations 100"), /Warning at m = 1: .*run longer/);
    assert.match(await printed(...args, "--iterations 6000"), /No run showed/);
    const { stderr } = await run(...args, "--iterations 5000");
    const [, advised] = stderr.match(/6000 there and 5000 here.*: deno task (.*)/);
    const typed = advised.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
    assert.match(await printed(...typed), /No run showed/);
    assert.equal(readResults(join(folder, "my run-2"))[0].iterations, 5000);
  }));

Deno.test("with no --out, a model with a new comment carries on in its folder", () =>
  inTemporaryFolder(async (cwd) => {
    const source = `export { default } from "${pathToFileURL(TOY)}";`;
    const [start, ...rest] = words("study", "./model.ts", "--m 1 --iterations 100");
    const command = [Deno.execPath(), start, "-c", join(ROOT, "deno.json"), ...rest];
    for (const text of [source, "// Mine.\n" + source]) {
      Deno.writeTextFileSync(join(cwd, "model.ts"), text);
      const { success, stderr } = await capture(command, { cwd, env: { INIT_CWD: cwd } });
      assert.ok(success, stderr);
    }
    assert.equal(readdirSync(join(cwd, "_results")).length, 1);
  }));

Deno.test("a warning that is known before the runs is given once, with their results", () =>
  inTemporaryFolder(async (folder) => {
    const model = join(folder, "model.ts");
    const source = `import toy from "${
      pathToFileURL(TOY)
    }"; export default { ...toy, inits: [[1]] };`;
    Deno.writeTextFileSync(model, source);
    const began = performance.now();
    const { stdout, stderr } = await run("study", model, "--m 1 --iterations 100", "--out", folder);
    assert.equal(stdout.match(/inits/g).length, 1);
    // On a very slow machine it is given early as well.
    assert.ok(!stderr.includes("inits") || performance.now() - began > 10_000, stderr);
  }));

Deno.test("a built-in study's flags are in its own help, and not in the general one", () => {
  assert.doesNotMatch(USAGE.help([]), /--sigma|--prior-sd/);
  assert.match(USAGE.help([]), /--tuning-seconds[^]*study gp --help/);
  assert.match(USAGE.help(["heat"]), /--sigma/);
  assert.doesNotMatch(USAGE.help(["heat"]), /--prior-sd/);
});

Deno.test("a study runs from a checkout whose path has brackets, a space and an accent", () =>
  inTemporaryFolder(async (folder) => {
    const cwd = join(folder, "é [1] ^~");
    for (const name of ["lib", "tools", "deno.json", "deno.lock"]) {
      cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
    }
    const flags = "lib/testing/toy_study.ts --m 2 --iterations 100 --out out".split(" ");
    const command = [Deno.execPath(), "run", "-A", "tools/study.ts", ...flags];
    const { success, stderr } = await capture(command, { cwd, env: { INIT_CWD: cwd } });
    assert.ok(success, stderr);
    const expected = await sweep(toy, { m: 2, iterations: 100 });
    assert.deepEqual(untimed(readResults(join(cwd, "out"))), untimed(expected));
  }));

Deno.test("a survey of one's own is fitted, with a repeated site and zero counts", () =>
  inTemporaryFolder(async (folder) => {
    const [survey, out] = [`${folder}/survey.csv`, `${folder}/out`];
    Deno.writeTextFileSync(
      survey,
      "E;N;n;k\n0;0;10;0\n0;0;5;1\n1,5;0;20;20\n1;2;0;0\n0,5;1;30;9\n",
    );
    await printed("study", "gp", "--data", survey, "--columns e,N,3,K --m 2", "--out", out);
    const rows = readResults(out);
    assert.deepEqual(rows.map((row) => row.quantity), [...PARAMETERS]);
    assert.ok(rows.every(({ ess }) => ess > 200));
  }));

Deno.test("advise prints what the library returns", () =>
  inTemporaryFolder(async (folder) => {
    const logs = times(2000, stream(1).normal);
    const pilot = `${folder}/pilot.csv`;
    Deno.writeTextFileSync(pilot, ["logw", ...logs, ""].join("\n"));
    const json = await printed("advise", pilot, "--startup 40 --per-sample 2 --json");
    assert.deepEqual(JSON.parse(json), advise(logs, { startup: 40, perSample: 2 }));
  }));

Deno.test("bad input gets one line with the value, and no stack trace", async () => {
  const cases = [
    [["study", "heat", "--m 0"], /m is 0; use/],
    [["study", "gp", "--m -3"], /m is -3; use/],
    [["study", "heat", "--m 1,x"], /--m is "x"/],
    [["study", "heat", "--steps 10"], /unstable/],
    [["study", "heat", "--iters 5"], /no flag --iters; use .*--iterations/],
    [["study", "heat", "--shard 3/2"], /shard is 3/],
    [["study", "heat", "--warmup 0.5"], /warmup is 0.5; use a whole number/],
    [["study", "heat", "--paper", "--m 1"], /--paper fixes/],
    [["study", "./absent.ts"], /no file .*absent.ts/],
    [["advise", "absent.csv", "--startup 0 --per-sample 1"], /absent.csv: There is no such file/],
  ];
  for (const [args, message] of cases) {
    const { success, stderr } = await run(...args);
    assert.ok(!success);
    assert.match(stderr, message);
    assert.equal(stderr.trim().split("\n").length, 1, stderr);
  }
});

Deno.test("killed in tuning and while lengthening, a study ends as its printed command does", () =>
  inTemporaryFolder(async (folder) => {
    const [model, out, again] = [`${folder}/bare.ts`, `${folder}/out`, `${folder}/again`];
    const source = `import toy from "${pathToFileURL(TOY)}";`;
    Deno.writeTextFileSync(model, source + "export default { model: toy.model, start: [8] };");
    const args = ["study", model, "--m auto --replicates 2 --warmup 10", "--out", out];
    await interrupt(args, `${out}/tuning.checkpoint.json`, "SIGKILL");
    const short = [...args, "--iterations 4000"];
    await Promise.all(["1/2", "2/2"].map((shard) => printed(...short, "--shard", shard)));
    await printed(...short);
    const before = readResults(out);
    const long = [...args, "--iterations 12000"];
    await interrupt(long, `${out}/runs/m${before[0].m}-r1.checkpoint.json`, "SIGKILL");
    assert.deepEqual(readResults(out), before);

    const [, repeat] = (await printed(...long)).match(/exactly.*: deno task study .*?(--.*)/);
    await printed("study", model, repeat, "--out", again);
    assert.deepEqual(untimed(readResults(out)), untimed(readResults(again)));
  }));
