// A study's parameters as a plain vector, and the checks that a random walk can explore them.
import { InputError } from "../check.ts";
import { nameOf, numbersOf, pathsOf, valueAt, withNumbers } from "../mcmc/layout.ts";
import type { Study } from "../mcmc/study.ts";
import { range } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import type { Target } from "./target.ts";

/** Between a study's x and the vector of its parameters. */
export interface Layout<X = unknown> {
  toVector(x: X): number[];
  /** A new x, with the start's values in any other places. */
  fromVector(vector: readonly number[]): X;
}

/** What the stages of learning a proposal work on. */
export interface Space {
  target: Target<number[]>;
  names: string[];
}

/** From a millionth of a millionth of a parameter's size to a hundred times it; none is whole. */
const NUDGES = range(-12, 2).flatMap((power) =>
  [-1, 1].map((sign) => sign * 0.707107 * 10 ** power)
);
const MARK = 0.123456789;
const OVERWRITE_TRIALS = 3;

/** `latent` lists the numbers in x that are no parameters, by their place among all its numbers. */
export function layoutOf<X>(start: X, latent: readonly number[] = []): Layout<X> {
  const isList = Array.isArray(start) && start.every((part) => typeof part === "number");
  if (isList && latent.length === 0) {
    return { toVector: (x) => x as number[], fromVector: (vector) => vector.slice() as X };
  }
  const all = numbersOf(start);
  const places = range(0, all.length - 1).filter((i) => !latent.includes(i));
  const paths = pathsOf(start).filter((_, i) => !latent.includes(i));
  return {
    toVector: (x) => paths.map((path) => valueAt(x, path)),
    fromVector(vector): X {
      const numbers = all.slice();
      for (let k = 0; k < places.length; k++) numbers[places[k]] = vector[k];
      return withNumbers(start, numbers);
    },
  };
}

/** Each number's place in x, with the name of the quantity that reports it, if one does. */
export function namesIn<X>({ start, quantities, parameterNames }: Study<X>): string[] {
  if (parameterNames) return [...parameterNames];
  const point = numbersOf(start);
  return pathsOf(start).map((path, i) => {
    const place = nameOf(path);
    const marked = point[i] + MARK;
    const x = withNumbers(start, point.with(i, marked));
    const reporter = Object.entries(quantities).find(([, quantity]) => {
      try {
        return quantity(x) === marked;
      } catch {
        // The marked point may lie outside the prior's support.
        return false;
      }
    });
    return reporter && reporter[0] !== place ? `${reporter[0]} (${place})` : place;
  });
}

/**
 * The places in x where the estimator stores a value: those that it overwrites, and whose value
 * beforehand changes neither the estimate nor the prior. `point` holds all the numbers of an x.
 */
export function latentPlaces(target: Target<number[]>, point: number[], m: number): number[] {
  const paths = pathsOf(target.study.start);
  function trial(from: number[], seed: number): { log: number; after: number[] } {
    const x = target.toStudy(from);
    try {
      const log = target.logPrior(from) + target.estimator(m)(x, stream(seed, "latent values"));
      return { log, after: paths.map((path) => valueAt(x, path)) };
    } catch {
      return { log: NaN, after: from };
    }
  }
  const overwritten = new Set<number>();
  for (let seed = 1; seed <= OVERWRITE_TRIALS; seed++) {
    const { log, after } = trial(point, seed);
    const changed = range(0, point.length - 1).filter((i) => after[i] !== point[i]);
    if (changed.length === 0) continue;
    const marked = point.map((value, i) => changed.includes(i) ? value + MARK : value);
    if (trial(marked, seed).log === log) changed.forEach((i) => overwritten.add(i));
  }
  return [...overwritten].sort((a, b) => a - b);
}

export function checkFree({ target, names }: Space, start: number[]): void {
  const fixed = names.filter((_, i) => {
    const size = Math.abs(start[i]) || 1;
    const nearby = NUDGES.map((nudge) => start.with(i, start[i] + nudge * size));
    return nearby.every((point) => target.logPrior(point) === -Infinity);
  });
  if (fixed.length === 0) return;
  const listed = fixed.join(" and ");
  throw new InputError(
    `${listed} cannot move: the prior is zero at every nearby value. Make a fixed parameter a constant of the model, and take it out of start. If it is discrete, or tied to others, give the study a proposal.`,
  );
}
