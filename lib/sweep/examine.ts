// Looking a study over before a sweep, without changing the numbers of its runs.
import { InputError } from "../check.ts";
import type { Control } from "../mcmc/control.ts";
import type { Study } from "../mcmc/study.ts";
import { type IdentityOptions, sameBehaviour } from "../store/fingerprint.ts";
import { type Findings, inspect, type Questions } from "./inspection.ts";
import type { StudyModule } from "./load.ts";
import { inspectOnWorker } from "./worker.ts";

/** A study, with its module if it has one that workers can load. */
export interface Subject {
  study: Study<unknown>;
  module?: StudyModule;
  /** To be printed, and stored with every run. */
  cautions?: string[];
}

export interface Examined extends Subject, Findings {
  cautions: string[];
  asked: Questions;
}

const UNSTEADY =
  "The study differs each time that it is loaded, so each worker has a version of its own and a stopped sweep cannot carry on: make its data, start and noise with stream(seed) or rng, not with Math.random or the clock.";

export function announce(caution: string): void {
  console.warn("Warning: " + caution);
}

/**
 * Refuse a sure slip, and print the likely ones. A module is examined on a worker of its own, which
 * reads the files as they are now. An object has only the one state, which probes might move; so
 * they are put off until after its runs, unless timing moves it anyway.
 */
export async function examine(
  subject: Subject,
  ms: readonly number[],
  { signal, onProgress, identify }: Control & { identify?: IdentityOptions },
): Promise<Examined> {
  const { study, module } = subject;
  const least = Math.min(...ms);
  const greatest = Math.max(...ms);
  const isTimed = onProgress && greatest > least;
  const asked: Questions = { identify };
  if (isTimed) asked.timeUpTo = greatest;
  if (isTimed || module) asked.probeAt = least;
  if (module) asked.glanceAt = least;
  const found = module ? await inspectOnWorker(module, asked, signal) : inspect(study, asked);
  const cautions = [...new Set([...subject.cautions ?? [], ...found.cautions])];
  cautions.forEach(announce);
  return { ...subject, ...found, cautions, asked };
}

function areSame({ identity: a }: Findings, { identity: b }: Findings): boolean {
  return a?.fingerprint === b?.fingerprint && sameBehaviour(a?.behaviour, b?.behaviour ?? []);
}

/**
 * Call this once the workers have loaded the module. If a later load is as the examined one was,
 * then so is each between, and the workers' own copies need not be touched. Gives more cautions.
 */
export async function confirmWorkers(
  examined: Examined,
  module: StudyModule,
  signal?: AbortSignal,
): Promise<string[]> {
  const { identify, glanceAt } = examined.asked;
  const behaviour = examined.identity?.behaviour;
  const again = { glanceAt, identify: identify && { m: identify.m, behaviour } };
  const second = await inspectOnWorker(module, again, signal);
  if (areSame(examined, second)) return [];
  const third = await inspectOnWorker(module, again, signal);
  if (!areSame(second, third)) return [UNSTEADY];
  throw new InputError(
    "The model's code or data changed while the sweep was starting; finish editing, and start it again.",
  );
}
