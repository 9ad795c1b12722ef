// Finding a point at which an estimate is not zero.
import { InputError } from "../check.ts";
import { whereZero } from "../mcmc/latent/zeros.ts";
import { firstSteps } from "../mcmc/spec.ts";
import { times } from "../numeric/arrays.ts";
import { firstM } from "./noise.ts";
import { positionOf, type Target } from "./target.ts";

export interface Start<P> {
  point: P;
  m: number;
}

const MOST_M = 64;
const TRIES = 3000;
/** A point whose log prior is this far below the start's is not tried. */
const PRIOR_DROP = 30;

function noStart<P>(target: Target<P>, start: P): InputError {
  const x = target.toStudy(start);
  const estimator = target.estimator(MOST_M);
  const cause = whereZero(() => times(20, () => estimator(x, target.session.rng)));
  const remedy = cause || "Start nearer the posterior or, in ABC, widen the tolerance.";
  const position = positionOf(target.study, x);
  const limit = target.session.cutShort.size > 0 ? ", in the time that tuning was allowed" : "";
  return new InputError(
    `Every estimate was zero at the start, ${position}, and around it${limit}. ${remedy}`,
  );
}

export function checkPriorAt<P>(target: Target<P>, start: P): void {
  if (target.study.model.logPrior(target.toStudy(start)) > -Infinity) return;
  const position = positionOf(target.study, target.toStudy(start));
  throw new InputError(`The prior is zero at the start, ${position}; start where it has mass.`);
}

/** The start itself, with ever more samples. Then the points that `nextTry` gives. */
export async function findStart<P>(
  target: Target<P>,
  start: P,
  nextTry: () => P = () => start,
): Promise<Start<P>> {
  for (let m = firstM(target); m <= MOST_M; m *= 4) {
    if (await target.logTarget(start, m) > -Infinity) return { point: start, m };
  }
  // The start may lie on an edge where the model fails. If no other point serves, the model is at fault.
  const { failure } = target;
  const lowestPrior = target.logPrior(start) - PRIOR_DROP;
  for (let tries = 0; tries < TRIES && !target.session.mustStop(); tries++) {
    const point = nextTry();
    if (target.logPrior(point) <= lowestPrior) continue;
    if (await target.logTarget(point, MOST_M) > -Infinity) return { point, m: MOST_M };
  }
  throw failure ?? noStart(target, start);
}

/** The same, with tries at distances from a hundredth of the start's size to ten times it. */
export function findStartNear(target: Target<number[]>, start: number[]): Promise<Start<number[]>> {
  const { rng } = target.session;
  const sizes = firstSteps(start);
  return findStart(target, start, () => {
    const reach = 10 ** (3 * rng.uniform() - 1);
    return start.map((value, i) => value + reach * sizes[i] * rng.normal());
  });
}
