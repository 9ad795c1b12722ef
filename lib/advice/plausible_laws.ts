// Laws of the noise that could all have given the same pilot. Their spread is the advice's doubt.
import { mean, sum, times } from "../numeric/arrays.ts";
import { gamma } from "../random/distributions.ts";
import { stream } from "../random/rng.ts";
import { lawOf, type NoiseLaw } from "./noise_law.ts";
import { type Atom, FEWEST_SLOPES, tailAtoms, tailPosterior, topSlopes } from "./tail.ts";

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
  const sizes = WINDOWS.map((window) => Math.max(FEWEST_SLOPES, window * Math.sqrt(sorted.length)));
  const widest = Math.floor(Math.min(positive.length / 2, Math.max(...sizes)));
  const slopes = topSlopes(positive, widest);
  const posteriors = slopes.length ? sizes.map((size) => tailPosterior(slopes.slice(0, size))) : [];
  const bend = posteriors.at(-1)?.(0.5, 0).bend ?? 0;
  const gap = slopes.length > 0 && slopes.length < widest;
  const steepening = gap || bend > STEEPENING.bend;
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
