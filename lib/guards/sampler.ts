// The kernel and the average as the library exports them: with checks on the user's functions.
import { average as plainAverage, type Model } from "../mcmc/average.ts";
import {
  type Estimator,
  type Kernel,
  type Proposal,
  pseudoMarginal as plainKernel,
} from "../mcmc/kernel.ts";
import { Guards } from "./functions.ts";

/** The pseudo-marginal Metropolis–Hastings kernel. */
export function pseudoMarginal<X>(
  logPrior: (x: X) => number,
  estimator: Estimator<X>,
  proposal: Proposal<X>,
): Kernel<X> {
  const guards = new Guards<X>();
  return plainKernel(
    guards.logPrior(logPrior),
    guards.estimator(estimator),
    guards.proposal(proposal),
  );
}

/** The mean of m estimates. */
export function average<X>(model: Model<X>, m: number): Estimator<X> {
  const logWeights = new Guards<X>().numbersFrom(model);
  return plainAverage({ ...model, logWeights }, m);
}
