// The kernel checks no types, so each notebook's cells are joined into a module and checked here.
import { basename, join } from "node:path";
import { attached } from "../cli/process.ts";
import { codeCells, joined, notebookPaths, NOTEBOOKS, readNotebook } from "../jupyter/notebook.ts";

const modules = notebookPaths().map((path) => {
  const module = join(NOTEBOOKS, basename(path, ".ipynb") + ".cells.ts");
  Deno.writeTextFileSync(
    module,
    codeCells(readNotebook(path)).map(({ source }) => joined(source)).join("\n\n"),
  );
  return module;
});
try {
  Deno.exitCode = await attached([Deno.execPath(), "check", ...modules]) ||
    await attached([Deno.execPath(), "lint", ...modules]);
} finally {
  modules.forEach((module) => Deno.removeSync(module));
}
