// Read a sweep's results back.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../check.ts";
import { type SummaryRow, summaryRows } from "../diagnostics/summary.ts";
import { parseSummary } from "../io/summary.ts";
import { damaged } from "./files.ts";
import { Folder, readSettings, type RunRecord, type Settings } from "./folder.ts";
import { plannedRuns } from "./plan.ts";
import { readWith } from "./read.ts";

export interface Stored {
  rows: SummaryRow[];
  settings: Settings;
  /** The finished runs, each with its command, seed and hardware. */
  runs: RunRecord[];
}

/** The rows of a folder's summary.csv, once every file has passed its check. */
export function readResults(path: string): SummaryRow[] {
  return openResults(path).rows;
}

function openResults(path: string): Stored {
  const settings = readSettings(path), summary = join(path, "summary.csv");
  if (!settings) {
    throw new InputError(`${path} has no settings.json; give a folder that a study wrote.`);
  }
  const runs = new Folder(path, settings).records(plannedRuns(settings.plan, settings.seed));
  const rows = readWith(summary, parseSummary),
    expected = runs.flatMap((run) => summaryRows(run, run));
  // Names are left out, since a CSV file may have had to escape them.
  const numbers = (list: SummaryRow[]): string =>
    JSON.stringify(
      list.map((row) => Object.values(row).filter((value) => typeof value === "number")),
    );
  if (numbers(rows) !== numbers(expected)) {
    throw damaged(
      summary,
      "run the study's command again, without --shard, to rebuild it from the runs",
    );
  }
  return { rows: expected, settings, runs };
}

export function dataFolder(name: string): string {
  return fileURLToPath(new URL(`../../data/${name}`, import.meta.url));
}

/** One of the project's own studies, from data/. */
export function stored(name: string): Stored {
  return openResults(dataFolder(name));
}
