// What a sweep is asked to do. The command and `sweep` both make one, and every limit is checked here.
import type { Cost } from "../advice/cost.ts";
import { checkResources } from "../advice/guarantee.ts";
import { checkInteger, checkM, checkPositive, InputError, shown } from "../check.ts";
import { MAX_WARMUP } from "../mcmc/study.ts";
import { sum } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import type { Stage } from "../store/plan.ts";
import { checkDrawNames } from "../store/tables_text.ts";

export interface Shard {
  /** From 1 to count. */
  index: number;
  count: number;
}

/** The runs at one m, which may be left to tuning. */
interface RequestedRuns {
  m: number | "auto";
  iterations: number;
  replicates: number;
}

export interface SweepRequest {
  /** In rising order of m. With "auto" there is just one entry. */
  schedule: RequestedRuns[];
  seed: number;
  warmup?: number;
  draws?: number;
  latent?: boolean;
  /** In place of a timing. */
  cost?: Cost;
  tuningSeconds?: number;
  workers?: number;
  shard?: Shard;
}

/** A request as the user gave it. A `schedule` stands in for m, iterations and replicates. */
interface Given extends Partial<Omit<SweepRequest, "schedule" | "cost">>, Partial<Cost> {
  m?: number | readonly number[] | "auto";
  iterations?: number;
  replicates?: number;
  schedule?: Stage[];
}

export const DEFAULT_ITERATIONS = 20_000;

/** Each unfinished run holds a file open. */
const MAX_RUNS = 500;
const MAX_WORKERS = 256;
const MAX_DRAWS = 1_000_000;
/** All of a sweep's draws are held in memory. */
const MAX_KEPT_NUMBERS = 10_000_000;

function scheduleOf(
  { m, iterations = DEFAULT_ITERATIONS, replicates = 1 }: Given,
): RequestedRuns[] {
  checkInteger("iterations", iterations, 1, 1e12);
  checkInteger("replicates", replicates, 1, MAX_RUNS);
  if (m === "auto") return [{ m, iterations, replicates }];
  if (m === undefined) {
    throw new InputError('sweep needs values of m; pass { m: [1, 2, 10] } or { m: "auto" }.');
  }
  const ms = [m].flat();
  if (ms.length === 0) {
    throw new InputError("The list of m is empty; give at least one, such as 1.");
  }
  for (const value of ms) checkM(value);
  const repeated = ms.find((value, i) => ms.indexOf(value) < i);
  if (repeated) {
    throw new InputError(`m = ${repeated} is listed twice; list it once, and ask for replicates.`);
  }
  checkInteger("The number of runs", ms.length * replicates, 1, MAX_RUNS);
  return ms.sort((a, b) => a - b).map((m) => ({ m, iterations, replicates }));
}

function costOf({ m, startup, perSample }: Given, names: string): Cost | undefined {
  if (startup === undefined && perSample === undefined) return undefined;
  if (m !== "auto" || startup === undefined || perSample === undefined) {
    throw new InputError(
      `${names} stand in for the timing when m is auto; give all three, or neither cost.`,
    );
  }
  checkResources({ startup, perSample });
  return { startup, perSample };
}

/** `costNames` are the two costs as the user writes them. */
export function checkRequest(given: Given, costNames: string): SweepRequest {
  const { seed = 1, warmup, draws, latent, tuningSeconds, workers, shard } = given;
  const schedule = given.schedule ?? scheduleOf(given);
  stream(seed);
  if (warmup !== undefined) checkInteger("warmup", warmup, 0, MAX_WARMUP);
  if (draws !== undefined) checkInteger("draws", draws, 0, MAX_DRAWS);
  if (latent !== undefined && typeof latent !== "boolean") {
    const value = shown(latent);
    throw new InputError(`latent is ${value}; use true or false.`);
  }
  if (latent && draws === 0) {
    throw new InputError("Latent states are kept with the draws, and draws is 0; ask for some.");
  }
  if (tuningSeconds !== undefined) checkPositive("The time for tuning", tuningSeconds);
  checkInteger("workers", workers ?? 1, 1, MAX_WORKERS);
  if (shard) {
    checkInteger("The number of shards", shard.count, 1, MAX_RUNS);
    checkInteger("The shard", shard.index, 1, shard.count);
  }
  const cost = costOf(given, costNames);
  return { schedule, seed, warmup, draws, latent, cost, tuningSeconds, workers, shard };
}

/** The least m that is listed; undefined if tuning is to choose one. */
export function leastM({ schedule: [{ m }] }: SweepRequest): number | undefined {
  return m === "auto" ? undefined : m;
}

/** The one limit that depends on the study: that its draws fit in memory. */
export function checkDraws({ schedule }: SweepRequest, draws: number, quantities: string[]): void {
  if (draws === 0) return;
  checkDrawNames(quantities);
  const runs = sum(schedule.map(({ replicates }) => replicates));
  const most = Math.floor(MAX_KEPT_NUMBERS / runs / quantities.length);
  if (schedule.every(({ iterations }) => Math.min(draws, iterations) <= most)) return;
  throw new InputError(
    `draws is ${draws}, too many for ${runs} runs of ${quantities.length} quantities; use at most ${most}.`,
  );
}
