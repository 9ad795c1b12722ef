import { InputError, shown } from "../check.ts";
import type { Proposal } from "./kernel.ts";
import { checkNumbers, gaussianWith, type Spread } from "./spread.ts";

const listProposals = new WeakSet<object>();

function onLists(proposal: Proposal<number[]>): Proposal<number[]> {
  listProposals.add(proposal);
  return proposal;
}

/** Whether the proposal is one of those below, whose points are flat lists of numbers. */
export function actsOnLists(proposal: object): boolean {
  return listProposals.has(proposal);
}

function checkDimension(name: string, x: readonly number[], spread: Spread): void {
  if (x?.length === spread.length) return;
  if (x?.length === undefined) {
    const given = shown(x);
    throw new InputError(`${name} is ${given}; this proposal needs an array, such as [0].`);
  }
  throw new InputError(
    `${name} has ${x.length} coordinates but the proposal has ${spread.length}; make them agree.`,
  );
}

/** About the best scale for a walk that has the posterior's covariance, with noise or without. */
export function usualScale(dimension: number): number {
  return 2.4 / Math.sqrt(dimension);
}

/** x + scale × N(0, spread). */
export function randomWalk(spread: Spread, scale: number = 1): Proposal<number[]> {
  const step = gaussianWith(spread, scale);
  return onLists({
    draw(x, rng): number[] {
      checkDimension("x", x, spread);
      return step.draw(rng).map((move, i) => x[i] + move);
    },
  });
}

/** αx + √(1 − α²) × N(0, spread), which leaves the prior N(0, spread) invariant. */
export function crankNicolson(spread: Spread, alpha: number): Proposal<number[]> {
  if (!(Math.abs(alpha) < 1)) {
    throw new InputError(`alpha is ${alpha}; use a number between −1 and 1.`);
  }
  const prior = gaussianWith(spread, 1);
  const fresh = Math.sqrt(1 - alpha * alpha);
  return onLists({
    draw(x, rng): number[] {
      checkDimension("x", x, spread);
      return prior.draw(rng).map((value, i) => alpha * x[i] + fresh * value);
    },
    logRatio: (x, proposed) => prior.logDensity(x) - prior.logDensity(proposed),
  });
}

/** centre + scale × N(0, spread), wherever the chain is. */
export function independence(
  centre: readonly number[],
  spread: Spread,
  scale: number = 1,
): Proposal<number[]> {
  checkNumbers("The centre", centre);
  const law = gaussianWith(spread, scale, centre);
  checkDimension("The centre", centre, spread);
  return onLists({
    draw(x, rng): number[] {
      checkDimension("x", x, spread);
      return law.draw(rng);
    },
    logRatio: (x, proposed) => law.logDensity(x) - law.logDensity(proposed),
  });
}
