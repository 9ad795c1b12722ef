import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT } from "../../cli/process.ts";

interface Server {
  url: URL;
  stop(): Promise<unknown>;
}

/** `deno task lab` on a copy of the project that Jupyter has never seen, and so does not trust. */
export async function startLab(folder: string): Promise<Server> {
  for (const name of ["deno.json", "deno.lock", "lib", "data", "notebooks"]) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  const flags = [
    "--no-browser",
    // Two servers that start together would both find the usual port free.
    "--port=0",
    "--expose-app-in-browser",
    `--ServerApp.root_dir=${folder}`,
    "--NotebookNotary.db_file=:memory:",
  ];
  const lab = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", join(ROOT, "tools/lab.ts"), ...flags],
    env: { JUPYTERLAB_WORKSPACES_DIR: join(folder, ".workspaces") },
    stdin: "null",
    stderr: "piped",
  }).spawn();
  let log = "";
  let ended = false;
  async function keepLog(): Promise<void> {
    for await (const text of lab.stderr.pipeThrough(new TextDecoderStream())) log += text;
    ended = true;
  }
  const logged = keepLog();
  const address = (): string | undefined =>
    log.match(/http:\/\/127\.0\.0\.1:\d+\/\S*token=\w+(?=\s)/)?.[0];
  while (!address() && !ended) await sleep(100);
  assert.ok(address(), log);
  function stop(): Promise<unknown> {
    assert.ok(!ended, log);
    lab.kill("SIGTERM");
    return Promise.all([lab.status, logged]);
  }
  return { url: new URL(address()!), stop };
}
