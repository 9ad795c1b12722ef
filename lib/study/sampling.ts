// Set samplers to work on some runs, and report how far they are.
import { availableParallelism } from "node:os";
import { type Cost, iterationCost, measureCost } from "../advice/cost.ts";
import type { Run } from "../diagnostics/run.ts";
import type { Control } from "../mcmc/control.ts";
import type { Study } from "../mcmc/study.ts";
import { sum, times } from "../numeric/arrays.ts";
import { warmupOf } from "./chain.ts";
import type { StudyModule } from "./load.ts";
import { type Ledger, runAll } from "./pool.ts";
import { localSampler } from "./sampler.ts";
import { workerSampler } from "./worker.ts";

/** A study, with its module if it has one that workers can load. */
export interface Subject {
  study: Study<unknown>;
  module?: StudyModule;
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

export function sample(
  { study, module }: Subject,
  runs: readonly Run[],
  job: Control & { workers?: number },
  ledger: Omit<Ledger, "progress">,
): Promise<void> {
  const doneBefore = (run: Run): number => ledger.resume?.(run)?.done ?? -warmupOf(study, run);
  const left = new Map(runs.map((run) => [run, run.iterations - doneBefore(run)]));
  const progress = progressMeter(study, left, job);
  const workers = Math.min(job.workers ?? availableParallelism(), runs.length);
  const samplers = module ? times(workers, () => workerSampler(module)) : [localSampler(study)];
  return runAll(samplers, runs, { ...ledger, progress }, job.signal);
}
