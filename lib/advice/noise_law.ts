// The law of the noise W on a logarithmic grid, and the law of an average of m copies of it.
import { checkM } from "../check.ts";
import { dot, sum, times } from "../numeric/arrays.ts";

/** A law with mean 1. The chance that is missing from 1 is that of a zero. */
export interface NoiseLaw {
  /** chances[i] is the chance that log W = (first + i) × LOG_STEP. */
  first: number;
  chances: Float64Array;
}

export const LOG_STEP = 0.125;

/** The grid runs from W = e⁻¹⁶ to e³⁰. Smaller values are shared between zero and its first. */
const LOWEST = -128;
const HIGHEST = 240;
/** The ends of a law that add less than this to E W and to E W² are dropped. */
const NEGLIGIBLE = 1e-7;
const SCORE_STEP = 0.02;

export function valueAt(index: number): number {
  return Math.exp(index * LOG_STEP);
}

export function valuesOf({ first, chances }: NoiseLaw): Float64Array {
  return chances.map((_, i) => valueAt(first + i));
}

/** The grid point under a value, and the share of its chance that the next must take to keep the mean. */
function placeOf(value: number): { below: number; share: number } {
  const position = Math.log(value) / LOG_STEP;
  const below = Math.floor(position);
  return { below, share: Math.expm1((position - below) * LOG_STEP) / Math.expm1(LOG_STEP) };
}

function trimmed(first: number, chances: Float64Array): NoiseLaw {
  let start = 0;
  for (let lost = 0; start < chances.length - 1; start++) {
    lost += chances[start] * valueAt(first + start);
    if (lost > NEGLIGIBLE) break;
  }
  let end = chances.length - 1;
  for (let lost = 0; end > start; end--) {
    lost += chances[end] * valueAt(first + end) ** 2;
    if (lost > NEGLIGIBLE) break;
  }
  return { first: first + start, chances: chances.slice(start, end + 1) };
}

/**
 * The law that gives each value its chance, scaled to mean 1. By default the values are equally
 * likely. Chances that add to under 1 leave the rest to zero.
 */
export function lawOf(values: ArrayLike<number>, chances?: ArrayLike<number>): NoiseLaw {
  const given = chances ?? new Float64Array(values.length).fill(1 / values.length);
  const total = Math.max(1, sum(given));
  const mean = dot(values, given) / total;
  const grid = new Float64Array(HIGHEST - LOWEST + 2);
  for (let i = 0; i < values.length; i++) {
    const value = Math.min(values[i] / mean, valueAt(HIGHEST));
    const chance = given[i] / total;
    if (value <= valueAt(LOWEST + 1)) {
      grid[1] += chance * value / valueAt(LOWEST + 1);
      continue;
    }
    const { below, share } = placeOf(value);
    grid[below - LOWEST] += chance * (1 - share);
    grid[below - LOWEST + 1] += chance * share;
  }
  return trimmed(LOWEST, grid);
}

/** The law under which log W is normal with this variance. */
export function lognormalLaw(variance: number): NoiseLaw {
  const sd = Math.sqrt(variance);
  // W² times the normal density peaks 2 sd scores out, and the scores must cover that too.
  const scores = times(Math.ceil((12 + 2 * sd) / SCORE_STEP), (i) => i * SCORE_STEP - 6);
  const chances = scores.map((z) => SCORE_STEP * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI));
  return lawOf(scores.map((z) => Math.exp(sd * z)), chances);
}

export function secondMoment(law: NoiseLaw): number {
  return dot(law.chances, valuesOf(law).map((value) => value * value));
}

/** The law of pA + (1 − p)B for independent A and B, where p is `weight`. */
export function blended(a: NoiseLaw, b: NoiseLaw, weight: number): NoiseLaw {
  const smallest = Math.floor(Math.log(Math.min(weight, 1 - weight)) / LOG_STEP);
  const first = Math.min(a.first, b.first) + smallest - 1;
  const last = Math.max(a.first + a.chances.length, b.first + b.chances.length);
  const grid = new Float64Array(last - first + 1);

  /** Add one law, multiplied by a factor, with its chances scaled. */
  function addScaled({ first: start, chances }: NoiseLaw, factor: number, chance: number): void {
    const { below, share } = placeOf(factor);
    for (let i = 0; i < chances.length; i++) {
      grid[start + i + below - first] += chance * chances[i] * (1 - share);
      grid[start + i + below - first + 1] += chance * chances[i] * share;
    }
  }
  addScaled(a, weight, Math.max(0, 1 - sum(b.chances)));
  addScaled(b, 1 - weight, Math.max(0, 1 - sum(a.chances)));

  // On a logarithmic grid, pairs that lie equally far apart all land the same distance from A.
  for (let gap = 1 - a.chances.length; gap < b.chances.length; gap++) {
    const { below, share } = placeOf(weight + (1 - weight) * valueAt(b.first + gap - a.first));
    const offset = a.first + below - first;
    const end = Math.min(a.chances.length, b.chances.length - gap);
    for (let i = Math.max(0, -gap); i < end; i++) {
      const chance = a.chances[i] * b.chances[i + gap];
      grid[i + offset] += chance * (1 - share);
      grid[i + offset + 1] += chance * share;
    }
  }
  // Doubling would double any excess over 1 that rounding had left.
  const total = Math.max(1, sum(grid));
  return trimmed(first, grid.map((chance) => chance / total));
}

/** The law of the mean of m independent copies, by repeated doubling. */
export function lawOfMean(law: NoiseLaw, m: number): NoiseLaw {
  checkM(m);
  if (m === 1) return law;
  const half = lawOfMean(law, Math.floor(m / 2));
  const even = blended(half, half, 0.5);
  return m % 2 === 0 ? even : blended(even, law, (m - 1) / m);
}
