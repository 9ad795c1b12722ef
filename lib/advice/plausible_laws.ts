// Laws of the noise that could all have given the same pilot. Their spread is the advice's doubt.
import { mean, sum, times } from "../numeric/arrays.ts";
import { gamma } from "../random/distributions.ts";
import { stream } from "../random/rng.ts";
import { lawOf, type NoiseLaw } from "./noise_law.ts";
import {
  type Atom,
  FEWEST_SLOPES,
  fits,
  tailAtoms,
  type TailPosterior,
  tailPosterior,
  topSlopes,
} from "./tail.ts";

/** Tails are fitted to the top √n weights times each of these: no one choice suits every law. */
const WINDOWS = [0.25, 3, 10, 20];
/** A tail ends where between 1 and 10 to this power pilots would be needed to meet it once. */
const DECADES = 10;
/** A tail with a gap, or this much bend, may be a mixture that flattens again, so it ends sooner. */
const STEEPENING = { bend: 0.12, decades: 2 };
/** No tail is followed further, so that the chain's variance stays finite. */
const LARGEST = 1e12;
/** Weights within this factor of each other are resampled together. */
const LUMP = 1.05;

function lumpsOf(sorted: Float64Array): Atom[] {
  const lumps = [];
  for (let start = 0; start < sorted.length;) {
    const limit = Math.max(1e-4, sorted[start] * LUMP);
    let end = start + 1;
    while (end < sorted.length && sorted[end] <= limit) end++;
    lumps.push({ value: mean(sorted.subarray(start, end)), count: end - start });
    start = end;
  }
  return lumps;
}

/** A tail's posterior from each window of the positive weights; none if they have no tail to fit. */
function fittedTails(
  positive: Float64Array,
  size: number,
): { posteriors: TailPosterior[]; steepening: boolean } {
  const counts = WINDOWS.map((window) => Math.max(FEWEST_SLOPES, window * Math.sqrt(size)));
  const widest = Math.floor(Math.min(positive.length / 2, Math.max(...counts)));
  const slopes = topSlopes(positive, widest);
  if (slopes.length === 0) return { posteriors: [], steepening: false };
  const all = counts.map((count) => tailPosterior(slopes.slice(0, count)));
  const top = slopes.slice(0, counts[0]);
  return {
    // A wide window is precise, but no guide to the tail if it misses the very top.
    posteriors: all.map((posterior) => fits(posterior(0.5, 0), top) ? posterior : all[0]),
    steepening: slopes.length < widest || all.at(-1)!(0.5, 0).bend > STEEPENING.bend,
  };
}

/** The kth of a sequence that covers (0, 1) more evenly than random numbers do. */
export function evenlySpread(k: number, irrational: number): number {
  return (k + 0.5) * irrational % 1;
}

/**
 * Each is a Bayesian bootstrap of weights with mean 1, sorted upwards, with one of the fitted tails
 * added beyond the largest. The seed is fixed, so that one pilot gives one answer.
 */
export function plausibleLaws(
  sorted: Float64Array,
  count: number,
): { laws: NoiseLaw[]; steepening: boolean } {
  const positive = sorted.subarray(sorted.findIndex((weight) => weight > 0));
  const { posteriors, steepening } = fittedTails(positive, sorted.length);
  const decades = steepening ? STEEPENING.decades : DECADES;
  const lumps = lumpsOf(sorted);
  const laws = times(count, (k) => {
    const rng = stream(1, "plausible law", k);
    const atoms = lumps.map(({ value, count }) => ({ value, count: gamma(count, rng) }));
    if (posteriors.length) {
      const tail = posteriors[k % posteriors.length](evenlySpread(k, 0.618), rng.normal());
      const from = { value: positive.at(-1 - FEWEST_SLOPES)!, count: gamma(FEWEST_SLOPES, rng) };
      const rarest = 10 ** (-decades * evenlySpread(k, Math.SQRT2));
      const fitted = tailAtoms(tail, from, rarest, positive.length);
      atoms.push(...fitted.filter(({ value }) => value > positive.at(-1)! && value < LARGEST));
    }
    const total = sum(atoms.map(({ count }) => count));
    return lawOf(atoms.map(({ value }) => value), atoms.map(({ count }) => count / total));
  });
  return { laws, steepening };
}
