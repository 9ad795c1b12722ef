// A site far from all the others, as a code for "unknown" such as -9999 or (0, 0) would be.
// @ts-types="@types/d3-array"
import { sort } from "d3-array";

/** Fewer places than this have no typical spread. */
const FEWEST_OTHERS = 4;
const TIMES_THE_SPREAD = 10;

/** The least or greatest value, if its gap from the others dwarfs their own spread. */
export function farValue(values: Iterable<number>): number | undefined {
  const sorted = sort(new Set(values));
  const last = sorted.length - 1;
  if (last < FEWEST_OTHERS) return undefined;
  const isFar = (end: number, nearest: number, farthest: number): boolean =>
    Math.abs(end - nearest) > TIMES_THE_SPREAD * Math.abs(nearest - farthest);
  if (isFar(sorted[0], sorted[1], sorted[last])) return sorted[0];
  return isFar(sorted[last], sorted[last - 1], sorted[0]) ? sorted[last] : undefined;
}
