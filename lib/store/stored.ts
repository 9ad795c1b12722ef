// Read a sweep's results back.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../check.ts";
import { type SummaryRow, sweepRows } from "../diagnostics/summary.ts";
import { parseSummary } from "../io/summary.ts";
import { requireDeno } from "../runtime.ts";
import { plannedRuns } from "./plan.ts";
import { readWith } from "./read.ts";
import { RunFiles, type RunRecord } from "./run_files.ts";
import { readSettings, type Settings } from "./settings.ts";
import { type Results, withTuning } from "./results.ts";
import { readTuning } from "./tuning_files.ts";

export interface Stored {
  rows: SummaryRow[];
  settings: Settings;
  /** The finished runs, each with its command, seed and hardware. */
  runs: RunRecord[];
}

/** The rows of a folder's summary.csv, once every file has passed its check. */
export function readResults(path: string): Results {
  requireDeno("readResults");
  return withTuning(openResults(path).rows, readTuning(path));
}

/** The numbers that every format's summary.csv has. Names are left out, as it may escape them. */
function numbersOf(rows: readonly SummaryRow[]): string {
  const isCompared = ([column, value]: [string, unknown]): boolean =>
    typeof value === "number" && column !== "rhat";
  return JSON.stringify(rows.map((row) => Object.entries(row).filter(isCompared)));
}

function openResults(path: string): Stored {
  const settings = readSettings(path);
  if (!settings) {
    throw new InputError(`${path} has no settings.json; give a folder that a study wrote.`);
  }
  const runs = new RunFiles(path, settings).records(plannedRuns(settings.plan, settings.seed));
  const rows = sweepRows(runs);
  const summary = join(path, "summary.csv");
  const remedy = "when any shards have ended, run the study's command without --shard";
  if (!existsSync(summary)) throw new InputError(`${path} has no summary.csv yet; ${remedy}.`);
  if (numbersOf(readWith(summary, parseSummary)) !== numbersOf(rows)) {
    throw new InputError(`${summary} is damaged, or older than the runs; ${remedy}.`);
  }
  return { rows, settings, runs };
}

export function dataFolder(name: string): string {
  return fileURLToPath(new URL(`../../data/${name}`, import.meta.url));
}

/** One of the project's own studies, from data/. */
export function stored(name: string): Stored {
  return openResults(dataFolder(name));
}
