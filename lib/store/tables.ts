// The tables that people open: summary.csv and the draws. Both are rebuilt from the runs' files.
import { dirname, join } from "node:path";
import { InputError, shown } from "../check.ts";
import type { FinishedRun } from "../diagnostics/run.ts";
import { groupBy, type SummaryRow, sweepRows } from "../diagnostics/summary.ts";
import { formatCsv } from "../io/table/write.ts";
import { sum } from "../numeric/arrays.ts";
import { readIfPresent, removeIfPresent, writeAtomically } from "./files.ts";

/** The names that R's posterior gives these columns. */
const DRAW_COLUMNS = [".chain", ".iteration", ".draw"];

export function checkDrawNames(quantities: readonly string[]): void {
  const clash = quantities.find((name) => DRAW_COLUMNS.includes(name));
  if (clash === undefined) return;
  const name = shown(clash);
  throw new InputError(`The quantity ${name} has the name of a column of the draws; rename it.`);
}

export function summaryCsv(rows: readonly SummaryRow[]): string {
  const columns = Object.keys(rows[0]).filter((name) => name !== "draws") as (keyof SummaryRow)[];
  return formatCsv(columns, rows.map((row) => columns.map((name) => row[name])));
}

function drawsCsv(replicates: readonly FinishedRun[]): string {
  const names = replicates[0].quantities.map(({ name }) => name);
  const rows: number[][] = [];
  for (const { replicate, quantities } of replicates) {
    const columns = quantities.map(({ draws = [] }) => draws);
    for (let i = 0; i < columns[0].length; i++) {
      rows.push([replicate, i + 1, rows.length + 1, ...columns.map((draws) => draws[i])]);
    }
  }
  return formatCsv([...DRAW_COLUMNS, ...names], rows);
}

function replace(path: string, text: string): void {
  if (readIfPresent(path)?.replaceAll("\r\n", "\n") === text) return;
  Deno.mkdirSync(dirname(path), { recursive: true });
  writeAtomically(path, text);
}

/** Where a table goes if its own file cannot be replaced. */
function spareFile(path: string): string {
  return path.replace(/\.csv$/, "-new.csv");
}

/** On Windows a table that is open in Excel cannot be replaced, and that must not stop a sweep. */
export class Tables {
  /** The text of each table that is still to be written. */
  #waiting = new Map<string, string>();
  /** How many iterations, over all runs, the draws at each m were last made from. */
  #drawn = new Map<number, number>();
  #warned = false;

  constructor(readonly folder: string) {}

  /** Write what can be written, and keep the rest for later. The caller holds the folder's lock. */
  update(runs: readonly FinishedRun[]): void {
    if (runs.length === 0) return;
    this.#waiting.set(join(this.folder, "summary.csv"), summaryCsv(sweepRows(runs)));
    for (const replicates of groupBy(runs, (run) => run.m)) {
      const [{ m, draws }] = replicates;
      const iterations = sum(replicates.map((run) => run.iterations));
      if (!draws || this.#drawn.get(m) === iterations) continue;
      this.#waiting.set(join(this.folder, "draws", `m${m}.csv`), drawsCsv(replicates));
      this.#drawn.set(m, iterations);
    }
    for (const [path, text] of this.#waiting) {
      try {
        replace(path, text);
        this.#waiting.delete(path);
        removeIfPresent(spareFile(path));
      } catch {
        if (this.#waiting.has(path)) this.#warn(path);
      }
    }
  }

  #warn(path: string): void {
    if (this.#warned) return;
    this.#warned = true;
    console.warn(`Cannot replace ${path} yet; if it is open in Excel, close it. Carrying on.`);
  }

  /** After the last update, put each table that still waits beside its file. Gives the summary's path. */
  finish(): string {
    for (const [path, text] of this.#waiting) {
      const spare = spareFile(path);
      writeAtomically(spare, text);
      console.warn(
        `${path} could not be replaced, so its results are in ${spare}. Close it and run the same command, which only rewrites it.`,
      );
    }
    const summary = join(this.folder, "summary.csv");
    return this.#waiting.has(summary) ? spareFile(summary) : summary;
  }
}
