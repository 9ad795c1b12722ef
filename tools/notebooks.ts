import { join, resolve } from "node:path";
import { writeAtomically } from "../lib/store/files.ts";
import { document } from "../lib/view/svg/document.ts";
import { figureSvg } from "../lib/view/svg/svg.ts";
import { command } from "./cli/command.ts";
import type { Usage } from "./cli/flags.ts";
import { ROOT } from "./cli/process.ts";
import { execute } from "./jupyter/execute.ts";
import {
  chapterPaths,
  figureFiles,
  figurePrefix,
  type Notebook,
  notebookPaths,
  readNotebook,
} from "./jupyter/notebook.ts";
import { ensureJupyter } from "./jupyter/setup.ts";

const USAGE: Usage = {
  summary: "Execute notebooks in place, and rewrite their figures in figures/.",
  synopsis: "notebooks [FILE…]     (default: every chapter, and your-model.ipynb)",
};

const FIGURES = join(ROOT, "figures");

/** The files of other chapters whose names could be taken for this chapter's. */
function neighboursFiles(path: string): string[] {
  const neighbours = chapterPaths().filter((other) =>
    other !== path && figurePrefix(other).startsWith(figurePrefix(path))
  );
  return neighbours.flatMap((other) => [...figureFiles(other, readNotebook(other)).keys()]);
}

/** A chapter's figures are named after it, so any that it no longer draws can go. */
function writeFigures(path: string, notebook: Notebook): void {
  const prefix = figurePrefix(path);
  const spared = neighboursFiles(path);
  Deno.mkdirSync(FIGURES, { recursive: true });
  for (const { name } of Deno.readDirSync(FIGURES)) {
    const isOwn = name.startsWith(prefix) && name.endsWith(".svg") && !spared.includes(name);
    if (isOwn) Deno.removeSync(join(FIGURES, name));
  }
  for (const [name, figure] of figureFiles(path, notebook)) {
    if (spared.includes(name)) console.error(`figures/${name} is another chapter's, and is kept.`);
    else writeAtomically(join(FIGURES, name), figureSvg(document, figure));
  }
}

await command(USAGE, async ({ positionals }) => {
  const paths = positionals.length ? positionals.map((path) => resolve(path)) : notebookPaths();
  paths.forEach(readNotebook);
  await ensureJupyter();
  for (const path of paths) {
    const notebook = await execute(path);
    writeAtomically(path, JSON.stringify(notebook, null, 1) + "\n");
    if (chapterPaths().includes(path)) writeFigures(path, notebook);
  }
});
