import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { checkInteger, InputError } from "../check.ts";
import type { Run } from "../diagnostics/run.ts";
import { type Cost, iterationCost, measureCost } from "../advice/cost.ts";
import { type SummaryRow, summaryRows } from "../diagnostics/summary.ts";
import { type Control, watched } from "../mcmc/control.ts";
import { checkStudy, type Study } from "../mcmc/study.ts";
import { sum, times } from "../numeric/arrays.ts";
import { Folder } from "./folder.ts";
import { fingerprint, loadStudy, type StudyModule } from "./load.ts";
import { evenPlan, plannedRuns, type Shard, shareOf, type Stage } from "./plan.ts";
import { runAll } from "./pool.ts";
import { provenance } from "./provenance.ts";
import { localSampler } from "./sampler.ts";
import { workerSampler } from "./worker.ts";

export interface SweepOptions extends Control {
  m: number | readonly number[];
  /** For each run, after the warm-up. The default is 20,000. */
  iterations?: number;
  replicates?: number;
  seed?: number;
  /** For a study in a module. The default is one for each core. */
  workers?: number;
  /** A folder for checkpoints and results. Without it nothing is written. */
  out?: string;
}

export interface Job extends Control {
  plan: Stage[];
  seed: number;
  workers?: number;
  out?: string;
  shard?: Shard;
  /** Stored with each run. */
  command: string;
}

export const DEFAULT_ITERATIONS = 20_000;
const MAX_WORKERS = 256;

export function checkJob({ plan, seed, workers, shard }: Job): Run[] {
  const runs = plannedRuns(plan, seed);
  checkInteger("workers", workers ?? 1, 1, MAX_WORKERS);
  return shard ? shareOf(runs, shard) : runs;
}

function likelyCost(study: Study<unknown>, ms: number[]): Cost {
  const flat = { startup: 1, perSample: 0 };
  try {
    return new Set(ms).size > 1 ? measureCost(study, 20, Math.max(...ms)) : flat;
  } catch {
    // A fault in the model is better reported by the run that meets it.
    return flat;
  }
}

/** A reporter of the fraction done, weighting each run by its likely time. */
function progressMeter(
  study: Study<unknown>,
  left: Map<Run, number>,
  { onProgress }: Control,
): (run: Run, done: number) => void {
  if (!onProgress) return () => {};
  const cost = likelyCost(study, [...left.keys()].map((run) => run.m));
  const work = (): number =>
    sum([...left].map(([run, iterations]) => iterations * iterationCost(cost, run.m)));
  const total = work();
  return (run, done) => {
    left.set(run, run.iterations - done);
    onProgress(1 - work() / total);
  };
}

/** Make the job's runs that its folder does not yet hold, and give the rows of all of them. */
export async function runJob(
  study: Study<unknown>,
  module: StudyModule | undefined,
  job: Job,
): Promise<SummaryRow[]> {
  const { plan, seed, out, shard } = job, mine = checkJob(job), origin = provenance(job.command);
  const settings = { study: study.name, seed, plan, options: module?.options ?? {} };
  const folder = out === undefined
    ? undefined
    : new Folder(out, { ...settings, fingerprint: fingerprint(study, plan[0].m) });
  const merge = (): void => shard ? undefined : folder?.merge(mine);
  const rows = new Map<Run, SummaryRow[]>();
  const isFinished = (run: Run): boolean => {
    const record = folder?.finished(run);
    if (record) rows.set(run, summaryRows(run, record));
    return record !== undefined;
  };
  try {
    folder?.claim();
    merge();
    mine.filter((run) => !isFinished(run)).forEach((run) => folder?.lock(run));
    // Asked again under the locks, since another process may have just finished a run.
    const pending = mine.filter((run) => !isFinished(run));
    const left = new Map(
      pending.map((run) => [run, run.iterations - Math.max(0, folder?.checkpoint(run)?.done ?? 0)]),
    );
    const progress = progressMeter(study, left, job);
    const workers = Math.min(job.workers ?? availableParallelism(), pending.length);
    await runAll(
      module ? times(workers, () => workerSampler(module)) : [localSampler(study)],
      pending,
      {
        resume: (run) => folder?.checkpoint(run),
        save: folder?.saveCheckpoint.bind(folder),
        progress,
        finish(run, result, trace): void {
          rows.set(run, summaryRows(run, result));
          folder?.finish(run, result, trace, origin);
          merge();
        },
      },
      job.signal,
    );
    merge();
  } finally {
    folder?.unlock();
  }
  return mine.flatMap((run) => rows.get(run)!);
}

export function moduleUrl(location: URL | string): string {
  return location instanceof URL || /^file:/.test(location)
    ? String(location)
    : pathToFileURL(resolve(location)).href;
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
  if (options?.m === undefined) {
    throw new InputError("sweep needs values of m; pass { m: [1, 2, 10] }.");
  }
  const { m, iterations = DEFAULT_ITERATIONS, replicates = 1, seed = 1, ...rest } = options;
  const command = `sweep(study, ${JSON.stringify({ m, iterations, replicates, seed })})`;
  const job = { ...rest, plan: evenPlan([m].flat(), iterations, replicates), seed, command };
  checkJob(job);
  if (typeof source === "string" || source instanceof URL) {
    const module = { url: moduleUrl(source), options: {} };
    const study = await loadStudy(module);
    return watched("Sampling", (control) => runJob(study, module, { ...job, ...control }), job);
  }
  checkStudy(source);
  const study = source as Study<unknown>;
  return watched("Sampling", (control) => runJob(study, undefined, { ...job, ...control }), job);
}
