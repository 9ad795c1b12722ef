import { availableParallelism } from "node:os";
import { times } from "../lib/numeric/arrays.ts";
import { command } from "./cli/command.ts";
import type { Usage } from "./cli/flags.ts";
import { attached } from "./cli/process.ts";
import { execute } from "./jupyter/execute.ts";
import { chapterPaths } from "./jupyter/notebook.ts";
import { ensureJupyter } from "./jupyter/setup.ts";

const USAGE: Usage = {
  summary: "Run the tests and execute every notebook, leaving the checkout unchanged.",
  synopsis: "test",
};

await command(USAGE, async () => {
  await ensureJupyter();
  const code = await attached([
    Deno.execPath(),
    "test",
    "-A",
    "--no-check",
    "--parallel",
    "lib",
    "tools/cli",
    "tools/jupyter",
  ]);
  if (code !== 0) Deno.exit(code);
  const queue = chapterPaths(), failures: unknown[] = [];
  await Promise.all(times(Math.min(4, availableParallelism()), async () => {
    for (let path; (path = queue.shift());) {
      await execute(path).catch((error) => failures.push(error));
    }
  }));
  if (failures.length) throw failures[0];
});
