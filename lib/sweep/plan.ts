// Which runs a sweep makes, and who makes them.
import { checkInteger, checkM, InputError } from "../check.ts";
import type { Run } from "../diagnostics/run.ts";
import { MAX_WARMUP } from "../mcmc/study.ts";
import { best, range, sum, times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";

/** The runs at one m. */
export interface Stage extends Omit<Run, "replicate" | "seed"> {
  replicates: number;
}

export interface Shard {
  /** From 1 to count. */
  index: number;
  count: number;
}

/** Each unfinished run holds a file open. */
const MAX_RUNS = 500;
const MAX_DRAWS = 1_000_000;

export function evenPlan(ms: readonly number[], iterations: number, replicates: number): Stage[] {
  return ms.map((m) => ({ m, iterations, replicates })).sort((a, b) => a.m - b.m);
}

/** What is not given stays out of the plan, whose text names a folder and is checked against it. */
export function planWith(
  plan: readonly Stage[],
  { warmup, draws }: Pick<Stage, "warmup" | "draws">,
): Stage[] {
  return plan.map((stage) => ({
    ...stage,
    ...warmup !== undefined && { warmup },
    ...draws !== undefined && draws !== 0 && { draws },
  }));
}

export function plannedRuns(plan: readonly Stage[], seed: number): Run[] {
  stream(seed);
  if (plan.length === 0) {
    throw new InputError("The list of m is empty; give at least one, such as 1.");
  }
  plan.forEach(({ m, iterations, replicates, warmup = 0, draws = 0 }, i) => {
    checkM(m);
    checkInteger("iterations", iterations, 1, 1e12);
    checkInteger("replicates", replicates, 1, MAX_RUNS);
    checkInteger("warmup", warmup, 0, MAX_WARMUP);
    checkInteger("draws", draws, 0, MAX_DRAWS);
    if (m === plan[i - 1]?.m) {
      throw new InputError(`m = ${m} is listed twice; list it once, and ask for replicates.`);
    }
  });
  checkInteger("The number of runs", sum(plan.map((stage) => stage.replicates)), 1, MAX_RUNS);
  return plan.flatMap(({ m, iterations, replicates, ...rest }) =>
    range(1, replicates).map((replicate) => ({ m, replicate, iterations, seed, ...rest }))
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
