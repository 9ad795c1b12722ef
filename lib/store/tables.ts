// The tables that people open. All are rebuilt from the runs' files.
import { dirname, join } from "node:path";
import type { FinishedRun } from "../diagnostics/run.ts";
import { groupBy, sweepRows } from "../diagnostics/summary.ts";
import { sum } from "../numeric/arrays.ts";
import { readIfPresent, removeIfPresent, writeAtomically } from "./files.ts";
import { drawTables, posteriorCsv, summaryCsv } from "./tables_text.ts";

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
    const rows = sweepRows(runs);
    this.#waiting.set(join(this.folder, "summary.csv"), summaryCsv(rows));
    this.#waiting.set(join(this.folder, "posterior.csv"), posteriorCsv(rows));
    for (const replicates of groupBy(runs, (run) => run.m)) {
      const [{ m, draws }] = replicates;
      const iterations = sum(replicates.map((run) => run.iterations));
      if (!draws || this.#drawn.get(m) === iterations) continue;
      for (const [folder, text] of drawTables(replicates)) {
        this.#waiting.set(join(this.folder, folder, `m${m}.csv`), text);
      }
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
