// What the replicates at one m say of the posterior, taken together.
// @ts-types="@types/d3-array"
import { quantileSorted } from "d3-array";
import { maximum, mean, sum, variance } from "../numeric/arrays.ts";
import { NOTES, reasonsOf } from "./notes.ts";
import { groupBy, type SummaryRow } from "./summary.ts";

export interface Marginal {
  quantity: string;
  mean: number;
  sd: number;
  mcse: number;
  ess: number;
  rhat: number;
  /** Of every replicate; empty if none were kept. */
  draws: number[];
}

/** The rows of the largest m, whose chain sticks least. The posterior is the same at every m. */
export function atLargestM(rows: readonly SummaryRow[]): SummaryRow[] {
  const largest = maximum(rows.map((row) => row.m));
  return rows.filter((row) => row.m === largest);
}

function pooled(replicates: readonly SummaryRow[]): Marginal {
  const [{ quantity, iterations, rhat = NaN, mean: origin }] = replicates;
  const count = replicates.length;
  // In these units no square overflows or vanishes.
  const unit = maximum(replicates.flatMap((row) => [row.sd, Math.abs(row.mean - origin)])) || 1;
  const offsets = replicates.map((row) => (row.mean - origin) / unit);
  const between = count > 1 ? variance(offsets) : 0;
  const within = sum(replicates.map((row) => (row.sd / unit) ** 2));
  const squares = (iterations - 1) * within + iterations * (count - 1) * between;
  const sd = Math.sqrt(squares / (count * iterations - 1));

  const ownError = Math.hypot(...replicates.map((row) => row.mcse / unit)) / count;
  // Replicates that disagree show by their scatter that their own errors are too small.
  const disagree = replicates.some((row) => reasonsOf(row).includes(NOTES.replicates));
  const error = disagree ? Math.max(ownError, Math.sqrt(between / count)) : ownError;
  return {
    quantity,
    mean: origin + unit * mean(offsets),
    sd: unit * sd,
    mcse: unit * error,
    ess: (sd / error) ** 2,
    rhat,
    draws: replicates.flatMap((row) => row.draws ?? []),
  };
}

/** One marginal for each quantity, from rows that share an m. */
export function marginals(rows: readonly SummaryRow[]): Marginal[] {
  return groupBy(rows, (row) => row.quantity).map(pooled);
}

/** By linear interpolation, as R and NumPy give them by default. Without draws each is NaN. */
export function quantilesOf(draws: readonly number[], chances: readonly number[]): number[] {
  // A typed array sorts several times faster, and serves d3 as a list.
  const sorted = Float64Array.from(draws).sort() as unknown as number[];
  return chances.map((chance) => quantileSorted(sorted, chance) ?? NaN);
}
