// Many codes write a very low number, such as −1e300, for the log of an estimate of zero.

/** Beyond this size a double is too coarse to show a log estimate's noise. */
const ABSURD_LOG = 1e15;
/** No two points of one posterior differ by this much in log likelihood. */
const WIDEST_RANGE = 1e8;
/** A floor, such as −9999 or the log of 1e-300, lies this far below 0 and below every other value. */
const GAP_ABOVE_FLOOR = 100;

/** The floor must recur, and share a point with other values: a noise-free point is no floor. */
function isFloor(least: number, logs: Float64Array, by?: ArrayLike<unknown>): boolean {
  if (least > -GAP_ABOVE_FLOOR) return false;
  if (logs.some((log) => log > least && log < least + GAP_ABOVE_FLOOR)) return false;
  if (logs.indexOf(least) === logs.lastIndexOf(least)) return false;
  const floored = new Set<unknown>();
  logs.forEach((log, i) => {
    if (log === least) floored.add(by?.[i]);
  });
  return logs.some((log, i) => log > least && floored.has(by?.[i]));
}

/** The logs at or below this level stand for zeros. `by` labels each one's point. */
export function levelOfZero(logs: Float64Array, by?: ArrayLike<unknown>): number {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < logs.length; i++) {
    if (logs[i] < least) least = logs[i];
    if (logs[i] > greatest) greatest = logs[i];
  }
  const level = Math.max(-ABSURD_LOG, Math.min(greatest, 0) - WIDEST_RANGE);
  return least > level && isFloor(least, logs, by) ? least : level;
}
