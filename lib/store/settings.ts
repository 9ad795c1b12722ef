// What a sweep's folder is kept for, and how a request may differ from that and still use it.
import { join } from "node:path";
import { shown } from "../check.ts";
import type { Run } from "../diagnostics/run.ts";
import { digest, readSealed } from "./files.ts";
import { sameIdentity } from "./fingerprint.ts";
import { type ModelFiles, sameFiles } from "./model_files.ts";
import type { Stage } from "./plan.ts";

/** Everything that decides a sweep's numbers. */
export interface Settings {
  study: string;
  seed: number;
  plan: Stage[];
  options: Record<string, unknown>;
  /** These change when the model's code or data do. Formats 1 and 2 have only the first. */
  fingerprint: string;
  behaviour?: string[];
  /** Of a user's module, in a folder that began in format 4. */
  code?: string;
  /** The plans that came before `plan`, oldest first. Runs made under them still count. */
  earlierPlans?: Stage[][];
}

export const MODEL_CHANGED = "the model's code has changed since, or its data have";

export function readSettings(path: string): Settings | undefined {
  return readSealed<Settings>(join(path, "settings.json"), "restore it, or choose another folder");
}

/** The digest that new runs carry; then those that runs made under earlier plans do. */
export function settingsDigests(settings: Settings): string[] {
  const { study, seed, options, fingerprint, earlierPlans = [] } = settings;
  return [settings.plan, ...earlierPlans].map((plan) =>
    digest(JSON.stringify([study, seed, plan, options, fingerprint]))
  );
}

/** The m at which the folder's fingerprint was made. */
export function fingerprintM({ plan, earlierPlans = [] }: Settings): number {
  const [first] = earlierPlans[0] ?? plan;
  return first.m;
}

export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function contrast(name: string, there: unknown, here: unknown): string {
  const values = [there, here];
  if (values.flat().some((value) => typeof value === "object")) return `its ${name} differs`;
  const [old, given] = values.map((value) => value === undefined ? "not given" : shown(value));
  return `${name} is ${old} there and ${given} here`;
}

export function firstDifference(
  there: Record<string, unknown>,
  here: Record<string, unknown>,
): string | undefined {
  const name = Object.keys({ ...there, ...here }).find((key) => !isSame(there[key], here[key]));
  return name && contrast(name, there[name], here[name]);
}

function fixedParts({ study, seed, plan, options }: Settings): Record<string, unknown> {
  const [{ warmup, draws, latent }] = plan;
  return { study, seed, warmup, draws, latent, ...options, source: undefined };
}

/** How the wanted settings differ from the stored ones, other than in which runs they plan. */
export function conflict(
  stored: Settings,
  wanted: Settings,
  files: ModelFiles | undefined,
): string | undefined {
  const storedFiles = { code: stored.code, source: stored.options.source as string | undefined };
  const isSameModel = sameIdentity(stored, wanted) && sameFiles(storedFiles, files);
  const difference = firstDifference(fixedParts(stored), fixedParts(wanted));
  return difference ?? (isSameModel ? undefined : MODEL_CHANGED);
}

/** What the finished runs have and the plan lacks. */
export function shortfall(finished: readonly Run[], plan: readonly Stage[]): string | undefined {
  const rule = ", and a folder's finished runs can be lengthened or added to, but not cut";
  const finishedMs = [...new Set(finished.map(({ m }) => m))].sort((a, b) => a - b);
  const plannedMs = plan.map(({ m }) => m);
  if (finishedMs.some((m) => !plannedMs.includes(m))) {
    return contrast("m", finishedMs, plannedMs) + rule;
  }
  for (const stage of plan) {
    const own = finished.filter(({ m }) => m === stage.m);
    const iterations = Math.max(...own.map((run) => run.iterations));
    const replicates = Math.max(...own.map((run) => run.replicate));
    if (iterations > stage.iterations) {
      return contrast("iterations", iterations, stage.iterations) + rule;
    }
    if (replicates > stage.replicates) {
      return contrast("replicates", replicates, stage.replicates) + rule;
    }
  }
}

/** The stored settings with another plan; the very same object if the plan is the same. */
export function withPlan(stored: Settings, plan: Stage[]): Settings {
  if (isSame(stored.plan, plan)) return stored;
  return { ...stored, plan, earlierPlans: [...stored.earlierPlans ?? [], stored.plan] };
}
