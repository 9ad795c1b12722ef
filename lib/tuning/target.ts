// The posterior as the warm-up sees it. Nothing here is exact, and none of its draws is kept.
import { type Estimator, type Kernel, type Proposal, pseudoMarginal } from "../mcmc/kernel.ts";
import { estimatorOf, type Study } from "../mcmc/study.ts";
import type { Rng } from "../random/rng.ts";

export interface Target<X> {
  logPrior(x: X): number;
  estimator(m: number): Estimator<X>;
}

/** After this many rejections in a row, the estimate is drawn again. */
const PATIENCE = 20;

function zeroOnFailure(compute: () => number): number {
  try {
    const log = compute();
    return log < Infinity ? log : -Infinity;
  } catch {
    return -Infinity;
  }
}

export function targetOf<X>(study: Study<X>): Target<X> {
  return { logPrior: (x) => study.model.logPrior(x), estimator: (m) => estimatorOf(study, m) };
}

/**
 * A search overshoots to points that no tuned chain would propose, where a sound model may overflow.
 * So a failure counts as a zero. The kept run has no such mercy.
 */
export function forgiving<X>(target: Target<X>): Target<X> {
  return {
    logPrior: (x) => zeroOnFailure(() => target.logPrior(x)),
    estimator(m): Estimator<X> {
      const estimate = target.estimator(m);
      return (x, rng) => zeroOnFailure(() => estimate(x, rng));
    },
  };
}

/** The log prior plus a fresh log estimate. */
export function heightOn<X>(target: Target<X>, m: number): (x: X, rng: Rng) => number {
  const estimate = target.estimator(m);
  return (x, rng) => {
    const prior = target.logPrior(x);
    return prior === -Infinity ? prior : prior + estimate(x, rng);
  };
}

/** The pseudo-marginal kernel, except that a lucky estimate cannot hold it for long. */
export function impatientKernel<X>(target: Target<X>, proposal: Proposal<X>, m: number): Kernel<X> {
  const kernel = pseudoMarginal(target.logPrior, target.estimator(m), proposal);
  const height = heightOn(target, m);
  let rejections = 0;
  return {
    init: kernel.init,
    step(state, rng): typeof state {
      const next = kernel.step(state, rng);
      rejections = next === state ? rejections + 1 : 0;
      if (rejections < PATIENCE) return next;
      rejections = 0;
      const logTarget = height(state.x, rng);
      return logTarget > -Infinity ? { x: state.x, logTarget } : state;
    },
  };
}
