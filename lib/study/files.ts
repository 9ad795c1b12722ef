// Files that are written whole or not at all, and that show it when they are damaged.
import { createHash } from "node:crypto";
import { InputError } from "../check.ts";

/** The version of every stored JSON file. docs/data.md describes it. */
const FORMAT = 1;

export function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

export function readIfPresent(path: string): string | undefined {
  try {
    return Deno.readTextFileSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw new InputError(
      `Cannot read ${path}: ${(error as Error).message}. Check the path and its permissions.`,
    );
  }
}

export function removeIfPresent(path: string): void {
  try {
    Deno.removeSync(path);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

export function cannotWrite(path: string, error: unknown): InputError {
  return new InputError(
    `Cannot write ${path}: ${
      (error as Error).message
    }. What was saved is intact; free some space or mend the path, and run the same command.`,
  );
}

/** The caller must hold the lock that covers the path. */
export function writeAtomically(path: string, text: string): void {
  const partial = `${path}.partial`;
  try {
    Deno.writeTextFileSync(partial, text);
    const file = Deno.openSync(partial, { write: true });
    try {
      file.syncSync();
    } finally {
      file.close();
    }
    Deno.renameSync(partial, path);
  } catch (error) {
    removeIfPresent(partial);
    throw cannotWrite(path, error);
  }
}

/** Write JSON with its format and a checksum. NaN is stored as null. */
export function writeSealed(path: string, content: object, indent: number = 1): void {
  const body = { format: FORMAT, ...content };
  writeAtomically(
    path,
    JSON.stringify({ ...body, sha256: digest(JSON.stringify(body)) }, null, indent) + "\n",
  );
}

export function damaged(path: string, remedy: string): InputError {
  return new InputError(`${path} is damaged or was edited; ${remedy}.`);
}

export function readSealed<T>(path: string, remedy: string): T | undefined {
  const text = readIfPresent(path);
  if (text === undefined) return undefined;
  let sha256: unknown, body: { format?: number };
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

/** Open a lock file. The system frees its lock when the process ends, even by kill -9. */
export function openLock(path: string): Deno.FsFile {
  try {
    return Deno.openSync(path, { create: true, write: true });
  } catch (error) {
    throw cannotWrite(path, error);
  }
}
