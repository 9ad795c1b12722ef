// A sweep as a piece of work: make the runs that are missing, and keep the folder up to date.
import { checkInteger, InputError } from "../check.ts";
import type { FinishedRun, Run } from "../diagnostics/run.ts";
import { type SummaryRow, sweepRows } from "../diagnostics/summary.ts";
import type { Control } from "../mcmc/control.ts";
import type { Study } from "../mcmc/study.ts";
import { sum } from "../numeric/arrays.ts";
import { examine, type Subject } from "./examine.ts";
import { claimFolder, exclusively } from "../store/folder.ts";
import { plannedRuns, type Shard, shareOf, type Stage } from "./plan.ts";
import { provenance } from "../store/provenance.ts";
import { RunFiles } from "../store/run_files.ts";
import { sample } from "./sampling.ts";
import { fingerprintM, readSettings } from "../store/settings.ts";
import { checkDrawNames, Tables } from "../store/tables.ts";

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

async function runInMemory(subject: Subject, runs: Run[], job: Job): Promise<Outcome> {
  const finished = new Map<Run, FinishedRun>();
  await sample(subject, runs, job, {
    finish: (run, result) => finished.set(run, { ...run, ...result }),
  });
  return { rows: sweepRows(runs.map((run) => finished.get(run)!)) };
}

async function runInFolder(subject: Subject, runs: Run[], job: Job, out: string): Promise<Outcome> {
  const { study, module } = subject;
  const stored = readSettings(out);
  const ms = runs.map((run) => run.m);
  const identify = {
    m: stored ? fingerprintM(stored) : job.plan[0].m,
    behaviour: stored?.behaviour,
  };
  const examined = await examine(subject, ms.length > 0 ? ms : [identify.m], { ...job, identify });
  const wanted = {
    study: study.name,
    seed: job.seed,
    plan: job.plan,
    options: module?.options ?? {},
    ...examined.identity!,
  };
  const settings = claimFolder(out, wanted, job.commandFor);
  const files = new RunFiles(out, settings);
  const tables = new Tables(out);
  const origin = provenance(job.command);
  const unfinished = (): Run[] => runs.filter((run) => !files.isFinished(run));
  function merge(): void {
    if (!job.shard) exclusively(out, () => tables.update(files.records(runs)));
  }
  try {
    merge();
    for (const run of unfinished()) files.lock(run);
    // Asked again under the locks, since another process may have just finished a run.
    await sample(examined, unfinished(), job, {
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
