import { checkM } from "../check.ts";
import { logMeanExp, times } from "../numeric/arrays.ts";
import type { Rng } from "../random/rng.ts";
import type { Model } from "./average.ts";
import type { Estimator } from "./kernel.ts";

/** A hidden Markov model with parameter x and hidden state S, observed at t = 0, …, length − 1. */
export interface StateSpace<X = number[], S = number> {
  length: number;
  initial(x: X, rng: Rng): S;
  /** A new state at time t; `previous` must be left as it is. */
  move(x: X, previous: S, t: number, rng: Rng): S;
  logObservation(x: X, state: S, t: number): number;
}

/** Multinomial resampling in linear time, from sorted uniforms. The weights' mean is exp(logMean). */
function resample<S>(particles: S[], logs: number[], logMean: number, rng: Rng): S[] {
  const m = particles.length;
  let total = 0;
  const arrivals = times(m + 1, () => total += rng.exponential());
  let chosen = -1, reached = 0;
  return times(m, (i) => {
    while (reached < arrivals[i] / total * m && chosen < m - 1) {
      reached += Math.exp(logs[++chosen] - logMean);
    }
    return particles[chosen];
  });
}

/** The bootstrap filter. It is a product of averages, so Theorem 1 does not apply to it. */
export function particleFilter<X, S>(model: StateSpace<X, S>, m: number): Estimator<X> {
  checkM(m);
  return (x, rng) => {
    let particles = times(m, () => model.initial(x, rng)), logEstimate = 0;
    for (let t = 0;; t++) {
      const logs = particles.map((state) => model.logObservation(x, state, t)),
        logMean = logMeanExp(logs);
      logEstimate += logMean;
      if (t + 1 >= model.length || !Number.isFinite(logEstimate)) return logEstimate;
      particles = resample(particles, logs, logMean, rng).map((state) =>
        model.move(x, state, t + 1, rng)
      );
    }
  };
}

/** The same particles without resampling: m independent estimates, one from each whole path. */
export function wholePaths<X, S>(model: StateSpace<X, S>): Model<X>["logWeights"] {
  return (x, m, rng) =>
    times(m, () => {
      let state = model.initial(x, rng), log = model.logObservation(x, state, 0);
      for (let t = 1; t < model.length; t++) {
        log += model.logObservation(x, state = model.move(x, state, t, rng), t);
      }
      return log;
    });
}
