// A sweep's folder, and the settings that it is kept for. docs/data.md describes its files.
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError, shown } from "../check.ts";
import { cannotWrite, digest, readSealed, waitForLock, writeSealed } from "./files.ts";
import type { Stage } from "./plan.ts";

/** Everything that decides a sweep's numbers. */
export interface Settings {
  study: string;
  seed: number;
  plan: Stage[];
  options: Record<string, unknown>;
  /** Changes when the model's code does. */
  fingerprint: string;
}

export function readSettings(path: string): Settings | undefined {
  return readSealed<Settings>(join(path, "settings.json"), "restore it, or choose another folder");
}

export function settingsDigest({ study, seed, plan, options, fingerprint }: Settings): string {
  return digest(JSON.stringify([study, seed, plan, options, fingerprint]));
}

function namedSettings({ study, seed, plan, options }: Settings): Record<string, unknown> {
  return {
    study,
    seed,
    m: plan.map((stage) => stage.m),
    iterations: [...new Set(plan.map((stage) => stage.iterations))],
    replicates: [...new Set(plan.map((stage) => stage.replicates))],
    warmup: plan[0].warmup,
    draws: plan[0].draws,
    ...options,
  };
}

function firstDifference(stored: Settings, wanted: Settings): string {
  const there = namedSettings(stored);
  const here = namedSettings(wanted);
  const differs = (key: string): boolean =>
    JSON.stringify(there[key]) !== JSON.stringify(here[key]);
  const name = Object.keys({ ...there, ...here }).find(differs);
  if (!name || name === "source") return "the model's code has changed since";
  const values = [there[name], here[name]];
  if (values.flat().some((value) => typeof value === "object")) return `its ${name} differs`;
  const [old, given] = values.map((value) => value === undefined ? "not given" : shown(value));
  return `${name} is ${old} there and ${given} here`;
}

function canHold(path: string, settings: Settings): boolean {
  if (!existsSync(path)) return true;
  try {
    const stored = readSettings(path);
    return stored !== undefined && settingsDigest(stored) === settingsDigest(settings);
  } catch {
    return false;
  }
}

/** The first of DIR-2, DIR-3, … that is free, or that already holds these settings. */
function spareFolder(path: string, settings: Settings): string {
  const named = [".", ".."].includes(basename(path)) ? resolve(path) : path;
  const name = basename(named);
  for (let number = 2;; number++) {
    const spare = join(dirname(named), `${name}-${number}`);
    if (canHold(spare, settings)) return spare;
  }
}

/** Do some brief work while no other process works on the folder as a whole. */
export function exclusively(path: string, work: () => void): void {
  const lock = waitForLock(join(path, ".folder.lock"));
  try {
    work();
  } finally {
    lock.close();
  }
}

/**
 * Make the folder, or check that it holds these very settings. `commandFor` gives what the user
 * would type to do the same work in another folder.
 */
export function claimFolder(
  path: string,
  settings: Settings,
  commandFor: (out: string) => string,
): void {
  function refusal(reason: string): InputError {
    const command = commandFor(spareFolder(path, settings));
    return new InputError(`${path} holds ${reason}. To keep its runs and start afresh: ${command}`);
  }
  try {
    Deno.mkdirSync(path, { recursive: true });
  } catch (error) {
    throw cannotWrite(path, error);
  }
  exclusively(path, () => {
    // In this order, since without locks another shard may be making the folder meanwhile.
    const holdsResults = ["summary.csv", "runs"].some((name) => existsSync(join(path, name)));
    const stored = readSettings(path);
    if (stored && settingsDigest(stored) !== settingsDigest(settings)) {
      throw refusal("other settings: " + firstDifference(stored, settings));
    }
    if (!stored && holdsResults) throw refusal("results but no settings.json");
    if (!stored) writeSealed(join(path, "settings.json"), settings);
    Deno.mkdirSync(join(path, "runs"), { recursive: true });
  });
}
