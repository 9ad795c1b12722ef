// Which runs a sweep makes, and who makes them.
import { checkInteger, checkM, InputError } from "../check.ts";
import type { Run } from "../diagnostics/run.ts";
import { best, range, sum, times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";

/** The runs at one m. */
export interface Stage {
  m: number;
  iterations: number;
  replicates: number;
}

export interface Shard {
  /** From 1 to count. */
  index: number;
  count: number;
}

/** Each unfinished run holds a file open. */
const MAX_RUNS = 500;

export function evenPlan(ms: readonly number[], iterations: number, replicates: number): Stage[] {
  return ms.map((m) => ({ m, iterations, replicates })).sort((a, b) => a.m - b.m);
}

export function plannedRuns(plan: readonly Stage[], seed: number): Run[] {
  stream(seed);
  if (plan.length === 0) {
    throw new InputError("The list of m is empty; give at least one, such as 1.");
  }
  plan.forEach(({ m, iterations, replicates }, i) => {
    checkM(m);
    checkInteger("iterations", iterations, 1, 1e12);
    checkInteger("replicates", replicates, 1, MAX_RUNS);
    if (m === plan[i - 1]?.m) {
      throw new InputError(`m = ${m} is listed twice; list it once, and ask for replicates.`);
    }
  });
  checkInteger("The number of runs", sum(plan.map((stage) => stage.replicates)), 1, MAX_RUNS);
  return plan.flatMap(({ m, iterations, replicates }) =>
    range(1, replicates).map((replicate) => ({ m, replicate, iterations, seed }))
  );
}

export function runName({ m, replicate }: Run): string {
  return `m${m}-r${replicate}`;
}

/** A guess at a run's length that every machine shares, so that shards agree on their shares. */
function nominalWork({ m, iterations }: Run): number {
  return iterations * (m + 50);
}

export function longestFirst(runs: readonly Run[]): Run[] {
  return runs.toSorted((a, b) => nominalWork(b) - nominalWork(a));
}

/** Deal the runs, longest first, each to the shard that has least. */
export function shareOf(runs: readonly Run[], { index, count }: Shard): Run[] {
  checkInteger("The number of shards", count, 1, MAX_RUNS);
  checkInteger("The shard", index, 1, count);
  const shares = times(count, (): Run[] => []);
  for (const run of longestFirst(runs)) {
    best(shares, (share) => -sum(share.map(nominalWork))).push(run);
  }
  return shares[index - 1];
}
