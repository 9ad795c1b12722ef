// Labels of points that may really be numbers of particles.
// @ts-types="@types/d3-array"
import { median, pairs } from "d3-array";
import type { Warning } from "../check.ts";

/** People try a few sizes, and the largest is some times the smallest. */
export const MOST_SIZES = 12;
const LEAST_RATIO = 2;
const LEAST_LARGEST = 16;
/** From the smallest size to the largest, the noise's spread falls by this factor or more. */
const LEAST_FALL = 1.2;

/** The number in a label such as 1000, "1e+05", "1,000" or "Np=1000". */
function numberInLabel(label: string | number): number {
  const digits = String(label).replace(/^\p{L}*[\s_=.]*/u, "").replace(/[,.' ](?=\d{3}\b)/g, "");
  return Number(digits);
}

/** Neighbours are compared, since the estimates may come from several points in turn. */
function spreadOf(logs: ArrayLike<number>): number {
  const gaps = pairs(Array.from(logs), (a, b) => Math.abs(a - b));
  return median(gaps) ?? NaN;
}

/** Sizes are round and grow in leaps. The iterations of a thinned chain are round, but evenly spaced. */
function areRoundLeaps(sizes: readonly number[]): boolean {
  const isRound = (size: number): boolean => size % 50 === 0 || Math.log2(size / 16) % 1 === 0;
  const areLeaps = pairs(sizes).every(([a, b]) => b >= LEAST_RATIO * a);
  return sizes[0] >= LEAST_LARGEST && sizes.every(isRound) && areLeaps;
}

/** Whether the labels are whole numbers, far apart, and either round or quieter at the largest. */
export function areLikeSizes(groups: ReadonlyMap<string | number, ArrayLike<number>>): boolean {
  if (groups.size < 2 || groups.size > MOST_SIZES) return false;
  const numbered = [...groups].map(([label, logs]) => ({ size: numberInLabel(label), logs }));
  if (!numbered.every(({ size }) => Number.isInteger(size) && size > 0)) return false;
  numbered.sort((a, b) => a.size - b.size);
  const smallest = numbered[0];
  const largest = numbered[numbered.length - 1];
  // Points are often numbered in turn, perhaps with some left out.
  const areSerial = largest.size < Math.max(LEAST_LARGEST, 2 * groups.size);
  if (areSerial || largest.size < LEAST_RATIO * smallest.size) return false;
  if (areRoundLeaps(numbered.map(({ size }) => size))) return true;
  return spreadOf(smallest.logs) > LEAST_FALL * spreadOf(largest.logs);
}

export function sizeLabelWarnings(points: ReadonlyMap<string | number, Float64Array>): Warning[] {
  if (!areLikeSizes(points)) return [];
  const labels = [...points.keys()].join(", ");
  return [{
    code: "sizes-as-points",
    text:
      `The points' labels (${labels}) look like numbers of particles. If they are, the advice is wrong: name their column with --particles, and not with --by.`,
  }];
}
