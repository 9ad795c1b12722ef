// The paper's algorithm. It trusts the functions that it is given; lib/guards checks a user's.
import type { Rng } from "../random/rng.ts";
import { START_ATTEMPTS, zeroAtStart } from "./start.ts";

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

/** The pseudo-marginal Metropolis–Hastings kernel. `natural` gives x as a message should show it. */
export function pseudoMarginal<X>(
  logPrior: (x: X) => number,
  estimator: Estimator<X>,
  proposal: Proposal<X>,
  natural: (x: X) => unknown = (x) => x,
): Kernel<X> {
  function logTargetAt(x: X, rng: Rng): number {
    const prior = logPrior(x);
    // Outside the prior's support the estimator may not even be defined.
    if (prior === -Infinity) return prior;
    return prior + estimator(x, rng);
  }

  return {
    init(x: X, rng: Rng): State<X> {
      for (let attempt = 0; attempt < START_ATTEMPTS; attempt++) {
        const logTarget = logTargetAt(x, rng);
        if (logTarget > -Infinity) return { x, logTarget };
      }
      throw zeroAtStart(natural(x), () => logTargetAt(x, rng));
    },
    step(state: State<X>, rng: Rng): State<X> {
      const x = proposal.draw(state.x, rng);
      const logTarget = logTargetAt(x, rng);
      const logRatio = proposal.logRatio?.(state.x, x) ?? 0;
      const logAcceptance = logTarget - state.logTarget + logRatio;
      return Math.log(rng.uniform()) < logAcceptance ? { x, logTarget } : state;
    },
  };
}
