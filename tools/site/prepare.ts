// Turn a notebook's outputs into what the site shows, before nbconvert lays out the page.
import { basename } from "node:path";
import { parseHTML } from "linkedom";
import { InputError } from "../../lib/check.ts";
import { escapeMarkup } from "../../lib/view/escape.ts";
import type { Figure } from "../../lib/view/figure.ts";
import { figureCsv } from "../../lib/view/figure_data.ts";
import { COLUMN, figureSvg, PHONE } from "../../lib/view/svg.ts";
import {
  codeCells,
  faultsIn,
  figureStem,
  joined,
  type Notebook,
  type NotebookCell,
  readNotebook,
  viewIn,
} from "../jupyter/notebook.ts";
import { panelMarkup } from "./panel_markup.ts";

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
  const name = basename(path), notebook = readNotebook(path), faults = faultsIn(notebook);
  if (faults.length) {
    throw new InputError(`In ${name}, ${faults.join("; ")}. Run \`deno task notebooks\` first.`);
  }
  const title = joined(notebook.cells[0]?.source).match(/^# (.+)/)?.[1];
  if (!title) {
    throw new InputError(
      `${name} has no title; start it with a Markdown cell that begins "# Title".`,
    );
  }
  return { path, number: parseInt(name), title, page: pageOf(name), notebook };
}

const { document } = parseHTML("<html></html>") as unknown as { document: Document };

/** Each figure is drawn twice, since a wide one shrunk to a phone could not be read. */
function figureMarkup(figure: Figure, number: string, stem: string): string {
  const [wide, narrow] = [COLUMN, PHONE].map((width) =>
    figureSvg(document, figure, { width, inherit: true })
  );
  const links = ["svg", "csv"].map((type) =>
    `<a href="figures/${stem}.${type}" download aria-label="Figure ${number} as ${type.toUpperCase()}">${type.toUpperCase()}</a>`
  );
  return `<figure id="figure-${number}"><div class="wide">${wide}</div><div class="narrow">${narrow}</div>` +
    `<figcaption><strong>Figure ${number}.</strong> ${
      escapeMarkup(figure.caption)
    } <span class="downloads">${links.join(" ")}</span></figcaption></figure>`;
}

function panelAfter({ metadata }: NotebookCell): string | undefined {
  const name = metadata.tags?.find((tag) => tag.startsWith("panel:"))?.slice("panel:".length);
  return name && panelMarkup(name);
}

/** The notebook for the template, with its navigation; and the files that its figures offer. */
export function prepare(
  chapter: Chapter,
  chapters: readonly Chapter[],
): { notebook: object; files: Record<string, string> } {
  const notebook = structuredClone(chapter.notebook), files: Record<string, string> = {};
  let count = 0;
  for (const cell of codeCells(notebook)) {
    cell.outputs = cell.outputs!.filter(({ metadata }) => !metadata?.progress);
    for (const output of cell.outputs) {
      const figure = viewIn(output);
      if (figure?.type !== "figure") continue;
      const stem = figureStem(chapter.path, figure);
      files[`figures/${stem}.svg`] = figureSvg(document, figure);
      files[`figures/${stem}.csv`] = figureCsv(figure);
      output.data = { "text/html": figureMarkup(figure, `${chapter.number}.${++count}`, stem) };
    }
  }
  const cells = notebook.cells.map((cell) => ({
    ...cell,
    metadata: { ...cell.metadata, panel: panelAfter(cell) },
  }));
  const link = (other?: Chapter): object | undefined =>
    other &&
    { number: other.number, title: other.number ? other.title : "Overview", page: other.page };
  const place = chapters.indexOf(chapter),
    code = codeCells(notebook).map(({ source }) => joined(source)).join("\n");
  const site = {
    ...link(chapter),
    heading: chapter.title,
    chapters: chapters.map(link),
    previous: link(chapters[place - 1]),
    next: link(chapters[place + 1]),
    notebook: `notebooks/${basename(chapter.path)}`,
    seed: code.match(/^const seed = (.+);/m)?.[1],
    live: cells.some(({ metadata }) => metadata.panel),
  };
  return { notebook: { ...notebook, cells, metadata: { ...notebook.metadata, site } }, files };
}
