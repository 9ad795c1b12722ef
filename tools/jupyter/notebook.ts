// The parts of the notebook format that the tools use.
import { basename, join } from "node:path";
import { InputError } from "../../lib/check.ts";
import type { Drawing, Figure, View } from "../../lib/view/figure.ts";
import { parseView, VIEW_MIME } from "../../lib/view/figure_data.ts";
import { withContents } from "../../lib/view/groups.ts";
import { ROOT } from "../cli/process.ts";
import type { RecordedCell, RunRecord } from "./record.ts";

export interface Output {
  output_type: string;
  data?: Record<string, unknown>;
  metadata?: { progress?: boolean };
  ename?: string;
  evalue?: string;
  traceback?: string[];
}

export interface NotebookCell {
  cell_type: "code" | "markdown" | "raw";
  metadata: { tags?: string[]; ran?: RunRecord };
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

export function isAppendix(path: string): boolean {
  return /^\d+-appendix/.test(basename(path));
}

/**
 * Numbered notebooks, as the chapters in reading order and the copies of them. Whatever makes a
 * copy adds to the name: "-Copy1", " copy", " (2)", "-old".
 */
export function sortChapters(names: readonly string[]): { chapters: string[]; copies: string[] } {
  const numbered = names.filter(isChapter).sort();
  const copies = numbered.filter((name) =>
    numbered.some((other) => other !== name && name.startsWith(basename(other, ".ipynb")))
  );
  const originals = numbered.filter((name) => !copies.includes(name));
  const body = originals.filter((name) => !isAppendix(name));
  return { chapters: [...body, ...originals.filter(isAppendix)], copies };
}

export function notebookNames(): string[] {
  return [...Deno.readDirSync(NOTEBOOKS)].map(({ name }) => name);
}

/** The notebooks of the site: those whose names start with a number, but no copy of one. */
export function chapterPaths(): string[] {
  return sortChapters(notebookNames()).chapters.map((name) => join(NOTEBOOKS, name));
}

/** The project's notebooks: the chapters and the template. */
export function notebookPaths(): string[] {
  const template = notebookNames().includes(TEMPLATE) ? [join(NOTEBOOKS, TEMPLATE)] : [];
  return [...chapterPaths(), ...template];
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

export function recordedCells(notebook: Notebook): RecordedCell[] {
  return codeCells(notebook).map(({ source, metadata }) => ({
    source: joined(source),
    ran: metadata.ran,
  }));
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

/** What the names of a chapter's figure files start with: as a rule its number, such as "05-". */
export function figurePrefix(path: string): string {
  if (isAppendix(path)) return "A-";
  return basename(path).match(/^08-real|^\d*[a-z]?/)![0] + "-";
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

/** A chapter's figures, by the names of their files. */
export function figureFiles(path: string, notebook: Notebook): Map<string, Figure | Drawing> {
  const stemOf = figureNamer(path);
  return new Map(figuresIn(notebook).map((figure) => [stemOf(figure) + ".svg", figure]));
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
