// The warm-up's own m: enough that the noise does not hide the posterior's shape. It ignores the
// costs, so that the warm-up depends on the seed alone.
// @ts-types="@types/d3-array"
import { median } from "d3-array";
import { type Control, repeat } from "../mcmc/control.ts";
import type { Rng } from "../random/rng.ts";
import type { Target } from "./target.ts";

export const FIRST_M = 16;
export const LARGEST_M = 16_384;
/** The noise of estimates that are often zero. It is finite so that JSON can hold it. */
export const OFTEN_ZERO = 1e9;

const QUIET = 0.5;
const LOUD = 1.25;
/** The median distance between two standard normal values. */
const MEDIAN_GAP = 0.954;

/** The sd of the log estimate, from a pair of estimates at each point. Outliers do not move it. */
export async function noiseAt<X>(
  target: Target<X>,
  m: number,
  points: readonly X[],
  rng: Rng,
  { signal }: Control,
): Promise<number> {
  const estimate = target.estimator(m);
  const gaps: number[] = [];
  await repeat(points.length, (i) => {
    const gap = Math.abs(estimate(points[i], rng) - estimate(points[i], rng));
    gaps.push(Number.isFinite(gap) ? gap : Infinity);
  }, { signal });
  const noise = median(gaps)! / MEDIAN_GAP;
  return noise < OFTEN_ZERO ? noise : OFTEN_ZERO;
}

/** A step towards the m at which the noise is about 1. */
export function calmerM(m: number, noise: number): number {
  if (noise > LOUD) return Math.min(LARGEST_M, Math.ceil(m * Math.min(4, noise ** 2)));
  return noise < QUIET ? Math.ceil(m / 2) : m;
}
