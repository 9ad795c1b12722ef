import { InputError } from "../check.ts";
import type { Rng } from "../random/rng.ts";
import { StepWatch, watchSchedule } from "./mutation.ts";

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

function checked<X>(name: string, value: number, x: X): number {
  if (typeof value === "number" && value < Infinity) return value;
  const position = JSON.stringify(x);
  throw new InputError(
    `The ${name} is ${value} at x = ${position}; return a finite log, or -Infinity for zero.`,
  );
}

/** The pseudo-marginal Metropolis–Hastings kernel. */
export function pseudoMarginal<X>(
  logPrior: (x: X) => number,
  estimator: Estimator<X>,
  proposal: Proposal<X>,
): Kernel<X> {
  const shouldWatch = watchSchedule();

  function logTargetAt(x: X, rng: Rng, watch?: StepWatch): number {
    const prior = checked("log prior", logPrior(x), x);
    watch?.after("logPrior");
    // Outside the prior's support the estimator may not even be defined.
    if (prior === -Infinity) return prior;
    const estimate = checked("log estimate", estimator(x, rng), x);
    watch?.after("logWeights, or the estimator,");
    return prior + estimate;
  }

  function logRatio(x: X, proposed: X, watch?: StepWatch): number {
    if (!proposal.logRatio) return 0;
    const ratio = checked("proposal's log ratio", proposal.logRatio(x, proposed) ?? 0, proposed);
    watch?.after("The proposal's logRatio");
    return ratio;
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
      const watch = shouldWatch(state.x) ? new StepWatch(state.x) : undefined;
      const x = proposal.draw(state.x, rng);
      watch?.afterDraw(x);
      const logTarget = logTargetAt(x, rng, watch);
      const logAcceptance = logTarget - state.logTarget + logRatio(state.x, x, watch);
      return Math.log(rng.uniform()) < logAcceptance ? { x, logTarget } : state;
    },
  };
}
