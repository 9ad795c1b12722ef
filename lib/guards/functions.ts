// Each of a user's functions, wrapped in its checks. A wrapper calls the function once, and passes
// its value on unchanged.
import { InputError, shown, type Warning } from "../check.ts";
import type { Model } from "../mcmc/average.ts";
import type { Estimator, Proposal } from "../mcmc/kernel.ts";
import type { Study } from "../mcmc/study.ts";
import { isLog, isPromise, readsAsNumber, refuseAsync, refuseLog } from "./logs.ts";
import { monitor, warn } from "./monitor.ts";
import { changedInPlace, hasChanged, imprintOf, StepWatch, watchSchedule } from "./mutation.ts";

const NO_RATIO: Warning = {
  code: "no-ratio",
  text:
    "The proposal's logRatio returned nothing, which is taken as 0 and is right only for a symmetric move: return log q(proposed, x) − log q(x, proposed) on every branch, even where it is 0.",
};

/** The guards of one kernel. They share a watch on its steps. */
export class Guards<X> {
  #watch = new StepWatch();

  /** A study has `natural` if its priors are declared. */
  constructor(private natural?: (x: X) => unknown) {}

  #asWritten(x: X): unknown {
    return this.natural ? this.natural(x) : x;
  }

  #afterEstimate(): void {
    if (monitor) monitor.estimateCount++;
    this.#watch.after("logWeights or the estimator");
  }

  #checkLog(subject: string, value: unknown, x: X): void {
    if (!isLog(value)) refuseLog(subject, value, this.#asWritten(x));
  }

  logPrior(logPrior: Model<X>["logPrior"]): Model<X>["logPrior"] {
    return (x) => {
      const log = logPrior(x);
      this.#checkLog("The log prior", log, x);
      // Declared priors are surely logs, though on the free scale they may never be negative.
      if (!this.natural) monitor?.addPrior(log, x);
      this.#watch.afterPrior();
      return log;
    };
  }

  estimator(estimator: Estimator<X>): Estimator<X> {
    return (x, rng) => {
      const log = estimator(x, rng);
      this.#checkLog("The log estimate", log, x);
      monitor?.estimates.add(log);
      this.#afterEstimate();
      return log;
    };
  }

  /** logWeights, held to its promise of m numbers. NaN is left for whatever uses their average. */
  numbersFrom(model: Model<X>): Model<X>["logWeights"] {
    return (x, m, rng) => {
      const logs = model.logWeights(x, m, rng);
      if (logs?.length !== m) {
        if (isPromise(logs)) refuseAsync("logWeights gave", logs);
        const count = logs?.length ?? "no array of";
        throw new InputError(
          `logWeights gave ${count} values for m = ${m}; return an array of m logs.`,
        );
      }
      for (let i = 0; i < m; i++) {
        // Arithmetic would read null and false as 0, which is the log of a likelihood of 1.
        if (typeof logs[i] === "number" || readsAsNumber(logs[i])) continue;
        refuseLog("A value of logWeights", logs[i], this.#asWritten(x));
      }
      monitor?.weights.addAll(logs);
      return logs;
    };
  }

  logWeights(model: Model<X>): Model<X>["logWeights"] {
    const numbers = this.numbersFrom(model);
    return (x, m, rng) => {
      const logs = numbers(x, m, rng);
      for (let i = 0; i < m; i++) this.#checkLog("The log estimate", Number(logs[i]), x);
      this.#afterEstimate();
      return logs;
    };
  }

  proposal(proposal: Proposal<X>): Proposal<X> {
    return {
      draw: (x, rng) => {
        this.#watch.beforeDraw(x);
        const proposed = proposal.draw(x, rng);
        if (isPromise(proposed)) refuseAsync("The proposal's draw gave", proposed);
        this.#watch.afterDraw(proposed);
        return proposed;
      },
      logRatio: (x, proposed) => {
        if (!proposal.logRatio) return 0;
        const ratio = proposal.logRatio(x, proposed);
        this.#watch.after("The proposal's logRatio");
        if (ratio === undefined || ratio === null) {
          warn(NO_RATIO);
          return 0;
        }
        this.#checkLog("The proposal's log ratio", ratio, proposed);
        return ratio;
      },
    };
  }

  /** The quantities at one point are computed in turn, so they share one imprint of it. */
  quantities(quantities: Study<X>["quantities"]): Study<X>["quantities"] {
    const isDue = watchSchedule();
    let point: X | undefined;
    let imprint: unknown;
    const guarded = Object.entries(quantities).map(([name, quantity], k) => {
      const culprit = "The quantity " + shown(name);
      const checked = (x: X): number => {
        if (k === 0 || x !== point) {
          point = x;
          imprint = isDue(x) ? imprintOf(x) : undefined;
        }
        const value = quantity(x);
        if (hasChanged(imprint, x)) throw changedInPlace(culprit);
        if (Number.isFinite(value)) return value;
        const given = shown(value);
        const position = JSON.stringify(this.#asWritten(x));
        throw new InputError(`${culprit} is ${given} at x = ${position}; return a finite number.`);
      };
      return [name, checked];
    });
    return Object.fromEntries(guarded);
  }
}
