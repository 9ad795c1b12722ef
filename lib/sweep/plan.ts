// Which runs a sweep makes, and who makes them.
import type { Run } from "../diagnostics/run.ts";
import { best, sum, times } from "../numeric/arrays.ts";
import type { Stage } from "../store/plan.ts";
import type { Tuning } from "../tuning/tune.ts";
import type { Shard, SweepRequest } from "./request.ts";

/** A tuned run is made for its posterior, so it keeps draws unless told not to. */
const USUAL_DRAWS = 1000;

/** How many draws each run keeps. */
export function drawsFor({ draws, latent }: SweepRequest, isTuned: boolean): number {
  return draws ?? (isTuned || latent ? USUAL_DRAWS : 0);
}

/** What is not asked for stays out of the plan, whose text names a folder and is checked against it. */
export function planFor(request: SweepRequest, tuning?: Tuning): Stage[] {
  const { schedule, warmup, latent } = request;
  const draws = drawsFor(request, tuning !== undefined);
  return schedule.map(({ m, iterations, replicates }) => ({
    m: m === "auto" ? tuning!.m : m,
    iterations,
    replicates,
    ...warmup !== undefined && { warmup },
    ...draws > 0 && { draws },
    ...latent && { latent },
  }));
}

/** A guess at a run's length that every machine shares, so that shards agree on their shares. */
function nominalWork({ m, iterations }: Run): number {
  return iterations * (m + 50);
}

export function longestFirst(runs: readonly Run[]): Run[] {
  return runs.toSorted((a, b) => nominalWork(b) - nominalWork(a));
}

/** Deal the runs, longest first, each to the shard that has least. With no shard, all of them. */
export function shareOf(runs: Run[], shard?: Shard): Run[] {
  if (!shard) return runs;
  const shares = times(shard.count, (): Run[] => []);
  for (const run of longestFirst(runs)) {
    best(shares, (share) => -sum(share.map(nominalWork))).push(run);
  }
  return shares[shard.index - 1];
}
