// Negative log likelihoods, told by their shape. An unbiased estimate exceeds its mean e^t times with
// a chance under e^−t, so its log can have a long tail below, but not for far above.
// @ts-types="@types/d3-array"
import { quantileSorted } from "d3-array";
import { maximum, mean, sum } from "../numeric/arrays.ts";
import { ABSURD_LOG } from "./zeros.ts";

const FEWEST = 40;
/** A larger pilot is thinned, which saves sorting it. */
const MOST = 50_000;
/** This share of the logs, the furthest from their medians, shows which side is the longer. */
const OUTER = 0.1;
const LOPSIDED = { share: 2 / 3, standardErrors: 3.5 };
/** A tail of scale 1 has no mean. One of this scale already gets the warning of heavy tails. */
const SLOW_TAIL = 0.85;
/** An honest tail must steepen. It has, if the largest logs have under this share of its scale. */
const TIP = { count: 30, share: 0.45 };
/** A leap lies this far above its median, plus a multiple of the furthest that any log lies below. */
const LEAP = { least: 12, multiple: 3 };

/** Each log less its point's median, sorted upwards. */
function residualsOf(points: readonly Float64Array[], step: number): number[] {
  const residuals: number[] = [];
  for (const logs of points) {
    const sorted = [...logs.filter((_, i) => i % step === 0).sort()];
    const median = quantileSorted(sorted, 0.5)!;
    for (const log of sorted) residuals.push(log - median);
  }
  return [...Float64Array.from(residuals).sort()];
}

function isLongerAbove(residuals: number[]): boolean {
  const count = Math.ceil(OUTER * residuals.length);
  let low = 0;
  let high = residuals.length - 1;
  for (let taken = 0; taken < count; taken++) {
    if (residuals[high] > -residuals[low]) high--;
    else low++;
  }
  const above = count - low;
  const standardErrors = (above - low) / Math.sqrt(count);
  return above >= LOPSIDED.share * count && standardErrors > LOPSIDED.standardErrors;
}

/** The scale of an exponential tail through the values exceeded with these two chances. */
function tailScale(residuals: number[], near: number, far: number): number {
  const rise = quantileSorted(residuals, 1 - far)! - quantileSorted(residuals, 1 - near)!;
  return rise / Math.log(near / far);
}

/** Whether the logs, point by point, have their long tail above. */
export function looksNegated(points: readonly Float64Array[]): boolean {
  // The zeros of a negated pilot would be +∞, or a huge number in its place.
  if (points.some((logs) => logs.includes(-Infinity))) return false;
  if (points.some((logs) => maximum(logs) >= ABSURD_LOG)) return true;
  const size = sum(points.map((logs) => logs.length));
  if (size < FEWEST) return false;
  const residuals = residualsOf(points, Math.ceil(size / MOST));
  if (residuals.at(-1)! > LEAP.least - LEAP.multiple * residuals[0]) return true;
  const near = tailScale(residuals, 0.25, 0.05);
  const far = tailScale(residuals, 0.05, 0.005);
  // Honest spikes make one stretch of the tail slow, but not both.
  if (Math.min(near, far) <= SLOW_TAIL) return false;
  const [base, ...tip] = residuals.slice(-TIP.count - 1);
  const steepens = mean(tip) - base < TIP.share * near;
  return !steepens && isLongerAbove(residuals);
}
