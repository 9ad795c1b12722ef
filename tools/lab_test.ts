import assert from "node:assert/strict";
import { join } from "node:path";
import { inTemporaryFolder } from "../lib/testing/folders.ts";
import { capture, ROOT } from "./cli/process.ts";

/**
 * JupyterLab runs its configuration file as Python, before it serves anything. This one types a
 * command in another folder, with the environment that a terminal would get, and then quits.
 */
const TERMINAL = `import os, subprocess
words = [os.environ["DENO"], "task", "advise", "gp-sites.csv", "--column", "successes"]
costs = ["--scale", "natural", "--startup", "1", "--per-sample", "1"]
os._exit(subprocess.run(words + costs, cwd="lib/testing/fixtures").returncode)
`;

const WITHOUT_LOCKS = `Deno.FsFile.prototype.lockSync = () => {
  throw new Error("Function not implemented (os error 38)");
};`;

Deno.test("a task typed in JupyterLab's terminal reads files from where it is typed", () =>
  inTemporaryFolder(async (folder) => {
    const config = join(folder, "terminal.py");
    Deno.writeTextFileSync(config, TERMINAL);
    const words = [Deno.execPath(), "task", "lab", "--no-browser", "--config", config];
    const env = { DENO: Deno.execPath(), INIT_CWD: ROOT };
    const { success, stdout, stderr } = await capture(words, {
      env,
      signal: AbortSignal.timeout(300_000),
    });
    assert.ok(success, stderr);
    assert.match(stdout, /m = \d+/);
  }));

Deno.test("on a file system without locks, lab warns and starts", () =>
  inTemporaryFolder(async (folder) => {
    const preload = join(folder, "without_locks.js");
    Deno.writeTextFileSync(preload, WITHOUT_LOCKS);
    const words = [Deno.execPath(), "run", "-A", "--preload", preload, "tools/lab.ts", "--version"];
    const { success, stdout, stderr } = await capture(words);
    assert.ok(success, stderr);
    assert.match(stderr, /has no locks. Carrying on without them/);
    assert.match(stdout, /^\d+\.\d+/);
    assert.doesNotMatch(stderr, /Error/);
  }));
