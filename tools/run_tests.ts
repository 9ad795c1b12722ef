import { availableParallelism } from "node:os";
import { join } from "node:path";
import { times } from "../lib/numeric/arrays.ts";
import { command } from "./cli/command.ts";
import type { Usage } from "./cli/flags.ts";
import { attached, ROOT } from "./cli/process.ts";
import { execute } from "./jupyter/execute.ts";
import { notebookPaths } from "./jupyter/notebook.ts";
import { ensureJupyter } from "./jupyter/setup.ts";

const USAGE: Usage = {
  summary: "Run the tests and execute every notebook, leaving the checkout unchanged.",
  synopsis: "test",
};

const TEST = ["test", "-A", "--no-check", "--parallel"];
const MOST_KERNELS = 4;

/** All but the tests that need Chromium. Deno's --ignore has no effect inside a folder that is named. */
function testPaths(folder: string = "tools"): string[] {
  return [...Deno.readDirSync(join(ROOT, folder))].flatMap(({ name, isDirectory }) => {
    const path = `${folder}/${name}`;
    if (isDirectory) return name === "browser" ? [] : testPaths(path);
    return name.endsWith("_test.ts") ? [path] : [];
  });
}

/** Every notebook runs, even after one has failed. */
async function executeNotebooks(): Promise<void> {
  const queue = notebookPaths();
  const failures: Error[] = [];
  async function drain(): Promise<void> {
    while (queue.length > 0) await execute(queue.shift()!).catch((error) => failures.push(error));
  }
  await Promise.all(times(Math.min(MOST_KERNELS, availableParallelism()), drain));
  const last = failures.pop();
  for (const { message } of failures) console.error(`Error: ${message}`);
  if (last) throw last;
}

await command(USAGE, async () => {
  await ensureJupyter();
  const code = await attached([Deno.execPath(), ...TEST, "lib", ...testPaths()]);
  if (code !== 0) Deno.exit(code);
  await executeNotebooks();
});
