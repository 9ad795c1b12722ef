import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inTemporaryFolder } from "../../lib/testing/folders.ts";
import { ROOT } from "./process.ts";

// One process cannot send another these signals on Windows.
const ignore = Deno.build.os === "windows";

/** Start a study whose module begins with `opening`, and do the work once that has made "ready". */
function withStudy(opening, work) {
  return inTemporaryFolder(async (cwd) => {
    const toy = new URL("../../lib/testing/toy_study.ts", import.meta.url);
    const source = `
      export { default } from "${toy}";
      const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      const exists = (path) => [...Deno.readDirSync(".")].some(({ name }) => name === path);
      Deno.writeTextFileSync("ready", "");
      ${opening}`;
    Deno.writeTextFileSync(join(cwd, "model.ts"), source);
    const tool = ["run", "-A", "-c", join(ROOT, "deno.json"), join(ROOT, "tools/study.ts")];
    const args = [...tool, "./model.ts", "--m", "1", "--iterations", "50", "--out", "out"];
    const options = { args, cwd, env: { INIT_CWD: cwd }, stdout: "piped", stderr: "piped" };
    const child = new Deno.Command(Deno.execPath(), options).spawn();
    const ended = child.output().then(({ code, stderr }) => {
      return { code, said: new TextDecoder().decode(stderr) };
    });
    while (!existsSync(join(cwd, "ready")) && !await Promise.race([ended, sleep(20)]));
    await work(child, ended, cwd);
  });
}

Deno.test(
  "a model that never returns is ended by one Ctrl-C",
  { ignore },
  () =>
    withStudy("while (true);", async (child, ended) => {
      child.kill("SIGINT");
      assert.equal((await ended).code, 130);
    }),
);

Deno.test(
  "away from a terminal, a hang-up and Ctrl-Z do not stop a sweep",
  { ignore },
  () =>
    withStudy('while (!exists("go")) pause();', async (child, ended, folder) => {
      child.kill("SIGHUP");
      child.kill("SIGTSTP");
      Deno.writeTextFileSync(join(folder, "go"), "");
      assert.equal((await ended).code, 0);
      assert.ok(existsSync(join(folder, "out/summary.csv")));
    }),
);

Deno.test("a model that exits as it loads is a failure", () =>
  withStudy("Deno.exit(0);", async (_, ended) => {
    const { code, said } = await ended;
    assert.equal(code, 1);
    assert.match(said, /called Deno.exit/);
  }));
