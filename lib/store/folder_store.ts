// The store that is a folder. docs/data.md describes its files.
import { join } from "node:path";
import type { Run, RunResult } from "../diagnostics/run.ts";
import type { Snapshot, Trace } from "./checkpoint.ts";
import { writeSealed } from "./files.ts";
import type { IdentityOptions } from "./fingerprint.ts";
import {
  exclusively,
  type Folder,
  folderRefusal,
  holdsWork,
  makeFolder,
  removeAbandonedFiles,
} from "./folder.ts";
import { plannedRuns } from "./plan.ts";
import { type Provenance, provenance } from "./provenance.ts";
import { RunFiles } from "./run_files.ts";
import { checkIdle } from "./run_locks.ts";
import {
  conflict,
  fingerprintM,
  isSame,
  readSettings,
  type Settings,
  shortfall,
  withPlan,
} from "./settings.ts";
import type { Store, StoredResults } from "./store.ts";
import { Tables } from "./tables.ts";
import { TuningFiles } from "./tuning_files.ts";

/** Why the finished runs cannot all be part of the plan of these settings, if they cannot. */
function obstacleToPlan(path: string, settings: Settings): string | undefined {
  const files = new RunFiles(path, settings);
  const cut = shortfall(files.everyRecord(), settings.plan);
  if (cut) return "other settings: " + cut;
  const stranded = plannedRuns(settings.plan, settings.seed).find((run) => files.isStranded(run));
  if (!stranded) return undefined;
  return `a finished run (m = ${stranded.m}, replicate ${stranded.replicate}) without its last state, which earlier releases did not keep, so it cannot be lengthened; nothing was changed`;
}

/** Make the folder's settings admit the wanted ones, and give them. The caller holds its lock. */
function settle(folder: Folder, wanted: Settings): Settings {
  const { path, files } = folder;
  // In this order, since a shard on another node may be making the folder meanwhile.
  const isUsed = holdsWork(path);
  const stored = readSettings(path);
  if (isUsed && !stored) throw folderRefusal(folder, "results but no settings.json", wanted);
  const difference = stored && conflict(stored, wanted, files);
  if (isUsed && difference) throw folderRefusal(folder, "other settings: " + difference, wanted);
  if (stored && !difference && isSame(stored.plan, wanted.plan)) return stored;

  const settings = isUsed && stored ? withPlan(stored, wanted.plan) : wanted;
  const obstacle = obstacleToPlan(path, settings);
  if (obstacle) throw folderRefusal(folder, obstacle, wanted);
  if (stored) checkIdle(path);
  writeSealed(join(path, "settings.json"), settings);
  return settings;
}

export class FolderStore implements Store {
  readonly isLasting = true;
  readonly tuning: TuningFiles;
  #tables: Tables;
  /** These three are set by `claim`. */
  #files!: RunFiles;
  #runs!: Run[];
  #origin!: Provenance;

  constructor(private folder: Folder) {
    this.tuning = new TuningFiles(folder);
    this.#tables = new Tables(folder.path);
  }

  identityOptions(m: number): IdentityOptions {
    const stored = holdsWork(this.folder.path) && readSettings(this.folder.path);
    return stored ? { m: fingerprintM(stored), behaviour: stored.behaviour } : { m };
  }

  claim(wanted: Settings, runs: Run[], command: string): Run[] {
    const { path } = this.folder;
    const unfinished = (): Run[] => runs.filter((run) => !this.#files.isFinished(run));
    this.#runs = runs;
    this.#origin = provenance(command);
    makeFolder(path);
    exclusively(path, () => {
      this.tuning.checkUnreplaced();
      this.#files = new RunFiles(path, settle(this.folder, wanted));
      makeFolder(join(path, "runs"));
      removeAbandonedFiles(path);
      for (const run of unfinished()) this.#files.lock(run);
    });
    this.#updateTables();
    // Asked again under the locks, since another process may have just finished a run.
    return unfinished();
  }

  checkpoint(run: Run): Snapshot | undefined {
    return this.#files.checkpoint(run);
  }

  saveCheckpoint(run: Run, snapshot: Snapshot): void {
    this.#files.saveCheckpoint(run, snapshot);
  }

  finish(run: Run, result: RunResult, trace: Trace): void {
    this.#files.finish(run, result, trace, this.#origin);
    this.#updateTables();
  }

  /** A shard has only some of the runs, so it leaves the tables to the command that merges them. */
  #updateTables(): void {
    if (this.folder.isShard) return;
    exclusively(this.folder.path, () => this.#tables.update(this.#files.records(this.#runs)));
  }

  results(): StoredResults {
    this.#updateTables();
    const runs = this.#files.records(this.#runs);
    return this.folder.isShard ? { runs } : { runs, summary: this.#tables.finish() };
  }

  close(): void {
    this.tuning.unlock();
    this.#files?.unlock();
  }
}
