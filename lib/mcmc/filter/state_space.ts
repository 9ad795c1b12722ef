import type { Rng } from "../../random/rng.ts";

/** A hidden Markov model with parameter x and hidden state S, observed at t = 0, …, length − 1. */
export interface StateSpace<X = number[], S = number> {
  length: number;
  initial(x: X, rng: Rng): S;
  /** A new state at time t; `previous` must be left as it is. */
  move(x: X, previous: S, t: number, rng: Rng): S;
  logObservation(x: X, state: S, t: number): number;
}
