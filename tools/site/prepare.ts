// Turn a notebook into what the site shows, before nbconvert lays out the page.
import { basename } from "node:path";
import { InputError } from "../../lib/check.ts";
import {
  codeCells,
  faultsIn,
  hasTag,
  joined,
  lastingOutputs,
  type Notebook,
  readNotebook,
} from "../jupyter/notebook.ts";
import type { Description } from "../panels/messages.ts";
import { PageOutputs } from "./outputs.ts";

export interface Chapter {
  path: string;
  /** 0 for the overview. */
  number: number;
  title: string;
  page: string;
  notebook: Notebook;
}

export function pageOf(notebookName: string): string {
  return notebookName.startsWith("00-") ? "index.html" : notebookName.replace(/\.ipynb$/, ".html");
}

export function readChapter(path: string): Chapter {
  const name = basename(path);
  const notebook = readNotebook(path);
  const faults = faultsIn(notebook);
  if (faults) throw new InputError(`In ${name}, ${faults}. Run \`deno task notebooks\` first.`);
  const title = joined(notebook.cells[0]?.source).match(/^# (.+)/)?.[1];
  if (!title) {
    throw new InputError(
      `${name} has no title; start it with a Markdown cell that begins "# Title".`,
    );
  }
  return { path, number: parseInt(name), title, page: pageOf(name), notebook };
}

function linkTo(chapter?: Chapter): object | undefined {
  if (!chapter) return undefined;
  const { number, title, page } = chapter;
  return { number, title: number ? title : "Overview", page };
}

/** The values of m and the seed that the page was computed with, such as "m = 8, seed = 1". */
function settingsOf(notebook: Notebook): string {
  const code = codeCells(notebook).map(({ source }) => joined(source)).join("\n");
  const settings = [...code.matchAll(/^const (m|seed) = ([^;]+);/gm)];
  return settings.map(([, name, value]) => `${name} = ${value}`).join(", ");
}

/** The notebook for the template, with its navigation; and the files that its figures offer. */
export function prepare(
  chapter: Chapter,
  chapters: readonly Chapter[],
  panels: readonly Description[],
): { notebook: object; files: Record<string, string> } {
  const outputs = new PageOutputs(chapter, panels);
  const cells = structuredClone(chapter.notebook.cells).filter((cell) => !hasTag(cell, "lab-only"));
  for (const cell of cells) {
    if (cell.cell_type === "markdown") cell.source = outputs.markdown(joined(cell.source));
    if (cell.outputs) cell.outputs = lastingOutputs(cell).map((output) => outputs.forSite(output));
  }
  const place = chapters.indexOf(chapter);
  const site = {
    ...linkTo(chapter),
    heading: chapter.title,
    chapters: chapters.map(linkTo),
    previous: linkTo(chapters[place - 1]),
    next: linkTo(chapters[place + 1]),
    notebook: "notebooks/" + basename(chapter.path),
    settings: settingsOf(chapter.notebook),
    live: outputs.hasPanel,
  };
  const metadata = { ...chapter.notebook.metadata, site };
  return { notebook: { ...chapter.notebook, cells, metadata }, files: outputs.files };
}
