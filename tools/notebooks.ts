import { dirname, join, resolve } from "node:path";
import { writeAtomically } from "../lib/store/files.ts";
import { document } from "../lib/view/svg/document.ts";
import { figureSvg } from "../lib/view/svg/svg.ts";
import { command } from "./cli/command.ts";
import type { Usage } from "./cli/flags.ts";
import { ROOT } from "./cli/process.ts";
import { execute } from "./jupyter/execute.ts";
import {
  figureNamer,
  figurePrefix,
  figuresIn,
  isChapter,
  type Notebook,
  notebookPaths,
  NOTEBOOKS,
  readNotebook,
} from "./jupyter/notebook.ts";
import { ensureJupyter } from "./jupyter/setup.ts";

const USAGE: Usage = {
  summary: "Execute notebooks in place, and rewrite their figures in figures/.",
  synopsis: "notebooks [FILE…]     (default: every chapter, and your-model.ipynb)",
};

const FIGURES = join(ROOT, "figures");

/** A chapter's figures are named after it, so any that it does not draw can go. */
function writeFigures(path: string, notebook: Notebook): void {
  const prefix = figurePrefix(path);
  Deno.mkdirSync(FIGURES, { recursive: true });
  for (const { name } of Deno.readDirSync(FIGURES)) {
    if (name.startsWith(prefix) && name.endsWith(".svg")) Deno.removeSync(join(FIGURES, name));
  }
  const stemOf = figureNamer(path);
  for (const figure of figuresIn(notebook)) {
    writeAtomically(join(FIGURES, stemOf(figure) + ".svg"), figureSvg(document, figure));
  }
}

await command(USAGE, async ({ positionals }) => {
  const paths = positionals.length ? positionals.map((path) => resolve(path)) : notebookPaths();
  paths.forEach(readNotebook);
  await ensureJupyter();
  for (const path of paths) {
    const notebook = await execute(path);
    writeAtomically(path, JSON.stringify(notebook, null, 1) + "\n");
    if (dirname(path) === NOTEBOOKS && isChapter(path)) writeFigures(path, notebook);
  }
});
