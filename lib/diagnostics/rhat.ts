// Whether the halves of a run, and its replicates, agree.
import { maximum, mean, variance } from "../numeric/arrays.ts";

/** The moments of the two halves of a run, each `length` iterations long. */
export interface Halves {
  length: number;
  means: number[];
  sds: number[];
}

/** R-hat is high above the first limit in long runs, and above the second in any. */
const STRICT_LIMIT = 1.01;
const LAX_LIMIT = 1.05;
/** Between them: for one sound run (R-hat − 1) × ESS is about χ²₁, which passes this once in 10,000. */
const CHANCE = 15;

/** Split R-hat of equally long runs, as `rhat_basic` of R's posterior. It is NaN if all are constant. */
export function splitRhat(runs: readonly Halves[]): number {
  const { length } = runs[0];
  const means = runs.flatMap((run) => run.means);
  const sds = runs.flatMap((run) => run.sds);
  const unit = maximum(sds);
  if (!(unit > 0)) return NaN;
  const between = variance(means.map((value) => (value - means[0]) / unit));
  const within = mean(sds.map((sd) => (sd / unit) ** 2));
  return Math.sqrt((length - 1) / length + between / within);
}

/** `ess` is that of the slowest of the runs. */
export function isHighRhat(rhat: number, ess: number): boolean {
  return rhat > LAX_LIMIT || rhat > Math.max(STRICT_LIMIT, 1 + CHANCE / ess);
}
