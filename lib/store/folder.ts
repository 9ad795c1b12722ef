// Claiming a sweep's folder. docs/data.md describes its files.
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../check.ts";
import { cannotWrite, waitForLock, writeSealed } from "./files.ts";
import { plannedRuns } from "../sweep/plan.ts";
import { RunFiles } from "./run_files.ts";
import { conflict, grown, readSettings, type Settings } from "./settings.ts";

/** What the user would type to do the same work in another folder. */
export type CommandFor = (out: string) => string;

function canHold(path: string, settings?: Settings): boolean {
  if (!existsSync(path)) return true;
  try {
    const stored = readSettings(path);
    if (!stored || !settings) return false;
    return !conflict(stored, settings) && grown(stored, settings.plan) === stored;
  } catch {
    return false;
  }
}

/** The first of DIR-2, DIR-3, … that is free, or that already holds these settings. */
function spareFolder(path: string, settings?: Settings): string {
  const named = [".", ".."].includes(basename(path)) ? resolve(path) : path;
  const name = basename(named);
  for (let number = 2;; number++) {
    const spare = join(dirname(named), `${name}-${number}`);
    if (canHold(spare, settings)) return spare;
  }
}

export function folderRefusal(
  path: string,
  contents: string,
  commandFor: CommandFor,
  wanted?: Settings,
): InputError {
  const command = commandFor(spareFolder(path, wanted));
  return new InputError(`${path} holds ${contents}. To keep its runs and start afresh: ${command}`);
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

export function holdsResults(path: string): boolean {
  return ["summary.csv", "runs"].some((name) => existsSync(join(path, name)));
}

/** Why the folder's runs cannot all grow to the plan of these settings, if they cannot. */
function obstacleToGrowth(path: string, settings: Settings): string | undefined {
  const files = new RunFiles(path, settings);
  const stranded = plannedRuns(settings.plan, settings.seed).find((run) => files.isStranded(run));
  if (!stranded) return undefined;
  return `a finished run (m = ${stranded.m}, replicate ${stranded.replicate}) without its last state, which earlier releases did not keep, so it cannot be lengthened; nothing was changed`;
}

/** Make the folder, or check that its plan is this one or can grow into it. Gives its settings. */
export function claimFolder(path: string, wanted: Settings, commandFor: CommandFor): Settings {
  const refusal = (contents: string): InputError =>
    folderRefusal(path, contents, commandFor, wanted);
  makeFolder(path);
  return exclusively(path, () => {
    // In this order, since without locks another shard may be making the folder meanwhile.
    const isUsed = holdsResults(path);
    const stored = readSettings(path);
    if (!stored && isUsed) throw refusal("results but no settings.json");
    const difference = stored && conflict(stored, wanted);
    if (difference) throw refusal("other settings: " + difference);
    const settings = stored ? grown(stored, wanted.plan) : wanted;
    if (settings !== stored) {
      const obstacle = stored && obstacleToGrowth(path, settings);
      if (obstacle) throw refusal(obstacle);
      writeSealed(join(path, "settings.json"), settings);
    }
    makeFolder(join(path, "runs"));
    return settings;
  });
}
