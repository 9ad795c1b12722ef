// Whether a run began before its chain had reached the posterior.
import { maximum, mean } from "../numeric/arrays.ts";
import { evenMeans, type Stretches } from "./blocks.ts";

const FEWEST_STRETCHES = 100;
/** The first stretch must lie this many times further out than any in the second half. */
const DRIFT_RATIO = 2;

/**
 * A short approach from far away inflates the sd but hardly moves a half's mean, so R-hat misses
 * it. This compares the very first stretch with the range of those in the second half.
 */
export function hasDrift(stretches: Stretches): boolean {
  const means = evenMeans(stretches);
  if (means.length < FEWEST_STRETCHES) return false;
  const offsets = means.slice(Math.floor(means.length / 2)).map((value) => value - means[0]);
  const centre = mean(offsets);
  const reach = maximum(offsets.map((offset) => Math.abs(offset - centre)));
  return Math.abs(centre) > DRIFT_RATIO * reach;
}
