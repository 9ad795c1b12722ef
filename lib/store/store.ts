// Where a sweep keeps its tuning and its runs: in memory, or in a folder.
import type { Cost } from "../advice/cost.ts";
import type { FinishedRun, Run, RunResult } from "../diagnostics/run.ts";
import type { Tuning } from "../tuning/tune.ts";
import type { Snapshot, Trace } from "./checkpoint.ts";
import type { IdentityOptions } from "./fingerprint.ts";
import type { Settings } from "./settings.ts";

/** What a tuning depends on. The fingerprint is that of the study before it is tuned. */
export interface TuningKey {
  study: string;
  seed: number;
  fingerprint: string;
  /** The m at which the fingerprint was made. */
  m: number;
  /** If the user gave one in place of a timing. */
  cost?: Cost;
}

export interface StoredResults {
  runs: FinishedRun[];
  /** The file that holds their summary, if one does. */
  summary?: string;
}

export interface TuningStore {
  /** The m of the stored tuning's key; undefined if there is no tuning. */
  keyM(): number | undefined;
  /** The tuning that suits the key. If there is none, it is this process's turn to make one. */
  find(key: TuningKey, signal?: AbortSignal): Promise<Tuning | undefined>;
  /** The steps of a tuning that was interrupted. */
  readJournal(key: TuningKey): unknown[];
  saveJournal(key: TuningKey, steps: unknown[]): void;
  /** Gives the tuning to use, which is another process's if that finished first. */
  keep(key: TuningKey, tuning: Tuning, command: string): Tuning;
}

/** A sweep uses these in the order in which they are listed. */
export interface Store {
  /** Whether it outlasts the sweep, and so needs checkpoints and the model's identity. */
  readonly isLasting: boolean;
  /** How to identify the model, if a new store would do so at this m. */
  identityOptions(m: number): IdentityOptions;
  readonly tuning: TuningStore;
  /** Reserve these runs, and give those that are still to be made. */
  claim(settings: Settings, runs: Run[], command: string): Run[];
  checkpoint(run: Run): Snapshot | undefined;
  saveCheckpoint(run: Run, snapshot: Snapshot): void;
  finish(run: Run, result: RunResult, trace: Trace): void;
  results(): StoredResults;
  close(): void;
}

export function memoryStore(): Store {
  let claimed: Run[] = [];
  const finished = new Map<Run, FinishedRun>();
  return {
    isLasting: false,
    identityOptions: (m) => ({ m, behaviour: [] }),
    tuning: {
      keyM: () => undefined,
      find: () => Promise.resolve(undefined),
      readJournal: () => [],
      saveJournal(): void {},
      keep: (_key, tuning) => tuning,
    },
    claim(_settings, runs): Run[] {
      claimed = runs;
      return runs;
    },
    checkpoint: () => undefined,
    saveCheckpoint(): void {},
    finish: (run, result) => finished.set(run, { ...run, ...result }),
    results: () => ({ runs: claimed.map((run) => finished.get(run)!) }),
    close(): void {},
  };
}
