// A sampler's speed and honesty, from batches of runs. Each batch has a tuning of its own.
import jStat from "jstat";
import { NOTES, reasonsOf } from "../../../lib/diagnostics/notes.ts";
import { type Interval, type SummaryRow, Z90 } from "../../../lib/diagnostics/summary.ts";
import { best, mean, sum, variance } from "../../../lib/numeric/arrays.ts";
import { studentQuantile } from "../../../lib/numeric/special.ts";
import { DEFAULT_ITERATIONS } from "../../../lib/sweep/request.ts";
import type { Reference } from "./reference.ts";

export type Row = Pick<SummaryRow, "quantity" | "iterations" | "mean" | "ess" | "mcse" | "note">;

/** The times are the processor's. */
export interface Batch {
  rows: Row[];
  m?: number;
  secondsPerIteration: number;
  /** All that comes before a run's first iteration. */
  tuningSeconds: number;
}

/** The usual warm-up of a run of the default length. */
const WARM_UP = 0.1;

/** The geometric mean, with a 90% interval from the values' scatter. */
export function geometricInterval(values: readonly number[]): Interval {
  const logs = values.map(Math.log);
  const error = Math.sqrt(variance(logs) / logs.length);
  const margin = Math.exp(studentQuantile(0.95, logs.length - 1) * error);
  const value = Math.exp(mean(logs));
  return { value, low: value / margin, high: value * margin };
}

function essPerIteration(rows: readonly Row[]): number {
  const byQuantity = [...Map.groupBy(rows, (row) => row.quantity).values()];
  return Math.min(...byQuantity.map((own) => mean(own.map((row) => row.ess / row.iterations))));
}

/** The least ESS per second of each batch, as its runs report it. */
export function speedsOf(batches: readonly Batch[]): number[] {
  return batches.map(({ rows, secondsPerIteration }) =>
    essPerIteration(rows) / secondsPerIteration
  );
}

/** The same for one run of the default length, counting its tuning and its warm-up. */
export function speedsWithTuning(batches: readonly Batch[]): number[] {
  return batches.map(({ rows, secondsPerIteration, tuningSeconds }) => {
    const seconds = tuningSeconds + (1 + WARM_UP) * DEFAULT_ITERATIONS * secondsPerIteration;
    return DEFAULT_ITERATIONS * essPerIteration(rows) / seconds;
  });
}

/** The least ESS per second, as the posterior variance over the mean squared error of the runs' means. */
export function speedByScatter(
  batches: readonly Batch[],
  references: Record<string, Reference>,
): Interval {
  const rows = batches.flatMap((batch) => batch.rows);
  const seconds = rows[0].iterations * mean(batches.map((batch) => batch.secondsPerIteration));
  const speeds = [...Map.groupBy(rows, (row) => row.quantity)].map(([name, own]) => {
    const { mean: truth, sd } = references[name];
    const value = sd * sd / mean(own.map((row) => (row.mean - truth) ** 2)) / seconds;
    const [low, high] = [0.05, 0.95].map((p) => jStat.chisquare.inv(p, own.length) / own.length);
    return { value, low: value * low, high: value * high };
  });
  return best(speeds, ({ value }) => -value);
}

/**
 * Of the cases, each one quantity of one run: the share with a warning, and the share of the rest whose
 * 90% interval covers. A warning that takes other replicates does not count, as one run would lack it.
 */
export function coverageOf(
  batches: readonly Batch[],
  references: Record<string, Reference>,
): { warned: number; covered: number } {
  const rows = batches.flatMap((batch) => batch.rows);
  const unwarned = rows.filter((row) => reasonsOf(row).every((why) => why === NOTES.replicates));
  const hits = unwarned.map((row) => {
    const miss = Math.abs(row.mean - references[row.quantity].mean);
    return miss <= Z90 * row.mcse ? 1 : 0;
  });
  return { warned: 1 - unwarned.length / rows.length, covered: sum(hits) / unwarned.length };
}
