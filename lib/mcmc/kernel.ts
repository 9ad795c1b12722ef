import { InputError } from "../check.ts";
import type { Rng } from "../random/rng.ts";
import { checkedLog, isPromise, refuseAsync } from "../guards/logs.ts";
import { caution, lookout } from "../guards/lookout.ts";
import { StepWatch, watchSchedule } from "../guards/mutation.ts";

/** The log of a non-negative unbiased estimate of the likelihood at x. */
export type Estimator<X> = (x: X, rng: Rng) => number;

export interface Proposal<X> {
  /** A new point; x itself must be left as it is. */
  draw(x: X, rng: Rng): X;
  /** log q(proposed, x) − log q(x, proposed). Leave it out when q is symmetric. */
  logRatio?(x: X, proposed: X): number;
}

/** The chain's state. It carries its estimate, which is never recomputed. */
export interface State<X> {
  readonly x: X;
  /** The log prior plus the log likelihood estimate. */
  readonly logTarget: number;
}

export interface Kernel<X> {
  init(x: X, rng: Rng): State<X>;
  /** The next state: the very same object when the proposal is rejected. */
  step(state: State<X>, rng: Rng): State<X>;
}

const START_ATTEMPTS = 10_000;

const NO_RATIO =
  "The proposal's logRatio returned nothing, which is taken as 0 and is right only for a symmetric move: return log q(proposed, x) − log q(x, proposed) on every branch, even where it is 0.";

/** The pseudo-marginal Metropolis–Hastings kernel. */
export function pseudoMarginal<X>(
  logPrior: (x: X) => number,
  estimator: Estimator<X>,
  proposal: Proposal<X>,
): Kernel<X> {
  const shouldWatch = watchSchedule();
  const stepWatch = new StepWatch();

  function logTargetAt(x: X, rng: Rng, watch?: StepWatch): number {
    const prior = checkedLog("The log prior", logPrior(x), x);
    lookout?.addPrior(prior, x);
    watch?.after("logPrior");
    // Outside the prior's support the estimator may not even be defined.
    if (prior === -Infinity) return prior;
    const estimate = checkedLog("The log estimate", estimator(x, rng), x);
    lookout?.estimates.add(estimate);
    watch?.after("logWeights or the estimator");
    return prior + estimate;
  }

  function logRatio(x: X, proposed: X, watch?: StepWatch): number {
    if (!proposal.logRatio) return 0;
    const ratio = proposal.logRatio(x, proposed);
    watch?.after("The proposal's logRatio");
    if (ratio !== undefined && ratio !== null) {
      return checkedLog("The proposal's log ratio", ratio, proposed);
    }
    caution(NO_RATIO);
    return 0;
  }

  return {
    init(x: X, rng: Rng): State<X> {
      for (let attempt = 0; attempt < START_ATTEMPTS; attempt++) {
        const logTarget = logTargetAt(x, rng);
        if (logTarget > -Infinity) return { x, logTarget };
      }
      const position = JSON.stringify(x);
      throw new InputError(
        `The prior or all of ${START_ATTEMPTS} estimates were zero at the start, x = ${position}; start where the posterior has mass, or raise m.`,
      );
    },
    step(state: State<X>, rng: Rng): State<X> {
      const watch = shouldWatch(state.x) ? stepWatch : undefined;
      watch?.beforeDraw(state.x);
      const x = proposal.draw(state.x, rng);
      if (isPromise(x)) refuseAsync("The proposal's draw gave", x);
      watch?.afterDraw(x);
      const logTarget = logTargetAt(x, rng, watch);
      const logAcceptance = logTarget - state.logTarget + logRatio(state.x, x, watch);
      return Math.log(rng.uniform()) < logAcceptance ? { x, logTarget } : state;
    },
  };
}
