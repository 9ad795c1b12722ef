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
import { exclusively, type Folder, folderRefusal, holdsWork, makeFolder } from "./folder.ts";
import { sameFiles } from "./model_files.ts";
import { provenance } from "./provenance.ts";
import { checkIdle } from "./run_locks.ts";
import { firstDifference, isSame, MODEL_CHANGED } from "./settings.ts";
import type { TuningKey, TuningStore } from "./store.ts";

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
const REPLACED = "the tuning of another process, with other settings";
const POLL_MILLISECONDS = 200;
const FORMAT_3_KEY_M = 16;

function readTuningFile(path: string): TuningFile | undefined {
  return readSealed<TuningFile>(join(path, RESULT), "restore it, or choose another folder");
}

export function readTuning(path: string): Tuning | undefined {
  return readTuningFile(path)?.tuning;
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
function suitableTuning(folder: Folder, key: TuningKey): Tuning | undefined {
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
async function turnToTune(path: string, signal?: AbortSignal): Promise<Deno.FsFile> {
  for (let tries = 0;; tries++) {
    const lock = tryLock(join(path, ".tuning.lock"));
    if (lock) return lock;
    if (tries === 0) console.warn(`Waiting for another process, which is tuning in ${path}.`);
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    signal?.throwIfAborted();
  }
}

export class TuningFiles implements TuningStore {
  #lock?: Deno.FsFile;
  #inUse?: Tuning;

  constructor(private folder: Folder) {}

  #storedKey({ study, seed, m, fingerprint }: TuningKey): StoredKey {
    return { study, seed, m, fingerprint, code: this.folder.files?.code };
  }

  keyM(): number | undefined {
    const file = readTuningFile(this.folder.path);
    return file && (file.key.m ?? FORMAT_3_KEY_M);
  }

  async find(key: TuningKey, signal?: AbortSignal): Promise<Tuning | undefined> {
    this.#inUse = suitableTuning(this.folder, key);
    if (this.#inUse) return this.#inUse;
    makeFolder(this.folder.path);
    this.#lock = await turnToTune(this.folder.path, signal);
    this.#inUse = suitableTuning(this.folder, key);
    if (this.#inUse) this.unlock();
    return this.#inUse;
  }

  readJournal(key: TuningKey): unknown[] {
    const path = join(this.folder.path, JOURNAL);
    const remedy = "delete it, and the same command will tune again";
    const saved = readSealed<{ key: StoredKey; results: unknown[] }>(path, remedy);
    return saved && isSame(saved.key, this.#storedKey(key)) ? saved.results : [];
  }

  saveJournal(key: TuningKey, results: unknown[]): void {
    writeSealed(join(this.folder.path, JOURNAL), { key: this.#storedKey(key), results }, 0);
  }

  /** Where locks do not reach between nodes, several shards tune at once. The first to finish decides. */
  keep(key: TuningKey, tuning: Tuning, command: string): Tuning {
    const { path } = this.folder;
    const text = sealed({ ...provenance(command), key: this.#storedKey(key), tuning });
    exclusively(path, () => {
      const isOutdated = readTuning(path) && !suitableTuning(this.folder, key);
      if (isOutdated) {
        checkIdle(path);
        removeIfPresent(join(path, RESULT));
      }
      writeIfAbsent(join(path, RESULT), text);
      removeIfPresent(join(path, JOURNAL));
      this.#inUse = suitableTuning(this.folder, key);
    });
    this.unlock();
    if (!this.#inUse) throw folderRefusal(this.folder, REPLACED);
    return this.#inUse;
  }

  /** Until a run is claimed, another process may replace the tuning that this one found. */
  checkUnreplaced(): void {
    if (!isSame(this.#inUse, readTuning(this.folder.path))) {
      throw folderRefusal(this.folder, REPLACED);
    }
  }

  unlock(): void {
    this.#lock?.close();
    this.#lock = undefined;
  }
}
