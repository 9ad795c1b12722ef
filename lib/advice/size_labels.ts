// Labels of points that may really be numbers of particles.
// @ts-types="@types/d3-array"
import { median, pairs } from "d3-array";
import type { Warning } from "../check.ts";

/** People try a few sizes, and the largest is some times the smallest. */
const SIZES = { most: 12, leastRatio: 2 };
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

/** Whether the labels are whole numbers, far apart, and the estimates are quieter at the largest. */
export function areLikeSizes(groups: ReadonlyMap<string | number, ArrayLike<number>>): boolean {
  if (groups.size < 2 || groups.size > SIZES.most) return false;
  const numbered = [...groups].map(([label, logs]) => ({ size: numberInLabel(label), logs }));
  if (!numbered.every(({ size }) => Number.isInteger(size) && size > 0)) return false;
  numbered.sort((a, b) => a.size - b.size);
  const smallest = numbered[0];
  const largest = numbered[numbered.length - 1];
  // Points are often numbered in turn, perhaps with some left out.
  const areSerial = largest.size <= 2 * groups.size;
  if (areSerial || largest.size < SIZES.leastRatio * smallest.size) return false;
  return spreadOf(smallest.logs) > LEAST_FALL * spreadOf(largest.logs);
}

export function sizeLabelWarnings(points: ReadonlyMap<string | number, Float64Array>): Warning[] {
  if (!areLikeSizes(points)) return [];
  const labels = [...points.keys()].join(", ");
  return [{
    code: "sizes-as-points",
    text:
      `The points' labels (${labels}) look like numbers of particles, since the noise falls as they grow. If they are, the advice is wrong: put them in a column of their own, and name it with --particles, not --by.`,
  }];
}
