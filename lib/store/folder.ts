// A sweep's folder as a whole: its lock, whether it holds work, and what to say when it is refused.
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../check.ts";
import { cannotWrite, removeIfPresent, waitForLock } from "./files.ts";
import type { ModelFiles } from "./model_files.ts";
import { runFileNames } from "./run_locks.ts";
import { conflict, isSame, readSettings, type Settings } from "./settings.ts";

export interface Folder {
  path: string;
  /** Of the study that is to be run there, if it is a user's module. */
  files?: ModelFiles;
  /** Whether this process makes only a share of the runs. */
  isShard: boolean;
  /** What the user would type to do the same work in another folder. */
  commandFor(out: string): string;
}

/** No write takes this long, so an older unfinished file was left by a process that was killed. */
const ABANDONED_MILLISECONDS = 3_600_000;

function canHold(path: string, files?: ModelFiles, wanted?: Settings): boolean {
  if (!existsSync(path)) return true;
  try {
    const stored = readSettings(path);
    if (!stored || !wanted) return false;
    return !conflict(stored, wanted, files) && isSame(stored.plan, wanted.plan);
  } catch {
    return false;
  }
}

/** The first of DIR-2, DIR-3, … that is free, or that already holds these settings. */
function spareFolder({ path, files }: Folder, wanted?: Settings): string {
  const named = [".", ".."].includes(basename(path)) ? resolve(path) : path;
  const name = basename(named);
  for (let number = 2;; number++) {
    const spare = join(dirname(named), `${name}-${number}`);
    if (canHold(spare, files, wanted)) return spare;
  }
}

export function folderRefusal(folder: Folder, contents: string, wanted?: Settings): InputError {
  const fact = `${folder.path} holds ${contents}.`;
  // A folder of its own would part one shard from the rest.
  if (folder.isShard) {
    return new InputError(
      `${fact} Give this shard the settings that are there; or, to start afresh, give every shard the same new --out.`,
    );
  }
  const command = folder.commandFor(spareFolder(folder, wanted));
  return new InputError(`${fact} To keep its runs and start afresh: ${command}`);
}

export function makeFolder(path: string): void {
  try {
    Deno.mkdirSync(path, { recursive: true });
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Do some brief work while no other process works on the folder as a whole. */
export function exclusively<T>(path: string, work: () => T): T {
  const lock = waitForLock(join(path, ".folder.lock"));
  try {
    return work();
  } finally {
    lock.close();
  }
}

/** Whether any run has left a checkpoint or a result. Until one has, the settings bind nobody. */
export function holdsWork(path: string): boolean {
  const isWork = (name: string): boolean => !name.startsWith(".") && !name.endsWith(".partial");
  return existsSync(join(path, "summary.csv")) || runFileNames(path).some(isWork);
}

export function removeAbandonedFiles(path: string): void {
  for (const folder of [path, join(path, "runs")]) {
    for (const { name } of Deno.readDirSync(folder)) {
      if (!name.endsWith(".partial")) continue;
      const file = join(folder, name);
      const written = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - written > ABANDONED_MILLISECONDS) removeIfPresent(file);
    }
  }
}
