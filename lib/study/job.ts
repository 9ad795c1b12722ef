// A sweep as a piece of work: make the runs that are missing, and keep the folder up to date.
import { availableParallelism } from "node:os";
import { type Cost, iterationCost, measureCost } from "../advice/cost.ts";
import { checkInteger, InputError } from "../check.ts";
import type { FinishedRun, Run } from "../diagnostics/run.ts";
import { type SummaryRow, sweepRows } from "../diagnostics/summary.ts";
import type { Control } from "../mcmc/control.ts";
import type { Study } from "../mcmc/study.ts";
import { sum, times } from "../numeric/arrays.ts";
import { warmupOf } from "./chain.ts";
import { claimFolder, exclusively } from "./folder.ts";
import { fingerprint, type StudyModule } from "./load.ts";
import { plannedRuns, type Shard, shareOf, type Stage } from "./plan.ts";
import { type Ledger, runAll } from "./pool.ts";
import { provenance } from "./provenance.ts";
import { RunFiles } from "./run_files.ts";
import { localSampler } from "./sampler.ts";
import { checkDrawNames, Tables } from "./tables.ts";
import { workerSampler } from "./worker.ts";

export interface Job extends Control {
  plan: Stage[];
  seed: number;
  workers?: number;
  out?: string;
  shard?: Shard;
  /** Stored with each run. */
  command: string;
  /** What the user would type to do this job in another folder. */
  commandFor(out: string): string;
}

/** A study, with its module if it has one that workers can load. */
export interface Subject {
  study: Study<unknown>;
  module?: StudyModule;
}

export interface Outcome {
  rows: SummaryRow[];
  /** The file that holds the rows, if one does. */
  summary?: string;
}

const MAX_WORKERS = 256;
/** All of a sweep's draws are held in memory. */
const MAX_KEPT_NUMBERS = 10_000_000;

export function checkJob({ plan, seed, workers, shard }: Job): Run[] {
  const runs = plannedRuns(plan, seed);
  checkInteger("workers", workers ?? 1, 1, MAX_WORKERS);
  return shard ? shareOf(runs, shard) : runs;
}

function checkDraws({ quantities }: Study<unknown>, plan: readonly Stage[]): void {
  const [{ draws }] = plan;
  if (!draws) return;
  const names = Object.keys(quantities);
  checkDrawNames(names);
  const runs = sum(plan.map((stage) => stage.replicates));
  const most = Math.floor(MAX_KEPT_NUMBERS / runs / names.length);
  if (plan.every(({ iterations }) => Math.min(draws, iterations) <= most)) return;
  throw new InputError(
    `draws is ${draws}, too many for ${runs} runs of ${names.length} quantities; use at most ${most}.`,
  );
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
): Ledger["progress"] {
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

function sample(
  { study, module }: Subject,
  runs: readonly Run[],
  job: Job,
  ledger: Omit<Ledger, "progress">,
): Promise<void> {
  const doneBefore = (run: Run): number => ledger.resume?.(run)?.done ?? -warmupOf(study, run);
  const left = new Map(runs.map((run) => [run, run.iterations - doneBefore(run)]));
  const progress = progressMeter(study, left, job);
  const workers = Math.min(job.workers ?? availableParallelism(), runs.length);
  const samplers = module ? times(workers, () => workerSampler(module)) : [localSampler(study)];
  return runAll(samplers, runs, { ...ledger, progress }, job.signal);
}

async function runInMemory(subject: Subject, runs: Run[], job: Job): Promise<Outcome> {
  const finished = new Map<Run, FinishedRun>();
  await sample(subject, runs, job, {
    finish: (run, result) => finished.set(run, { ...run, ...result }),
  });
  return { rows: sweepRows(runs.map((run) => finished.get(run)!)) };
}

async function runInFolder(subject: Subject, runs: Run[], job: Job, out: string): Promise<Outcome> {
  const { study, module } = subject;
  const settings = {
    study: study.name,
    seed: job.seed,
    plan: job.plan,
    options: module?.options ?? {},
    fingerprint: fingerprint(study, job.plan[0].m),
  };
  claimFolder(out, settings, job.commandFor);
  const files = new RunFiles(out, settings);
  const tables = new Tables(out);
  const origin = provenance(job.command);
  const unfinished = (): Run[] => runs.filter((run) => !files.finished(run));
  function merge(): void {
    if (!job.shard) exclusively(out, () => tables.update(files.records(runs)));
  }
  try {
    merge();
    for (const run of unfinished()) files.lock(run);
    // Asked again under the locks, since another process may have just finished a run.
    await sample(subject, unfinished(), job, {
      resume: (run) => files.checkpoint(run),
      save: (run, snapshot) => files.saveCheckpoint(run, snapshot),
      finish(run, result, trace): void {
        files.finish(run, result, trace, origin);
        merge();
      },
    });
    merge();
  } finally {
    files.unlock();
  }
  return { rows: sweepRows(files.records(runs)), summary: job.shard ? undefined : tables.finish() };
}

/** Make the job's runs that its folder does not yet hold, and give the rows of all of them. */
export function runJob(subject: Subject, job: Job): Promise<Outcome> {
  const runs = checkJob(job);
  checkDraws(subject.study, job.plan);
  if (job.out === undefined) return runInMemory(subject, runs, job);
  return runInFolder(subject, runs, job, job.out);
}
