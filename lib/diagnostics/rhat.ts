// Whether the halves of a run, and its replicates, agree.
import { maximum, mean, variance } from "../numeric/arrays.ts";
import { chiSquareTail } from "../numeric/special.ts";

/** The moments of the two halves of a run, each `length` iterations long. */
export interface Halves {
  length: number;
  means: number[];
  sds: number[];
}

/** R-hat is never high below the first limit, and always high above the second. */
const STRICT_LIMIT = 1.01;
const LAX_LIMIT = 1.1;
/** Between them it is high if sound runs would reach it less often than this. */
const CHANCE = 1e-4;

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

/**
 * For sound runs, each of ESS `ess`, (R-hat − 1) × ess is about χ²ₖ/k, where k + 1 is the number of
 * halves. A fixed limit of 1.01 would note one lone run in five at an ESS of 150.
 */
export function isHighRhat(rhat: number, ess: number, runs: number): boolean {
  if (rhat > LAX_LIMIT) return true;
  const degrees = 2 * runs - 1;
  return rhat > STRICT_LIMIT && chiSquareTail((rhat - 1) * ess * degrees, degrees) < CHANCE;
}
