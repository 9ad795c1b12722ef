// The stage of a sweep that makes its runs, and reports how far they are.
import { availableParallelism } from "node:os";
import { type Cost, iterationCost } from "../advice/cost.ts";
import type { Run } from "../diagnostics/run.ts";
import type { Control } from "../mcmc/control.ts";
import { sum } from "../numeric/arrays.ts";
import type { Store } from "../store/store.ts";
import { warmupOf } from "./chain.ts";
import { withWarnings } from "./copy.ts";
import type { LoadedStudy } from "./loaded_study.ts";
import { runAll, type RunEvents } from "./runner.ts";
import type { WarningLog } from "./warnings.ts";

const FLAT_COST: Cost = { startup: 1, perSample: 0 };

/** A reporter of the fraction done, weighting each run by its likely time. */
function progressMeter(
  left: Map<Run, number>,
  cost: Cost,
  onProgress: Control["onProgress"],
): (run: Run, done: number) => void {
  const work = (): number =>
    sum([...left].map(([run, iterations]) => iterations * iterationCost(cost, run.m)));
  const total = work();
  return (run, done) => {
    left.set(run, run.iterations - done);
    onProgress?.(total > 0 ? 1 - work() / total : 1);
  };
}

export async function sample(
  study: LoadedStudy,
  runs: Run[],
  store: Store,
  log: WarningLog,
  { signal, onProgress, workers = availableParallelism() }: Control & { workers?: number },
): Promise<void> {
  if (runs.length === 0) return;
  const least = Math.min(...runs.map(({ m }) => m));
  const greatest = Math.max(...runs.map(({ m }) => m));
  let cost: Cost | undefined;
  if (onProgress && greatest > least) {
    // Timing moves any state that an object keeps, so its probes have no reason to wait.
    log.add(await study.inspect(least));
    cost = await study.time(greatest, signal);
  }
  const doneBefore = (run: Run): number =>
    store.checkpoint(run)?.done ?? -warmupOf(study.outline, run);
  const left = new Map(runs.map((run) => [run, run.iterations - doneBefore(run)]));
  const meter = progressMeter(left, cost ?? FLAT_COST, onProgress);

  const { hosts, warnings } = await study.samplers(Math.min(workers, runs.length));
  log.add(warnings);
  let storeLastRun = (): void => {};
  const events: RunEvents = {
    progress(run, done, raised): void {
      log.print(raised);
      meter(run, done);
    },
    finish(run, result, trace): void {
      storeLastRun = () => store.finish(run, withWarnings(result, log.ofStudy), trace);
      storeLastRun();
    },
  };
  await runAll(hosts, runs, store, events, signal);

  // An object whose probes waited has them now. A warning stored with one run is shown with all.
  const late = await study.inspect(least);
  log.add(late);
  if (late.length > 0) storeLastRun();
}
