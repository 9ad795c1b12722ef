// Whether tuning should go on once it has covered the posterior, to fit the independence moves better.
import { ess } from "../diagnostics/ess.ts";
import { maximum, mean, variance } from "../numeric/arrays.ts";
import type { Adaptation } from "./adapt.ts";

export interface FitSoFar {
  /** Of independence moves. */
  acceptance: number;
  /** Of the mixture over one normal distribution, in mean log density. */
  gain: number;
  /** The walk's scale, as a share of the usual one. */
  shortening: number;
}

/** Independence moves that are accepted less often than this are not fitted more closely. */
const WORTH_FITTING = 0.01;
/** A closer fit may take so many iterations in all, or this multiple of those that covered the posterior. */
const FOR_FIT = { iterations: 8000, factor: 1.5 };
/**
 * The least length, for a posterior that is far from normal: this multiple of what covered it or, if
 * the walk's steps had to be shortened this much, so many iterations. One nearer normal takes a part.
 */
const RIDGE = { factor: 3, shortening: 0.9, iterations: 35_000 };

/**
 * Independence moves need a closer fit than the walk. Each variance must be known as well as a normal
 * one is at an ESS of 200 + 2d², which takes far longer if the chain has only begun to reach the tails.
 */
function isCloselyKnown(draws: readonly number[][]): boolean {
  const errors = draws[0].map((_, i) => {
    const values = draws.map((x) => x[i]);
    const centre = mean(values);
    const squares = values.map((value) => (value - centre) ** 2);
    return Math.sqrt(variance(squares) / ess([squares])) / mean(squares);
  });
  return maximum(errors) < Math.sqrt(2 / (200 + 2 * errors.length ** 2));
}

export class CloserFit {
  #coveredAt: number | undefined;
  #isCurved = false;

  /** Ask after each round that covers the posterior. */
  isNeeded({ iterations, draws }: Adaptation<number[]>, fit: FitSoFar): boolean {
    if (fit.acceptance <= WORTH_FITTING) return false;
    this.#coveredAt ??= iterations;
    // A chain that keeps to the middle of a curved ridge looks as if it had covered all of it.
    this.#isCurved ||= fit.shortening < RIDGE.shortening;
    const length = this.#isCurved ? RIDGE.iterations : RIDGE.factor * this.#coveredAt;
    const least = length * Math.min(1, fit.gain);
    const most = Math.max(FOR_FIT.iterations, FOR_FIT.factor * this.#coveredAt);
    return iterations < least || (iterations < most && !isCloselyKnown(draws));
  }
}
