import { Matrix } from "ml-matrix";
import { checkPositive, InputError } from "../check.ts";
import { type Gaussian, gaussian } from "../numeric/dense.ts";
import type { Proposal } from "./kernel.ts";

/** A covariance matrix, or the standard deviations of independent coordinates. */
export type Spread = readonly number[] | readonly number[][];

function gaussianWith(spread: Spread, scale: number, centre?: readonly number[]): Gaussian {
  checkPositive("The proposal's scale", scale);
  const independent = typeof spread[0] === "number";
  if (independent) spread.forEach((sd) => checkPositive("A standard deviation", sd as number));
  const covariance = independent
    ? Matrix.diag((spread as number[]).map((sd) => sd * sd))
    : new Matrix(spread as number[][]);
  if (centre) checkDimension(centre, spread);
  return gaussian(
    centre ?? spread.map(() => 0),
    covariance.mul(scale * scale),
    "The proposal's covariance",
  );
}

function checkDimension(x: readonly number[], spread: Spread): void {
  if (x.length === spread.length) return;
  throw new InputError(
    `x has ${x.length} coordinates but the proposal has ${spread.length}; make them agree.`,
  );
}

/** x + scale × N(0, spread). */
export function randomWalk(spread: Spread, scale: number = 1): Proposal<number[]> {
  const step = gaussianWith(spread, scale);
  return {
    draw(x, rng): number[] {
      checkDimension(x, spread);
      return step.draw(rng).map((move, i) => x[i] + move);
    },
  };
}

/** αx + √(1 − α²) × N(0, spread), which leaves the prior N(0, spread) invariant. */
export function crankNicolson(spread: Spread, alpha: number): Proposal<number[]> {
  if (!(Math.abs(alpha) < 1)) {
    throw new InputError(`alpha is ${alpha}; use a number between −1 and 1.`);
  }
  const prior = gaussianWith(spread, 1), fresh = Math.sqrt(1 - alpha * alpha);
  return {
    draw(x, rng): number[] {
      checkDimension(x, spread);
      return prior.draw(rng).map((value, i) => alpha * x[i] + fresh * value);
    },
    logRatio: (x, proposed) => prior.logDensity(x) - prior.logDensity(proposed),
  };
}

/** centre + scale × N(0, spread), wherever the chain is. */
export function independence(
  centre: readonly number[],
  spread: Spread,
  scale: number = 1,
): Proposal<number[]> {
  const law = gaussianWith(spread, scale, centre);
  return {
    draw(x, rng): number[] {
      checkDimension(x, spread);
      return law.draw(rng);
    },
    logRatio: (x, proposed) => law.logDensity(x) - law.logDensity(proposed),
  };
}
