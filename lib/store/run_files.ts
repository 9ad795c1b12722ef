// The files of each run in a sweep's folder: its lock, its checkpoint, its results and its last state.
import { join } from "node:path";
import { InputError } from "../check.ts";
import type { FinishedRun, Run, RunResult } from "../diagnostics/run.ts";
import { formatCsv } from "../io/table/write.ts";
import type { Snapshot, Trace } from "../sweep/chain.ts";
import { type Checkpoint, fromCheckpoint, toCheckpoint } from "./checkpoint.ts";
import {
  damaged,
  digest,
  readIfPresent,
  readSealed,
  removeIfPresent,
  renameIfPresent,
  tryLock,
  writeAtomically,
  writeSealed,
} from "./files.ts";
import { upgradedResult, upgradedSnapshot } from "./format_1.ts";
import { runName } from "../sweep/plan.ts";
import type { Provenance } from "./provenance.ts";
import { type Settings, settingsDigests } from "./settings.ts";

export type RunRecord = FinishedRun & Provenance & {
  /** Digests of the settings, and of the run's CSV file. */
  settings: string;
  blocks: string;
};

const REDO = "and the same command will make that run again";
const TRACE_DIGITS = 9;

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

  #file(run: Run, ending: string): string {
    return join(this.path, "runs", runName(run) + ending);
  }

  #lockFile(run: Run): string {
    return join(this.path, "runs", "." + runName(run) + ".lock");
  }

  lock(run: Run): void {
    const file = tryLock(this.#lockFile(run));
    if (!file) {
      throw new InputError(
        `Another process is writing the run m = ${run.m}, replicate ${run.replicate} to ${this.path}; wait for it, or choose another folder with --out.`,
      );
    }
    this.#locks.set(runName(run), file);
  }

  unlock(): void {
    this.#locks.forEach((file) => file.close());
    this.#locks.clear();
  }

  #read<T>(run: Run, ending: string): (T & { format: number }) | undefined {
    const path = this.#file(run, ending);
    const remedy = `delete it, ${REDO}`;
    const content = readSealed<T & Run & { format: number; settings: string }>(path, remedy);
    if (!content) return undefined;
    const isOwn = this.#digests.includes(content.settings) && runName(content) === runName(run);
    if (isOwn) return content;
    throw new InputError(`${path} belongs to another run or other settings; ${remedy}.`);
  }

  #readRecord(run: Run): RunRecord | undefined {
    const stored = this.#read<RunRecord>(run, ".json");
    if (!stored) return undefined;
    const csv = readIfPresent(this.#file(run, ".csv")) ?? "";
    // A lengthened run writes its CSV file before its record, and may be killed between the two.
    const isOvertaken = (): boolean => (this.checkpoint(run)?.done ?? 0) > stored.iterations;
    if (textDigest(csv) !== stored.blocks && !isOvertaken()) {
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

  /** Whether the run ended at a shorter length, and left no state from which to carry on. */
  isStranded(run: Run): boolean {
    const isShort = (this.#record(run)?.iterations ?? Infinity) < run.iterations;
    return isShort && !this.checkpoint(run);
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
    renameIfPresent(this.#file(run, ".checkpoint.json"), this.#file(run, ".state.json"));
    // Windows may refuse to remove a file that is open.
    this.#locks.get(runName(run))?.close();
    this.#locks.delete(runName(run));
    removeIfPresent(this.#lockFile(run));
  }

  /** Where the run stopped, or where it ended if it is to be lengthened. */
  checkpoint(run: Run): Snapshot | undefined {
    const saved = this.#read<Checkpoint>(run, ".checkpoint.json") ??
      this.#read<Checkpoint>(run, ".state.json");
    if (!saved) return undefined;
    const snapshot = fromCheckpoint(saved);
    return saved.format === 1 ? upgradedSnapshot(snapshot) : snapshot;
  }

  saveCheckpoint(run: Run, snapshot: Snapshot): void {
    const content = { ...run, settings: this.#digests[0], ...toCheckpoint(snapshot) };
    writeSealed(this.#file(run, ".checkpoint.json"), content, 0);
  }
}
