// The sampler that the primer prints, made to report each proposal and its fate.
import type { Rng } from "../../random/rng.ts";
import { estimate, isAllowed, type State, stationaryState } from "./model.ts";

/** The standard deviation of the random walk's step. */
const STEP = 2;

export interface Sampler {
  m: number;
  /** σ, the prior standard deviation of the offset. */
  noise: number;
  /** Estimate the likelihood at x afresh in every iteration, which is wrong. */
  redraw?: boolean;
}

/** The state before an iteration, and what the iteration did. */
export interface Iteration extends State {
  proposed: number;
  /** The estimate at the proposal, or 0 if the prior rules the proposal out. */
  fresh: number;
  accepted: boolean;
}

/** A function that makes the chain's next iteration. */
export function startChain(
  { m, noise, redraw }: Sampler,
  rng: Rng,
  start: State = stationaryState(m, noise, rng),
): () => Iteration {
  let state = start;
  return () => {
    const { x } = state;
    const held = redraw ? estimate(x, m, noise, rng) : state.held;
    const proposed = x + STEP * rng.normal();
    const fresh = isAllowed(proposed) ? estimate(proposed, m, noise, rng) : 0;
    const accepted = rng.uniform() * held < fresh;
    if (accepted) state = { x: proposed, held: fresh };
    return { x, held, proposed, fresh, accepted };
  };
}

/** Where the chain is once the iteration is over. */
export function positionAfter({ x, proposed, accepted }: Iteration): number {
  return accepted ? proposed : x;
}
