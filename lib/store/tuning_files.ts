// A folder's tuning is made once, survives interruptions, and serves every later sweep there.
import { join } from "node:path";
import type { Tuning } from "../tuning/tune.ts";
import {
  readSealed,
  removeIfPresent,
  sealed,
  tryLock,
  writeIfAbsent,
  writeSealed,
} from "./files.ts";
import { exclusively, type Folder, folderRefusal, holdsWork } from "./folder.ts";
import { sameFiles } from "./model_files.ts";
import { provenance } from "./provenance.ts";
import { checkIdle } from "./run_locks.ts";
import { firstDifference, isSame, MODEL_CHANGED } from "./settings.ts";
import type { TuningKey } from "./store.ts";

interface StoredKey {
  study: string;
  seed: number;
  m?: number;
  fingerprint?: string;
  code?: string;
  /** In format 3, for the last two: any digest of the module's text, a comma, and the fingerprint. */
  source?: string;
}

interface TuningFile {
  key: StoredKey;
  tuning: Tuning;
}

const RESULT = "tuning.json";
const JOURNAL = "tuning.checkpoint.json";
const POLL_MILLISECONDS = 200;
const FORMAT_3_KEY_M = 16;

function readTuningFile(path: string): TuningFile | undefined {
  return readSealed<TuningFile>(join(path, RESULT), "restore it, or choose another folder");
}

export function readTuning(path: string): Tuning | undefined {
  return readTuningFile(path)?.tuning;
}

export function tuningKeyM(path: string): number | undefined {
  const file = readTuningFile(path);
  return file && (file.key.m ?? FORMAT_3_KEY_M);
}

function storedKey({ files }: Folder, { study, seed, m, fingerprint }: TuningKey): StoredKey {
  return { study, seed, m, fingerprint, code: files?.code };
}

function difference(folder: Folder, file: TuningFile, key: TuningKey): string | undefined {
  const { study, seed, code } = file.key;
  const [source, fingerprint = file.key.fingerprint] = file.key.source?.split(",") ?? [];
  const { startup, perSample } = file.tuning.advice.cost;
  const stored = { study, seed, startup, perSample };
  const wanted = { ...stored, study: key.study, seed: key.seed, ...key.cost };
  const isSameModel = fingerprint === key.fingerprint && sameFiles({ source, code }, folder.files);
  return firstDifference(stored, wanted) ?? (isSameModel ? undefined : MODEL_CHANGED);
}

/** The stored tuning, if it suits the key. One that no run has used may be replaced. */
export function suitableTuning(folder: Folder, key: TuningKey): Tuning | undefined {
  // In this order, since a shard on another node may be writing both meanwhile.
  const isUsed = holdsWork(folder.path);
  const file = readTuningFile(folder.path);
  if (!file && isUsed) throw folderRefusal(folder, "a sweep that was not tuned");
  if (!file) return undefined;
  const reason = difference(folder, file, key);
  if (reason && isUsed) throw folderRefusal(folder, "other settings: " + reason);
  return reason ? undefined : file.tuning;
}

/** The lock, for the caller to close. Shards that start together wait here while the first tunes. */
export async function turnToTune(path: string, signal?: AbortSignal): Promise<Deno.FsFile> {
  for (let tries = 0;; tries++) {
    const lock = tryLock(join(path, ".tuning.lock"));
    if (lock) return lock;
    if (tries === 0) console.warn(`Waiting for another process, which is tuning in ${path}.`);
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    signal?.throwIfAborted();
  }
}

export function readJournal(folder: Folder, key: TuningKey): unknown[] {
  const path = join(folder.path, JOURNAL);
  const remedy = "delete it, and the same command will tune again";
  const saved = readSealed<{ key: StoredKey; results: unknown[] }>(path, remedy);
  return saved && isSame(saved.key, storedKey(folder, key)) ? saved.results : [];
}

export function saveJournal(folder: Folder, key: TuningKey, results: unknown[]): void {
  writeSealed(join(folder.path, JOURNAL), { key: storedKey(folder, key), results }, 0);
}

/** Where locks do not reach between nodes, several shards tune at once. The first to finish decides. */
export function keepTuning(
  folder: Folder,
  key: TuningKey,
  tuning: Tuning,
  command: string,
): Tuning {
  const { path } = folder;
  const text = sealed({ ...provenance(command), key: storedKey(folder, key), tuning });
  return exclusively(path, () => {
    const isOutdated = readTuning(path) && !suitableTuning(folder, key);
    if (isOutdated) {
      checkIdle(path);
      removeIfPresent(join(path, RESULT));
    }
    writeIfAbsent(join(path, RESULT), text);
    removeIfPresent(join(path, JOURNAL));
    const kept = suitableTuning(folder, key);
    if (kept) return kept;
    throw folderRefusal(folder, "the tuning of another process, with other settings");
  });
}
