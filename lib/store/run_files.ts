// The files of each run in a sweep's folder: its lock, its checkpoint, its results and its last state.
import { join } from "node:path";
import { InputError } from "../check.ts";
import type { FinishedRun, Run, RunResult } from "../diagnostics/run.ts";
import { formatCsv } from "../io/table/write.ts";
import { best } from "../numeric/arrays.ts";
import {
  type Checkpoint,
  fromCheckpoint,
  type Snapshot,
  toCheckpoint,
  type Trace,
} from "./checkpoint.ts";
import {
  damaged,
  digest,
  readIfPresent,
  readSealed,
  removeIfPresent,
  renameIfPresent,
  writeAtomically,
  writeSealed,
} from "./files.ts";
import { upgradedResult, upgradedSnapshot } from "./format_1.ts";
import { type RunName, runName } from "./plan.ts";
import type { Provenance } from "./provenance.ts";
import { lockFile, lockOrRefuse, runsMatching } from "./run_locks.ts";
import { type Settings, settingsDigests } from "./settings.ts";

export type RunRecord = FinishedRun & Provenance & {
  format: number;
  /** Digests of the settings, and of the run's CSV file. */
  settings: string;
  blocks: string;
};

const REDO = "and the same command will make that run again";
const TRACE_DIGITS = 9;
/** The first format that kept a finished run's last state. */
const KEEPS_STATES = 3;
const CHECKPOINT = ".checkpoint.json";
const LAST_STATE = ".state.json";

/** Where a checkpoint waits while a shorter run is made. */
function shelved({ iterations }: Run): string {
  return `.checkpoint-${iterations}.json`;
}

/** Git may change a text file's line ends, which harms nothing. */
function textDigest(text: string): string {
  return digest(text.replaceAll("\r\n", "\n"));
}

export class RunFiles {
  #digests: string[];
  #locks = new Map<string, Deno.FsFile>();
  #records = new Map<string, RunRecord>();

  constructor(readonly path: string, settings: Settings) {
    this.#digests = settingsDigests(settings);
  }

  #file(run: RunName, ending: string): string {
    return join(this.path, "runs", runName(run) + ending);
  }

  /** Take the run for this process, until it is finished or `unlock` is called. */
  lock(run: Run): void {
    this.#locks.set(runName(run), lockOrRefuse(this.path, run));
    // The blocks and draws of a longer run are too coarse for this one, yet its work is worth keeping.
    const saved = this.#read<Checkpoint>(run, CHECKPOINT);
    if (!saved || saved.iterations <= run.iterations) return;
    renameIfPresent(this.#file(run, CHECKPOINT), this.#file(run, shelved(saved)));
  }

  unlock(): void {
    this.#locks.forEach((file) => file.close());
    this.#locks.clear();
  }

  #read<T>(run: RunName, ending: string): (T & Run & { format: number }) | undefined {
    const path = this.#file(run, ending);
    const remedy = `delete it, ${REDO}`;
    const content = readSealed<T & Run & { format: number; settings: string }>(path, remedy);
    if (!content) return undefined;
    const isOwn = this.#digests.includes(content.settings) && runName(content) === runName(run);
    if (isOwn) return content;
    throw new InputError(`${path} belongs to another run or other settings; ${remedy}.`);
  }

  #readRecord(run: RunName): RunRecord | undefined {
    const stored = this.#read<RunRecord>(run, ".json");
    if (!stored) return undefined;
    const csv = readIfPresent(this.#file(run, ".csv")) ?? "";
    // A lengthened run writes its CSV file before its record, and may be killed between the two.
    const reached = (): number => this.#read<Checkpoint>(run, CHECKPOINT)?.done ?? 0;
    if (textDigest(csv) !== stored.blocks && reached() <= stored.iterations) {
      const name = runName(run);
      throw damaged(this.#file(run, ".csv"), `delete ${name}.json beside it, ${REDO}`);
    }
    const record = JSON.parse(JSON.stringify(stored), (_, value) => value ?? NaN);
    return stored.format === 1 ? upgradedResult(record, csv) : record;
  }

  /** The run's results. While it is being lengthened, they are those of its earlier length. */
  #record(run: Run): RunRecord | undefined {
    const record = this.#records.get(runName(run)) ?? this.#readRecord(run);
    if (record?.iterations === run.iterations) this.#records.set(runName(run), record);
    return record;
  }

  isFinished(run: Run): boolean {
    return this.#record(run)?.iterations === run.iterations;
  }

  /** Whether the run ended at a shorter length, under a release that kept no last state. */
  isStranded(run: Run): boolean {
    const record = this.#record(run);
    if (!record || record.format >= KEEPS_STATES) return false;
    return record.iterations < run.iterations && !this.checkpoint(run);
  }

  /** Every finished run in the folder, whichever plan it was made under. */
  everyRecord(): RunRecord[] {
    const finished = runsMatching(this.path, /^m(\d+)-r(\d+)\.json$/);
    return finished.flatMap((run) => this.#readRecord(run) ?? []);
  }

  /** The results of those runs that have any. */
  records(runs: readonly Run[]): RunRecord[] {
    return runs.flatMap((run) => this.#record(run) ?? []);
  }

  finish(run: Run, result: RunResult, trace: Trace, origin: Provenance): void {
    const names = result.quantities.map(({ name }) => name);
    const rounded = (value: number): number => Number(value.toPrecision(TRACE_DIGITS));
    const rows = trace.map(([length, ...means]) => [length, ...means.map(rounded)]);
    const csv = formatCsv(["block_iterations", "block_acceptance", ...names], rows);
    writeAtomically(this.#file(run, ".csv"), csv);
    const record = {
      ...run,
      ...origin,
      ...result,
      settings: this.#digests[0],
      blocks: textDigest(csv),
    };
    writeSealed(this.#file(run, ".json"), record);
    this.#records.delete(runName(run));
    // The checkpoint holds the run's last iteration by now.
    renameIfPresent(this.#file(run, CHECKPOINT), this.#file(run, LAST_STATE));
    removeIfPresent(this.#file(run, shelved(run)));
    // Windows may refuse to remove a file that is open.
    this.#locks.get(runName(run))?.close();
    this.#locks.delete(runName(run));
    removeIfPresent(lockFile(this.path, run));
  }

  /** Where the run stopped, or where it ended if it is to be lengthened. */
  checkpoint(run: Run): Snapshot | undefined {
    const usable = [CHECKPOINT, shelved(run), LAST_STATE]
      .flatMap((ending) => this.#read<Checkpoint>(run, ending) ?? [])
      .filter(({ iterations }) => iterations <= run.iterations);
    if (usable.length === 0) return undefined;
    const saved = best(usable, ({ done }) => done);
    const snapshot = fromCheckpoint(saved);
    return saved.format === 1 ? upgradedSnapshot(snapshot) : snapshot;
  }

  saveCheckpoint(run: Run, snapshot: Snapshot): void {
    const content = { ...run, settings: this.#digests[0], ...toCheckpoint(snapshot) };
    writeSealed(this.#file(run, CHECKPOINT), content, 0);
  }
}
