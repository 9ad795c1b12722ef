// Measuring the noise, and finding an m at which it is moderate. The costs play no part, so the
// proposal that is learnt depends on the seed alone.
import { maximum, mean, sum } from "../numeric/arrays.ts";
import { scoreOf } from "../advice/tail.ts";
import type { Target, Terms } from "./target.ts";

/** Several estimates at one point. */
export interface NoiseSample {
  m: number;
  estimates: Terms[];
}

/** The first m for a study's own estimator. An average starts at 1. */
export const FIRST_M = 16;
export const LARGEST_M = 16_384;
/** With this variance at the largest m, tuning has failed. */
export const HOPELESS_VARIANCE = 4;
export const ESTIMATES_AT_A_POINT = 8;

/** Of log W. Outside these, m is changed to give about 1. */
const MODERATE = { least: 0.55, most: 1.7 };
const LARGEST_FACTOR = 4;
const LEAST_OVERLAP = 1e-3;

export function firstM<P>({ study }: Target<P>): number {
  return study.estimator ? FIRST_M : 1;
}

export async function sampleNoise<P>(
  target: Target<P>,
  point: P,
  m: number,
  count: number = ESTIMATES_AT_A_POINT,
): Promise<NoiseSample> {
  const estimates = [];
  while (estimates.length < count) estimates.push(await target.terms(point, m));
  return { m, estimates };
}

function overlapAt({ estimates }: NoiseSample): number {
  const logs = estimates.map(({ log }) => log).sort((a, b) => a - b);
  const top = maximum(logs);
  if (top === -Infinity) return 0;
  const weights = logs.map((log) => Math.exp(log - top));
  const others = weights.length - 1;
  const smallerOfPairs = weights.map((weight, i) => 2 * weight * (others - i) / others);
  return sum(smallerOfPairs) / sum(weights);
}

/** E min(W, W′): how often the noise alone would let a perfect proposal be accepted. */
export function overlapOf(samples: readonly NoiseSample[]): number {
  return mean(samples.map(overlapAt));
}

/** The variance of a normal log W with this overlap. Zeros and rare low estimates move it little. */
export function varianceWith(overlap: number): number {
  return 2 * scoreOf(Math.max(LEAST_OVERLAP, overlap) / 2) ** 2;
}

/** A step towards the m at which log W has a variance near 1. */
export function moderateM(m: number, variance: number): number {
  if (variance >= MODERATE.least && variance <= MODERATE.most) return m;
  const factor = Math.min(LARGEST_FACTOR, Math.max(1 / LARGEST_FACTOR, variance));
  return Math.min(LARGEST_M, Math.ceil(m * factor));
}
