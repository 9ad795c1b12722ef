// Set samplers to work on some runs, and report how far they are.
import { availableParallelism } from "node:os";
import { type Cost, iterationCost } from "../advice/cost.ts";
import type { Run } from "../diagnostics/run.ts";
import type { Control } from "../mcmc/control.ts";
import { probeStudy } from "../guards/probes.ts";
import { sum, times } from "../numeric/arrays.ts";
import { warmupOf } from "./chain.ts";
import { announce, confirmWorkers, examine, type Examined, type Subject } from "./examine.ts";
import { type Ledger, runAll } from "./pool.ts";
import { localSampler, type Sampler, withCautions } from "./sampler.ts";
import { StudyWorker } from "./worker.ts";

export { examine, type Subject };

const FLAT_COST: Cost = { startup: 1, perSample: 0 };

/** A reporter of the fraction done, weighting each run by its likely time. */
function progressMeter(
  cost: Cost,
  left: Map<Run, number>,
  { onProgress }: Control,
): (run: Run, done: number) => void {
  if (!onProgress) return () => {};
  const work = (): number =>
    sum([...left].map(([run, iterations]) => iterations * iterationCost(cost, run.m)));
  const total = work();
  return (run, done) => {
    left.set(run, run.iterations - done);
    onProgress(total > 0 ? 1 - work() / total : 1);
  };
}

async function samplersFor(
  examined: Examined,
  count: number,
  signal?: AbortSignal,
): Promise<{ samplers: Sampler[]; cautions: string[] }> {
  const { study, module } = examined;
  if (!module) return { samplers: [localSampler(study)], cautions: [] };
  const samplers = times(count, () => new StudyWorker());
  try {
    await Promise.all(samplers.map((worker) => worker.load(module, signal)));
    return { samplers, cautions: await confirmWorkers(examined, module, signal) };
  } catch (error) {
    for (const worker of samplers) worker.close();
    throw error;
  }
}

/** `ledger.finish` is called again for the last run, if probes that follow it find a slip. */
export async function sample(
  subject: Subject | Examined,
  runs: readonly Run[],
  job: Control & { workers?: number },
  ledger: Omit<Ledger, "progress">,
): Promise<void> {
  if (runs.length === 0) return;
  const { study } = subject;
  const ms = runs.map((run) => run.m);
  const examined = "asked" in subject ? subject : await examine(subject, ms, job);
  const doneBefore = (run: Run): number => ledger.resume?.(run)?.done ?? -warmupOf(study, run);
  const left = new Map(runs.map((run) => [run, run.iterations - doneBefore(run)]));
  const meter = progressMeter(examined.cost ?? FLAT_COST, left, job);

  const announced = new Set(examined.cautions);
  function announceNew(cautions: readonly string[]): void {
    cautions.filter((text) => !announced.has(text)).forEach(announce);
    for (const text of cautions) announced.add(text);
  }

  const count = Math.min(job.workers ?? availableParallelism(), runs.length);
  const { samplers, cautions } = await samplersFor(examined, count, job.signal);
  announceNew(cautions);
  const known = [...examined.cautions, ...cautions];
  let last: Parameters<Ledger["finish"]> | undefined;
  await runAll(samplers, runs, {
    ...ledger,
    progress(run, done, raised): void {
      announceNew(raised);
      meter(run, done);
    },
    finish(run, result, trace): void {
      last = [run, withCautions(result, known), trace];
      ledger.finish(...last);
    },
  }, job.signal);

  if (examined.asked.probeAt || !last) return;
  const late = probeStudy(study, Math.min(...ms));
  announceNew(late);
  const [run, result, trace] = last;
  if (late.length > 0) ledger.finish(run, withCautions(result, late), trace);
}
