import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../check.ts";
import type { SummaryRow } from "../diagnostics/summary.ts";
import { type Control, watched } from "../mcmc/control.ts";
import { checkStudy, type Study } from "../mcmc/study.ts";
import { requireDeno } from "../runtime.ts";
import { checkJob, type Job, runJob } from "./job.ts";
import { loadStudy } from "./load.ts";
import { evenPlan, planWith } from "./plan.ts";
import type { Subject } from "./sampling.ts";

export interface SweepOptions extends Control {
  m: number | readonly number[];
  /** For each run, after the warm-up. The default is 20,000. */
  iterations?: number;
  replicates?: number;
  /** Iterations to discard first, in place of the study's own number. */
  warmup?: number;
  /** How many evenly thinned draws of each run to keep, in each row's `draws`. The default is none. */
  draws?: number;
  seed?: number;
  /** For a study in a module. The default is one for each core. */
  workers?: number;
  /** A folder for checkpoints and results. Without it nothing is written. */
  out?: string;
}

export const DEFAULT_ITERATIONS = 20_000;

/** Node escapes [ ] ^ | ~ in a file's URL and Deno does not. Two spellings would load the library twice. */
const NEEDLESS_ESCAPES = /%(5B|5D|5E|7C|7E)/gi;

export function moduleUrl(location: URL | string): string {
  if (location instanceof URL || /^file:/.test(location)) return String(location);
  return pathToFileURL(resolve(location)).href.replace(NEEDLESS_ESCAPES, decodeURIComponent);
}

async function subjectOf<X>(source: Study<X> | URL | string): Promise<Subject> {
  if (typeof source === "string" || source instanceof URL) {
    const module = { url: moduleUrl(source), options: {} };
    return { study: await loadStudy(module), module };
  }
  checkStudy(source);
  return { study: source as Study<unknown> };
}

function callWith(options: object): string {
  return "sweep(study, " + JSON.stringify(options) + ")";
}

/**
 * Run a study at each m, and give a row for each m, replicate and quantity. A study given by its
 * module's path or URL runs on workers; one given as an object runs on this thread. Both give the
 * same numbers.
 */
export async function sweep<X>(
  source: Study<X> | URL | string,
  options: SweepOptions,
): Promise<SummaryRow[]> {
  requireDeno("sweep");
  if (options?.m === undefined) {
    throw new InputError("sweep needs values of m; pass { m: [1, 2, 10] }.");
  }
  const { m, iterations = DEFAULT_ITERATIONS, replicates = 1, seed = 1, warmup, draws } = options;
  const settings = { m, iterations, replicates, seed, warmup, draws };
  const job: Job = {
    plan: planWith(evenPlan([m].flat(), iterations, replicates), { warmup, draws }),
    seed,
    workers: options.workers,
    out: options.out,
    command: callWith(settings),
    commandFor: (out) => callWith({ ...settings, out }),
  };
  checkJob(job);
  const subject = await subjectOf(source);
  const work = async (control: Control): Promise<SummaryRow[]> => {
    const { rows } = await runJob(subject, { ...job, ...control });
    return rows;
  };
  return watched("Sampling", work, options);
}
