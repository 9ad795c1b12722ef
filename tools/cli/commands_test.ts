import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { times } from "../../lib/numeric/arrays.ts";
import { advise, readResults, stream, sweep } from "../../lib/mod.ts";
import { inTemporaryFolder, untimed } from "../../lib/testing/folders.ts";
import toy from "../../lib/testing/toy_study.ts";
import { capture, ROOT } from "./process.ts";

const TOY = join(ROOT, "lib/testing/toy_study.ts");
const words = (
  tool,
  ...args
) => [
  "run",
  "-A",
  join(ROOT, `tools/${tool}.ts`),
  ...args.flatMap((arg) => arg.startsWith("--") ? arg.split(" ") : arg),
];
const run = (...args) => capture([Deno.execPath(), ...words(...args)]);

for (const signal of ["SIGKILL", "SIGINT"]) {
  Deno.test(`after ${signal} the same command ends with the unbroken run's numbers`, () =>
    inTemporaryFolder(async (out) => {
      const args = ["study", TOY, "--m 3", "--iterations 50000", "--out", out];
      const child = new Deno.Command(Deno.execPath(), {
        args: words(...args),
        env: { TOY_SLOW: "1" },
        stdout: "null",
        stderr: "null",
      }).spawn();
      while (
        !existsSync(`${out}/runs/m3-r1.checkpoint.json`) && !existsSync(`${out}/summary.csv`)
      ) await sleep(20);
      child.kill(signal);
      await child.status;
      assert.ok(!existsSync(`${out}/summary.csv`), "the run ended before it could be killed");
      assert.ok((await run(...args)).success);
      assert.deepEqual(
        untimed(readResults(out)),
        untimed(await sweep(toy, { m: 3, iterations: 50_000 })),
      );
    }));
}

Deno.test("two shards at once, merged, give the unsharded numbers", () =>
  inTemporaryFolder(async (out) => {
    const args = ["study", TOY, "--m 1,2,5", "--iterations 3000", "--replicates 2", "--out", out];
    for (
      const { success, stderr } of await Promise.all(
        ["1/2", "2/2"].map((shard) => run(...args, "--shard", shard)),
      )
    ) assert.ok(success, stderr);
    const records = () =>
      [...Deno.readDirSync(`${out}/runs`)].map(({ name }) =>
        Deno.readTextFileSync(`${out}/runs/${name}`)
      ).sort();
    const before = records();
    assert.ok((await run(...args)).success);
    assert.deepEqual(records(), before);
    assert.deepEqual(
      untimed(readResults(out)),
      untimed(await sweep(toy, { m: [1, 2, 5], iterations: 3000, replicates: 2 })),
    );
  }));

Deno.test("a survey of one's own is fitted, with a repeated site and zero counts", () =>
  inTemporaryFolder(async (folder) => {
    Deno.writeTextFileSync(
      `${folder}/survey.csv`,
      "E;N;n;k\n0;0;10;0\n0;0;5;1\n1,5;0;20;20\n1;2;0;0\n0,5;1;30;9\n",
    );
    const { success, stderr } = await run(
      "study",
      "gp",
      "--data",
      `${folder}/survey.csv`,
      "--columns e,N,3,K",
      "--m 2",
      "--out",
      `${folder}/out`,
    );
    assert.ok(success, stderr);
    const rows = readResults(`${folder}/out`);
    assert.deepEqual(rows.map((row) => row.quantity), [
      "mu",
      "beta1",
      "beta2",
      "log_tau2",
      "log_phi1",
      "log_phi2",
    ]);
    assert.ok(rows.every(({ ess }) => ess > 200));
  }));

Deno.test("advise prints what the library returns", () =>
  inTemporaryFolder(async (folder) => {
    const logs = times(2000, stream(1).normal);
    Deno.writeTextFileSync(`${folder}/pilot.csv`, `logw\n${logs.join("\n")}\n`);
    const { stdout } = await run(
      "advise",
      `${folder}/pilot.csv`,
      "--startup 40",
      "--per-sample 2",
      "--json",
    );
    assert.deepEqual(JSON.parse(stdout), advise(logs, { startup: 40, perSample: 2 }));
  }));

Deno.test("bad input gets one line with the value, and no stack trace", async () => {
  const cases = [
    [["study", "heat", "--m 0"], /m is 0; use/],
    [["study", "gp", "--m -3"], /m is -3; use/],
    [["study", "heat", "--m 1,x"], /--m is "x"/],
    [["study", "heat", "--steps 10"], /unstable/],
    [["study", "heat", "--iters 5"], /no flag --iters; use .*--iterations/],
    [["study", "heat", "--shard 3/2"], /shard is 3/],
    [["study", "heat", "--paper", "--m 1"], /--paper fixes/],
    [["study", "./absent.ts"], /no file .*absent.ts/],
    [
      ["advise", "absent.csv", "--startup 0", "--per-sample 1"],
      /absent.csv: There is no such file/,
    ],
  ];
  for (const [args, message] of cases) {
    const { success, stderr } = await run(...args);
    assert.ok(!success);
    assert.match(stderr, message);
    assert.equal(stderr.trim().split("\n").length, 1, stderr);
  }
});

Deno.test("the manual's example study runs", () =>
  inTemporaryFolder(async (folder) => {
    const [, example] = Deno.readTextFileSync(join(ROOT, "docs/choosing-m.md")).match(
      /```ts\n(import[^]*?)```/,
    );
    Deno.writeTextFileSync(
      `${folder}/model.ts`,
      example.replace("./lib/", `${new URL("../../lib/", import.meta.url)}`),
    );
    const rows = await sweep(`${folder}/model.ts`, { m: [1, 4], iterations: 5000 });
    assert.ok(rows[0].acceptance > 0 && rows[0].acceptance < rows[1].acceptance);
  }));
