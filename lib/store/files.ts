// Files that are written whole or not at all, that show it when they are damaged, and their locks.
import { createHash, randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../check.ts";

/** The version of every stored JSON file. docs/data.md describes it. */
const FORMAT = 4;

/** ENOSYS, ENOTSUP and ENOLCK, as Linux, macOS and Windows word them. */
const NO_LOCKS = /not implemented|not supported|no locks available|incorrect function/i;
const NO_LOCKS_CODES = ["ENOSYS", "ENOTSUP", "EOPNOTSUPP", "ENOLCK"];

/** On Windows a virus scanner or an indexer holds a new file for a moment. */
const RENAME_MILLISECONDS = 3000;
const RETRY_MILLISECONDS = 50;

let locksWork = true;
/** Files that were held for longer than that, as Excel holds one. They are not waited for again. */
const heldOpen = new Set<string>();

export function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

export function readIfPresent(path: string): string | undefined {
  try {
    return Deno.readTextFileSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    const { message } = error as Error;
    throw new InputError(`Cannot read ${path}: ${message}. Check the path and its permissions.`);
  }
}

export function removeIfPresent(path: string): void {
  try {
    Deno.removeSync(path);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

function renamePatiently(path: string, newPath: string): void {
  const deadline = performance.now() + RENAME_MILLISECONDS;
  while (true) {
    try {
      Deno.renameSync(path, newPath);
      heldOpen.delete(newPath);
      return;
    } catch (error) {
      const { code = "", message } = error as Error & { code?: string };
      const isHeld = error instanceof Deno.errors.PermissionDenied ||
        ["EBUSY", "EPERM", "EACCES"].includes(code) || /os error (32|33)\b/.test(message);
      if (isHeld && performance.now() > deadline) heldOpen.add(newPath);
      if (!isHeld || heldOpen.has(newPath)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

export function renameIfPresent(path: string, newPath: string): void {
  try {
    renamePatiently(path, newPath);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw cannotWrite(newPath, error);
  }
}

export function cannotWrite(path: string, cause: unknown): InputError {
  const { message } = cause as Error;
  return new InputError(
    `Cannot write ${path}: ${message}. What was saved is intact; free some space or mend the path, and run the same command.`,
    { cause },
  );
}

/** Write the text beside the path, and have `place` put that file there. */
function writeBeside(path: string, text: string, place: (partial: string) => void): void {
  // A name of its own, since on some clusters a lock keeps out only the processes of its own node.
  const tag = randomUUID();
  const partial = `${path}.${tag}.partial`;
  try {
    Deno.writeTextFileSync(partial, text);
    const file = Deno.openSync(partial, { write: true });
    try {
      file.syncSync();
    } finally {
      file.close();
    }
    place(partial);
  } catch (error) {
    throw cannotWrite(path, error);
  } finally {
    removeIfPresent(partial);
  }
}

export function writeAtomically(path: string, text: string): void {
  writeBeside(path, text, (partial) => renamePatiently(partial, path));
}

/** Write the file unless it exists. Of several processes that try at once, just one succeeds. */
export function writeIfAbsent(path: string, text: string): void {
  writeBeside(path, text, (partial) => {
    try {
      Deno.linkSync(partial, path);
    } catch {
      // Either another process came first, or the file system has no links.
      if (!existsSync(path)) renamePatiently(partial, path);
    }
  });
}

/** JSON with its format and a checksum. NaN is stored as null. */
export function sealed(content: object, indent: number = 1): string {
  // The content may have been read from a file of an earlier format.
  const body = Object.assign({ format: FORMAT }, content, { format: FORMAT });
  const sha256 = digest(JSON.stringify(body));
  return JSON.stringify({ ...body, sha256 }, null, indent) + "\n";
}

export function writeSealed(path: string, content: object, indent?: number): void {
  writeAtomically(path, sealed(content, indent));
}

export function damaged(path: string, remedy: string): InputError {
  return new InputError(`${path} is damaged or was edited; ${remedy}.`);
}

export function readSealed<T>(path: string, remedy: string): T | undefined {
  const text = readIfPresent(path);
  if (text === undefined) return undefined;
  let sha256: unknown;
  let body: { format?: number };
  try {
    ({ sha256, ...body } = JSON.parse(text));
  } catch {
    throw damaged(path, remedy);
  }
  if (typeof body.format === "number" && body.format > FORMAT) {
    throw new InputError(
      `${path} has format ${body.format} and this release reads up to ${FORMAT}; update the project.`,
    );
  }
  if (sha256 !== digest(JSON.stringify(body))) throw damaged(path, remedy);
  return body as T;
}

/** Open a lock file. The system frees its lock when it is closed or the process ends, even by kill -9. */
export function openLock(path: string): Deno.FsFile {
  try {
    return Deno.openSync(path, { create: true, write: true });
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Some network file systems have no locks. There the work goes on, after one warning. */
function doWithoutLocks(path: string, error: unknown): void {
  const { message, code = "" } = error as Error & { code?: string };
  if (!NO_LOCKS_CODES.includes(code) && !NO_LOCKS.test(message)) throw cannotWrite(path, error);
  if (!locksWork) return;
  locksWork = false;
  const folder = dirname(path);
  console.warn(
    `The file system of ${folder} has no locks. Carrying on without them; do not start the same command twice at once.`,
  );
}

/** The locked file, for the caller to close; or undefined if another process holds the lock. */
export function tryLock(path: string): Deno.FsFile | undefined {
  const file = openLock(path);
  try {
    if (file.tryLockSync(true)) return file;
  } catch (error) {
    doWithoutLocks(path, error);
    return file;
  }
  file.close();
  return undefined;
}

/** The locked file, for the caller to close. This thread waits while another process holds it. */
export function waitForLock(path: string): Deno.FsFile {
  const file = openLock(path);
  try {
    file.lockSync(true);
  } catch (error) {
    doWithoutLocks(path, error);
  }
  return file;
}
