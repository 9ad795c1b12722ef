// A rough picture of the posterior along one parameter, by the log of its distance from a bound.
import { maximum, sum } from "../../numeric/arrays.ts";

/** The posterior along one parameter, with the others held still. */
export interface Line {
  /** A typical value of the parameter. */
  value: number;
  logPrior(value: number): number;
  logEstimate(value: number): Promise<number>;
}

/** A stretch of a line, and its share of the line's mass. */
export interface Cell {
  logDistance: number;
  mass: number;
}

/** A bound is sought up to 2⁴⁰ times the value's size away. */
const DOUBLINGS = 40;
const BISECTIONS = 100;
/** The scan ends where the log density has fallen so far below its peak. */
const NEGLIGIBLE = 12;
const FIRST_STRIDE = Math.log(1.5);
const STRIDE_GROWTH = 1.2;
const MOST_STRIDES = 32;

/** Where the prior ends, below the value if `side` is −1 and above it if 1. */
export function boundOf({ value, logPrior }: Line, side: 1 | -1): number | undefined {
  const isInside = (other: number): boolean => logPrior(other) > -Infinity;
  const size = Math.abs(value) || 1;
  let inside = value;
  let outside: number | undefined;
  for (let k = 0; k <= DOUBLINGS && outside === undefined; k++) {
    const trial = value + side * size * 2 ** k;
    if (isInside(trial)) inside = trial;
    else outside = trial;
  }
  if (outside === undefined) return undefined;
  // The usual bound, which bisection would take a thousand steps to reach exactly.
  const isZero = isInside(-side * 1e-300) && !isInside(side * 1e-300);
  if (isZero && side * value < 0) return 0;
  for (let k = 0; k < BISECTIONS; k++) {
    const middle: number = (inside + outside) / 2;
    if (isInside(middle)) inside = middle;
    else outside = middle;
  }
  return outside;
}

/** Steps away from the typical value in both directions, ever faster. Empty if it has no mass. */
export async function scan(line: Line, bound: number): Promise<Cell[]> {
  const side = Math.sign(line.value - bound);
  async function heightAt(logDistance: number): Promise<number> {
    const value = bound + side * Math.exp(logDistance);
    const prior = value === bound ? -Infinity : line.logPrior(value);
    return prior === -Infinity ? prior : prior + await line.logEstimate(value) + logDistance;
  }
  const origin = Math.log(Math.abs(line.value - bound));
  let peak = await heightAt(origin);
  if (!Number.isFinite(peak)) return [];
  const places = [origin];
  const logMasses = [peak + Math.log(FIRST_STRIDE)];
  for (const direction of [-1, 1]) {
    let place = origin;
    for (let k = 0; k < MOST_STRIDES; k++) {
      const stride = FIRST_STRIDE * STRIDE_GROWTH ** k;
      place += direction * stride;
      const height = await heightAt(place);
      if (!(height > peak - NEGLIGIBLE)) break;
      peak = Math.max(peak, height);
      places.push(place);
      logMasses.push(height + Math.log(stride));
    }
  }
  const top = maximum(logMasses);
  const masses = logMasses.map((log) => Math.exp(log - top));
  const total = sum(masses);
  return places.map((logDistance, k) => ({ logDistance, mass: masses[k] / total }));
}

/** A quantile of the log distance, over the cells of one or more scans. */
export function quantileOf(cells: readonly Cell[], probability: number): number {
  const sorted = cells.toSorted((a, b) => a.logDistance - b.logDistance);
  let left = probability * sum(cells.map(({ mass }) => mass));
  for (const { logDistance, mass } of sorted) {
    left -= mass;
    if (left <= 0) return logDistance;
  }
  return sorted[sorted.length - 1].logDistance;
}
