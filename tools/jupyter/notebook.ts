// The parts of the notebook format that the tools use.
import { basename, join } from "node:path";
import { InputError } from "../../lib/check.ts";
import type { Drawing, Figure, View } from "../../lib/view/figure.ts";
import { parseView, VIEW_MIME } from "../../lib/view/figure_data.ts";
import { withContents } from "../../lib/view/groups.ts";
import { ROOT } from "../cli/process.ts";

export interface Output {
  output_type: string;
  data?: Record<string, unknown>;
  metadata?: { progress?: boolean };
  ename?: string;
  evalue?: string;
}

export interface NotebookCell {
  cell_type: "code" | "markdown" | "raw";
  metadata: { tags?: string[] };
  source: string | string[];
  outputs?: Output[];
}

export interface Notebook {
  cells: NotebookCell[];
  metadata: { provenance?: { seconds: number; software: string; hardware: string } };
}

export const NOTEBOOKS: string = join(ROOT, "notebooks");

/** The template that a reader copies or overwrites. */
const TEMPLATE = "your-model.ipynb";

export function isChapter(path: string): boolean {
  return /^\d.*\.ipynb$/.test(basename(path));
}

/** The project's notebooks: the chapters and the template, but none that a reader has added. */
export function notebookPaths(): string[] {
  const names = [...Deno.readDirSync(NOTEBOOKS)].map(({ name }) => name).sort();
  const own = names.filter((name) => isChapter(name) || name === TEMPLATE);
  return own.map((name) => join(NOTEBOOKS, name));
}

/** The notebooks of the site: those whose names start with a number. */
export function chapterPaths(): string[] {
  return notebookPaths().filter(isChapter);
}

export function readNotebook(path: string): Notebook {
  try {
    const notebook = JSON.parse(Deno.readTextFileSync(path));
    if (!Array.isArray(notebook.cells)) throw new Error("it has no cells");
    return notebook;
  } catch (error) {
    const { message } = error as Error;
    throw new InputError(
      `${path} is not a notebook that can be read (${message}); give the path of an .ipynb file.`,
    );
  }
}

/** The format allows text as one string or as its lines. */
export function joined(text: unknown): string {
  return [text].flat().join("");
}

export function codeCells({ cells }: Notebook): NotebookCell[] {
  return cells.filter((cell) => cell.cell_type === "code");
}

export function hasTag({ metadata }: NotebookCell, tag: string): boolean {
  return metadata.tags?.includes(tag) ?? false;
}

/** A cell's outputs without its progress bar, which appears or not with the machine's speed. */
export function lastingOutputs({ outputs = [] }: NotebookCell): Output[] {
  return outputs.filter(({ metadata }) => !metadata?.progress);
}

export function viewIn({ data }: Output): View | undefined {
  const held = data?.[VIEW_MIME] as { json: string } | undefined;
  return held && parseView(held.json);
}

export function figuresIn(notebook: Notebook): (Figure | Drawing)[] {
  return codeCells(notebook).flatMap(lastingOutputs)
    .flatMap((output) => viewIn(output) ?? []).flatMap(withContents)
    .filter((view) => view.type === "figure" || view.type === "drawing");
}

/** What the names of a chapter's figure files start with: its number. */
export function figurePrefix(path: string): string {
  return basename(path).match(/^\d*/)![0] + "-";
}

/** Names a chapter's figure files in turn. Figures that share a name are numbered from the second. */
export function figureNamer(path: string): (figure: Figure | Drawing) => string {
  const taken = new Set<string>();
  return ({ name = "plot" }) => {
    const first = figurePrefix(path) + name.replace(/[^\w-]/g, "-");
    let stem = first;
    for (let copy = 2; taken.has(stem); copy++) stem = `${first}-${copy}`;
    taken.add(stem);
    return stem;
  };
}

/** A cell must not have failed, and each `await show(…)` at its top must have left an output. */
function faultOf(cell: NotebookCell): string | undefined {
  const outputs = lastingOutputs(cell);
  const error = outputs.find((output) => output.output_type === "error");
  if (error) return `failed with ${error.ename}: ${error.evalue}`;
  const expected = joined(cell.source).match(/^ {0,2}await show\(/gm)?.length ?? 0;
  const found = outputs.filter((output) => output.output_type === "display_data").length;
  return found < expected ? `has ${found} of its ${expected} outputs` : undefined;
}

/** What is wrong with a notebook's outputs, as a clause; or nothing. */
export function faultsIn(notebook: Notebook): string {
  const faults = codeCells(notebook).flatMap((cell, i) => {
    const fault = faultOf(cell);
    const number = i + 1;
    return fault ? [`code cell ${number} ${fault}`] : [];
  });
  return faults.join("; ");
}
