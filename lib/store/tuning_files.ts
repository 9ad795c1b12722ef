// A folder's tuning is made once, survives interruptions, and serves every later job there.
import { join } from "node:path";
import type { Cost } from "../advice/cost.ts";
import type { Journal } from "../tuning/steps.ts";
import { readSealed, removeIfPresent, tryLock, writeSealed } from "./files.ts";
import { type CommandFor, exclusively, folderRefusal, holdsResults, makeFolder } from "./folder.ts";
import { type Provenance, provenance } from "./provenance.ts";
import { firstDifference } from "./settings.ts";
import type { Tuning } from "../tuning/tune.ts";

/** What a warm-up depends on. `source` stands for the model, before it is tuned. */
export type TuningKey = Record<string, unknown> & { seed: number; source: string };

interface TuningFile extends Provenance {
  key: TuningKey;
  tuning: Tuning;
}

export interface TuningRequest {
  key: TuningKey;
  cost?: Cost;
  make(journal: Journal): Promise<Tuning>;
  commandWith(cost: Cost): string;
  commandFor: CommandFor;
  signal?: AbortSignal;
}

const RESULT = "tuning.json";
const JOURNAL = "tuning.checkpoint.json";
const SAVE_MILLISECONDS = 500;
const POLL_MILLISECONDS = 200;

function readTuningFile(folder: string): TuningFile | undefined {
  return readSealed<TuningFile>(join(folder, RESULT), "restore it, or choose another folder");
}

export function readTuning(folder: string): Tuning | undefined {
  return readTuningFile(folder)?.tuning;
}

/** Shards that start together wait here, while the first of them tunes. */
async function turnToTune(folder: string, signal?: AbortSignal): Promise<Deno.FsFile> {
  for (let tries = 0;; tries++) {
    const lock = tryLock(join(folder, ".tuning.lock"));
    if (lock) return lock;
    if (tries === 0) console.warn(`Waiting for another process, which is tuning in ${folder}.`);
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    signal?.throwIfAborted();
  }
}

async function makeWithJournal(folder: string, { key, make }: TuningRequest): Promise<Tuning> {
  const path = join(folder, JOURNAL);
  const remedy = "delete it, and the same command will tune again";
  const saved = readSealed<{ key: TuningKey; results: unknown[] }>(path, remedy);
  const results = saved && !firstDifference(saved.key, key) ? saved.results : [];
  const write = (): void => writeSealed(path, { key, results }, 0);
  let due = 0;
  function save(): void {
    if (performance.now() < due) return;
    write();
    due = performance.now() + SAVE_MILLISECONDS;
  }
  try {
    return await make({ results, save });
  } catch (error) {
    write();
    throw error;
  }
}

/** The stored tuning, if it suits the request. One that no run has used may be replaced. */
function storedFor(folder: string, request: TuningRequest): Tuning | undefined {
  const isUsed = holdsResults(folder);
  const stored = readTuningFile(folder);
  if (!stored && !isUsed) return undefined;
  if (!stored) throw folderRefusal(folder, "a sweep that was not tuned", request.commandFor);
  const { startup, perSample } = stored.tuning.advice.cost;
  const costs = { startup, perSample };
  const wanted = { ...request.key, ...costs, ...request.cost };
  const difference = firstDifference({ ...stored.key, ...costs }, wanted);
  if (!difference) return stored.tuning;
  if (isUsed) throw folderRefusal(folder, "other settings: " + difference, request.commandFor);
}

export async function tuningIn(folder: string, request: TuningRequest): Promise<Tuning> {
  const earlier = storedFor(folder, request);
  if (earlier) return earlier;
  makeFolder(folder);
  const lock = await turnToTune(folder, request.signal);
  try {
    const tuning = storedFor(folder, request) ?? await makeWithJournal(folder, request);
    // Where there are no locks, several shards tune at once, and the first to finish decides.
    return exclusively(folder, () => {
      if (!storedFor(folder, request)) {
        const origin = provenance(request.commandWith(tuning.advice.cost));
        writeSealed(join(folder, RESULT), { ...origin, key: request.key, tuning });
      }
      removeIfPresent(join(folder, JOURNAL));
      return readTuning(folder)!;
    });
  } finally {
    lock.close();
  }
}
