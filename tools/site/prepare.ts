// Turn a notebook into what the site shows, before nbconvert lays out the page.
import { basename } from "node:path";
import { InputError } from "../../lib/check.ts";
import {
  faultsIn,
  hasTag,
  isAppendix,
  joined,
  type Notebook,
  readNotebook,
  recordedCells,
} from "../jupyter/notebook.ts";
import { settingsThatRan, staleness } from "../jupyter/record.ts";
import type { Description } from "../panels/messages.ts";
import { PageOutputs } from "./outputs.ts";

export interface Chapter {
  path: string;
  /** None for the overview, the primer and an appendix. */
  number?: number;
  title: string;
  page: string;
  notebook: Notebook;
}

const HOME = "index.html";

export function pageOf(notebookName: string): string {
  return notebookName.startsWith("00-") ? HOME : notebookName.replace(/\.ipynb$/, ".html");
}

export function titleOf(notebook: Notebook): string | undefined {
  return joined(notebook.cells[0]?.source).match(/^# (.+)/)?.[1];
}

export function chapterNumber(name: string): number | undefined {
  return isAppendix(name) ? undefined : parseInt(name) || undefined;
}

/** What a chapter's numbers start with, which keeps them apart from the paper's Figure 1 and Table 1. */
export function numberPrefix(name: string): string {
  if (isAppendix(name)) return "A.";
  return /^\w+-primer/.test(name) ? "P." : parseInt(name) + ".";
}

export function readChapter(path: string): Chapter {
  const name = basename(path);
  const notebook = readNotebook(path);
  const faults = faultsIn(notebook) || staleness(recordedCells(notebook));
  if (faults) {
    throw new InputError(
      `In ${name}, ${faults}. Choose Run All in JupyterLab and save, or run "deno task notebooks notebooks/${name}".`,
    );
  }
  const title = titleOf(notebook);
  if (!title) {
    throw new InputError(
      `${name} has no title; start it with a Markdown cell that begins "# Title".`,
    );
  }
  return { path, number: chapterNumber(name), title, page: pageOf(name), notebook };
}

function linkTo(chapter?: Chapter): object | undefined {
  if (!chapter) return undefined;
  const { number, title, page } = chapter;
  return { number, title: page === HOME ? "Overview" : title, page };
}

/** The notebook for the template, with its navigation; and the files that its figures offer. */
export function prepare(
  chapter: Chapter,
  chapters: readonly Chapter[],
  panels: readonly Description[],
  repository?: string,
): { notebook: object; files: Record<string, string> } {
  const { path, title } = chapter;
  const outputs = new PageOutputs(numberPrefix(basename(path)), { path, panels });
  const kept = chapter.notebook.cells.filter((cell) => !hasTag(cell, "lab-only"));
  const cells = kept.map((cell) => outputs.cell(cell));
  const place = chapters.indexOf(chapter);
  const site = {
    ...linkTo(chapter),
    heading: title,
    chapters: chapters.map(linkTo),
    previous: linkTo(chapters[place - 1]),
    next: linkTo(chapters[place + 1]),
    notebook: "notebooks/" + basename(path),
    settings: settingsThatRan(recordedCells(chapter.notebook)),
    live: outputs.hasPanel,
    repository,
  };
  const metadata = { ...chapter.notebook.metadata, site };
  return { notebook: { ...chapter.notebook, cells, metadata }, files: outputs.files };
}
