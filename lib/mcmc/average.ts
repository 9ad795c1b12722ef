import { checkM, InputError } from "../check.ts";
import { logMeanExp } from "../numeric/arrays.ts";
import type { Rng } from "../random/rng.ts";
import { type Estimator, type Kernel, type Proposal, pseudoMarginal } from "./kernel.ts";
import { isPromise, readsAsNumber, refuseAsync, refuseLog } from "../guards/logs.ts";
import { lookout } from "../guards/lookout.ts";

/** A posterior whose likelihood can be estimated without bias. */
export interface Model<X = number[]> {
  logPrior(x: X): number;
  /**
   * Do any start-up work once, then give the logs of m independent or exchangeable estimates of the
   * likelihood. The next call may overwrite the array.
   */
  logWeights(x: X, m: number, rng: Rng): ArrayLike<number>;
}

/** Arithmetic would read null and false as 0, which is the log of a likelihood of 1. */
function checkTypes(logs: ArrayLike<unknown>, x: unknown): void {
  if (ArrayBuffer.isView(logs)) return;
  for (let i = 0; i < logs.length; i++) {
    const value = logs[i];
    if (typeof value === "number" || readsAsNumber(value)) continue;
    refuseLog("A value of logWeights", value, x);
  }
}

/** model.logWeights, held to its promise of m logs. */
export function drawLogWeights<X>(model: Model<X>, x: X, m: number, rng: Rng): ArrayLike<number> {
  const logs = model.logWeights(x, m, rng);
  if (logs?.length !== m) {
    if (isPromise(logs)) refuseAsync("logWeights gave", logs);
    const count = logs?.length ?? "no array of";
    throw new InputError(
      `logWeights gave ${count} values for m = ${m}; return an array of m logs.`,
    );
  }
  checkTypes(logs, x);
  lookout?.weights.addAll(logs);
  return logs;
}

/** The mean of m estimates. */
export function average<X>(model: Model<X>, m: number): Estimator<X> {
  checkM(m);
  return (x, rng) => logMeanExp(drawLogWeights(model, x, m, rng));
}

/** The paper's kernel P_m. */
export function averagingKernel<X>(model: Model<X>, proposal: Proposal<X>, m: number): Kernel<X> {
  return pseudoMarginal((x) => model.logPrior(x), average(model, m), proposal);
}
