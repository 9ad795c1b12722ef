import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../check.ts";
import { type Control, watched, type Watcher } from "../mcmc/control.ts";
import type { StudySpec } from "../mcmc/spec.ts";
import { requireDeno } from "../runtime.ts";
import { checkJob, type Job, type Outcome, runJob } from "./job.ts";
import { loadSpec } from "./load.ts";
import { evenPlan, planWith } from "./plan.ts";
import { type Results, withTuning } from "./results.ts";
import { givenCost, prepare, type Source } from "./tuned_job.ts";

export interface SweepOptions extends Control {
  m: number | readonly number[];
  /** For each run, after the warm-up. The default is 20,000. */
  iterations?: number;
  replicates?: number;
  /** Iterations to discard first, in place of the study's own number. */
  warmup?: number;
  /** Evenly thinned draws to keep, in each row's `draws`: by default none, or 1,000 if tuned. */
  draws?: number;
  seed?: number;
  /** For a study in a module. The default is one for each core. */
  workers?: number;
  /** A folder for checkpoints and results. Without it nothing is written. */
  out?: string;
}

/** Tune the study, and take m from the advice. */
interface AutoOptions extends Omit<SweepOptions, "m"> {
  m: "auto";
  /** c₀ and c₁ in seconds, in place of a timing. With them, the seed fixes every number. */
  startup?: number;
  perSample?: number;
}

export const DEFAULT_ITERATIONS = 20_000;

/** Node escapes [ ] ^ | ~ in a file's URL and Deno does not. Two spellings would load the library twice. */
const NEEDLESS_ESCAPES = /%(5B|5D|5E|7C|7E)/gi;

export function moduleUrl(location: URL | string): string {
  if (location instanceof URL || /^file:/.test(location)) return String(location);
  return pathToFileURL(resolve(location)).href.replace(NEEDLESS_ESCAPES, decodeURIComponent);
}

async function sourceOf<X>(given: StudySpec<X> | URL | string): Promise<Source> {
  if (typeof given !== "string" && !(given instanceof URL)) {
    return { spec: given as StudySpec<unknown> };
  }
  const module = { url: moduleUrl(given), options: {} };
  return { spec: await loadSpec(module), module };
}

function callWith(options: object): string {
  return "sweep(study, " + JSON.stringify(options) + ")";
}

/** A caller's `onProgress` hears of the sampling, and stays at 0 while the study is tuned. */
function tuningStages({ signal, onProgress }: Control): Watcher {
  const control = { signal, onProgress: onProgress && (() => onProgress(0)) };
  return (label, work) => watched(label, work, control);
}

/**
 * Run a study at each m, and give a row for each m, replicate and quantity. A study given by its
 * module's path or URL runs on workers; one given as an object runs on this thread. Both give the
 * same numbers.
 */
export async function sweep<X>(
  study: StudySpec<X> | URL | string,
  options: SweepOptions | AutoOptions,
): Promise<Results> {
  requireDeno("sweep");
  if (options?.m === undefined) {
    throw new InputError('sweep needs values of m; pass { m: [1, 2, 10] } or { m: "auto" }.');
  }
  const { m, iterations = DEFAULT_ITERATIONS, replicates = 1, seed = 1, warmup, draws } = options;
  const auto = m === "auto";
  const cost = givenCost(auto, options as AutoOptions, "startup and perSample");
  const settings = { m, iterations, replicates, seed, warmup, draws, ...cost };
  const asked: Job = {
    plan: planWith(evenPlan(auto ? [1] : [m].flat(), iterations, replicates), { warmup, draws }),
    seed,
    workers: options.workers,
    out: options.out,
    signal: options.signal,
    command: callWith(settings),
    commandFor: (out) => callWith({ ...settings, out }),
  };
  checkJob(asked);
  const { subject, job, tuning } = await prepare(await sourceOf(study), asked, {
    auto,
    cost,
    draws,
    stage: tuningStages(options),
    commandWith: ({ startup, perSample }) => callWith({ ...settings, startup, perSample }),
  });
  const work = (control: Control): Promise<Outcome> => runJob(subject, { ...job, ...control });
  const { rows } = await watched("Sampling", work, options);
  return withTuning(rows, tuning);
}
