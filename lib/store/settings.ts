// What a sweep's folder is kept for, and how a job may differ from that and still use it.
import { join } from "node:path";
import { shown } from "../check.ts";
import { digest, readSealed } from "./files.ts";
import { sameBehaviour } from "./fingerprint.ts";
import type { Stage } from "../sweep/plan.ts";

/** Everything that decides a sweep's numbers. */
export interface Settings {
  study: string;
  seed: number;
  plan: Stage[];
  options: Record<string, unknown>;
  /** These change when the model's code or data do. Formats 1 and 2 have only the first. */
  fingerprint: string;
  behaviour?: string[];
  /** The plans that `plan` has grown from, oldest first. Runs made under them still count. */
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

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function contrast(name: string, there: unknown, here: unknown): string {
  if (name === "source") return MODEL_CHANGED;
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
  return { study, seed, warmup: plan[0].warmup, draws: plan[0].draws, ...options };
}

/** What the stored plan has and the wanted one lacks. */
function shortfall(stored: readonly Stage[], wanted: readonly Stage[]): string | undefined {
  const rule = ", and a folder's runs can be lengthened or added to, but not cut";
  for (const stage of stored) {
    const match = wanted.find(({ m }) => m === stage.m);
    if (!match) return contrast("m", stored.map(({ m }) => m), wanted.map(({ m }) => m)) + rule;
    const name = (["iterations", "replicates"] as const).find((key) => match[key] < stage[key]);
    if (name) return contrast(name, stage[name], match[name]) + rule;
  }
}

/** Why the wanted runs cannot go in a folder that has the stored settings, if they cannot. */
export function conflict(stored: Settings, wanted: Settings): string | undefined {
  const isSameModel = stored.fingerprint === wanted.fingerprint &&
    sameBehaviour(stored.behaviour, wanted.behaviour ?? []);
  return firstDifference(fixedParts(stored), fixedParts(wanted)) ??
    (isSameModel ? shortfall(stored.plan, wanted.plan) : MODEL_CHANGED);
}

/** The stored settings with a plan that covers theirs; the very same object if nothing is added. */
export function grown(stored: Settings, plan: Stage[]): Settings {
  if (isSame(stored.plan, plan)) return stored;
  return { ...stored, plan, earlierPlans: [...stored.earlierPlans ?? [], stored.plan] };
}
