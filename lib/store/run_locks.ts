// Which runs have files in a folder, and the locks that keep two processes from making the same run.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../check.ts";
import { tryLock } from "./files.ts";
import { type RunName, runName } from "./plan.ts";

/** The names of the files in a folder's runs/. */
export function runFileNames(folder: string): string[] {
  const runs = join(folder, "runs");
  return existsSync(runs) ? readdirSync(runs) : [];
}

/** The runs that have a file whose name matches. The pattern captures m and the replicate. */
export function runsMatching(folder: string, pattern: RegExp): RunName[] {
  return runFileNames(folder).flatMap((name) => {
    const [, m, replicate] = name.match(pattern) ?? [];
    return m ? { m: Number(m), replicate: Number(replicate) } : [];
  });
}

export function lockFile(folder: string, run: RunName): string {
  return join(folder, "runs", "." + runName(run) + ".lock");
}

export function lockOrRefuse(folder: string, run: RunName): Deno.FsFile {
  const file = tryLock(lockFile(folder, run));
  if (file) return file;
  throw new InputError(
    `Another process is writing the run m = ${run.m}, replicate ${run.replicate} to ${folder}; wait for it to end, or stop it, and then try again. Nothing was changed.`,
  );
}

/** Refuse if any run is being made. The caller holds the folder's lock. */
export function checkIdle(folder: string): void {
  const begun = runsMatching(folder, /^\.m(\d+)-r(\d+)\.lock$/);
  for (const run of begun) lockOrRefuse(folder, run).close();
}
