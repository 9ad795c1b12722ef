// The parts of the notebook format that the tools use.
import { basename, join } from "node:path";
import { InputError } from "../../lib/check.ts";
import type { Drawing, Figure, View } from "../../lib/view/figure.ts";
import { fromJson, VIEW_MIME } from "../../lib/view/figure_data.ts";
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

/** The chapters: the notebooks whose names start with a number. */
export function chapterPaths(): string[] {
  return [...Deno.readDirSync(NOTEBOOKS)].map(({ name }) => name).filter((name) =>
    /^\d.*\.ipynb$/.test(name)
  ).sort().map((name) => join(NOTEBOOKS, name));
}

export function readNotebook(path: string): Notebook {
  try {
    const notebook = JSON.parse(Deno.readTextFileSync(path));
    if (!Array.isArray(notebook.cells)) throw new Error("it has no cells");
    return notebook;
  } catch (error) {
    throw new InputError(
      `${path} is not a notebook that can be read (${
        (error as Error).message
      }); give the path of an .ipynb file.`,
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

export function viewIn({ data }: Output): View | undefined {
  const held = data?.[VIEW_MIME] as { json: string } | undefined;
  return held && fromJson<View>(held.json);
}

export function figuresIn(notebook: Notebook): (Figure | Drawing)[] {
  return codeCells(notebook).flatMap((cell) => cell.outputs ?? [])
    .flatMap((output) => viewIn(output) ?? []).flatMap(withContents)
    .filter((view) => view.type === "figure" || view.type === "drawing");
}

/** What the names of a notebook's figure files start with: its number, if it has one. */
export function figurePrefix(path: string): string {
  const name = basename(path, ".ipynb");
  return `${name.match(/^\d+/)?.[0] ?? name}-`;
}

export function figureStem(path: string, figure: Figure | Drawing): string {
  return figurePrefix(path) + (figure.name ?? "plot").replace(/[^\w-]/g, "-");
}

/** Each `await show(…)` at the top of a cell, or of a block in it, must have left one output. */
export function faultsIn(notebook: Notebook): string[] {
  return codeCells(notebook).flatMap(({ source, outputs = [] }, i) => {
    const error = outputs.find((output) => output.output_type === "error");
    if (error) return [`code cell ${i + 1} failed with ${error.ename}: ${error.evalue}`];
    const expected = joined(source).match(/^ {0,2}await show\(/gm)?.length ?? 0;
    const found = outputs.filter((output) =>
      output.output_type === "display_data" && !output.metadata?.progress
    ).length;
    return found < expected ? [`code cell ${i + 1} has ${found} of its ${expected} outputs`] : [];
  });
}
