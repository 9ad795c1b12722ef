import type { Rng } from "../../random/rng.ts";

/** A hidden Markov model with parameter x and hidden state S, observed at t = 0, …, length − 1. */
export interface StateSpace<X = number[], S = number> {
  length: number;
  initial(x: X, rng: Rng): S;
  /** A new state at time t; `previous` must be left as it is. */
  move(x: X, previous: S, t: number, rng: Rng): S;
  logObservation(x: X, state: S, t: number): number;
  /** What to report of a state when latent states are kept. The default is every number in it. */
  reportLatent?(x: X, state: S, t: number): unknown;
}

/** Told of a result of logObservation that is NaN, +∞ or no number. It may throw. */
export type OnBadLog = (log: unknown, x: unknown, index: number) => void;

/** One run of a filter with m particles through the series. It gives the log estimate. */
export type Pass = <X, S>(
  model: StateSpace<X, S>,
  m: number,
  x: X,
  rng: Rng,
  onBadLog: OnBadLog,
) => number;
