import { checkM } from "../check.ts";
import { logMeanExp } from "../numeric/arrays.ts";
import type { Rng } from "../random/rng.ts";
import { type Estimator, type Kernel, type Proposal, pseudoMarginal } from "./kernel.ts";

/** A posterior whose likelihood can be estimated without bias. */
export interface Model<X = number[]> {
  logPrior(x: X): number;
  /**
   * Do any start-up work once, then give the logs of m independent or exchangeable estimates of the
   * likelihood. The next call may overwrite the array.
   */
  logWeights(x: X, m: number, rng: Rng): ArrayLike<number>;
}

/** The mean of m estimates. */
export function average<X>(model: Model<X>, m: number): Estimator<X> {
  checkM(m);
  return (x, rng) => logMeanExp(model.logWeights(x, m, rng));
}

/** The paper's kernel P_m. */
export function averagingKernel<X>(model: Model<X>, proposal: Proposal<X>, m: number): Kernel<X> {
  return pseudoMarginal((x) => model.logPrior(x), average(model, m), proposal);
}
