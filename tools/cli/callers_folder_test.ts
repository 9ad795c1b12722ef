import assert from "node:assert/strict";
import { join } from "node:path";
import { inTemporaryFolder } from "../../lib/testing/folders.ts";
import { capture, ROOT } from "./process.ts";

const HERE = join(ROOT, "tools", "cli");
const COMMAND = new URL("command.ts", import.meta.url).href;
const SCRIPT = `import { command } from "${COMMAND}";
await command({}, () => console.log(JSON.stringify([Deno.cwd(), Deno.env.has("INIT_CWD")])));`;

/** Where a command does its work, whether it would pass INIT_CWD on, and what it says. */
async function start(cwd, env) {
  const { stdout, stderr } = await capture([Deno.execPath(), "eval", SCRIPT], { cwd, env });
  const [folder, passesOn] = JSON.parse(stdout || "[]");
  return { folder: folder && Deno.realPathSync(folder), passesOn, stderr };
}

Deno.test("a task works where it was typed, and its children do not inherit that folder", async () => {
  const expected = { folder: Deno.realPathSync(HERE), passesOn: false, stderr: "" };
  const underNpx = { INIT_CWD: HERE, npm_lifecycle_script: "'deno'" };
  assert.deepEqual(await start(ROOT, underNpx), expected);
});

Deno.test("outside a task an inherited INIT_CWD is ignored", () =>
  inTemporaryFolder(async (own) => {
    const { folder } = await start(own, { INIT_CWD: HERE });
    assert.equal(folder, Deno.realPathSync(own));
  }));

Deno.test("an INIT_CWD that may be stale is never used in silence", async () => {
  const underNpm = await start(ROOT, { INIT_CWD: HERE, npm_lifecycle_script: "code ." });
  assert.match(underNpm.stderr, /Paths are taken from .*cli, where npm was started/);
  const gone = await start(ROOT, { INIT_CWD: join(HERE, "gone") });
  assert.match(gone.stderr, /^Error: INIT_CWD is .*gone, which does not exist; unset it/);
});
