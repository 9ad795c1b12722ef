import { checkM, InputError } from "../check.ts";
import { logMeanExp, times } from "../numeric/arrays.ts";
import type { Rng } from "../random/rng.ts";
import type { Model } from "./average.ts";
import type { Estimator } from "./kernel.ts";
import { hasChanged, imprintOf, isObject, nowAndThen } from "./mutation.ts";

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
  const arrivals = times(m + 1, () => {
    total += rng.exponential();
    return total;
  });
  let chosen = -1;
  let reached = 0;
  return times(m, (i) => {
    while (reached < arrivals[i] / total * m && chosen < m - 1) {
      chosen++;
      reached += Math.exp(logs[chosen] - logMean);
    }
    return particles[chosen];
  });
}

function sharedStateChanged(culprit: string): InputError {
  return new InputError(
    `${culprit} changed in place a state that several particles share; return a new state each time, such as previous.map((value) => value + rng.normal()).`,
  );
}

/**
 * The same model, for one pass of the filter, but it throws if one particle's state is changed by
 * another's. `spent` holds the states that `move` has changed, in this pass or an earlier one.
 */
function watchedModel<X, S>(model: StateSpace<X, S>, spent: WeakSet<object>): StateSpace<X, S> {
  const asMade = new Map<S, unknown>();
  let asObserved = new Map<S, unknown>();
  let parents = asObserved;
  let now = 0;
  function made(state: S): S {
    if (isObject(state) && !asMade.has(state)) asMade.set(state, imprintOf(state));
    return state;
  }
  return {
    length: model.length,
    initial(x, rng): S {
      const state = model.initial(x, rng);
      if (isObject(state) && spent.has(state)) throw sharedStateChanged("move");
      return made(state);
    },
    move(x, previous, t, rng): S {
      if (t > now) {
        now = t;
        parents = asObserved;
        asObserved = new Map();
        asMade.clear();
      }
      if (hasChanged(parents.get(previous), previous)) throw sharedStateChanged("move");
      const state = model.move(x, previous, t, rng);
      if (hasChanged(parents.get(previous), previous)) spent.add(previous as object);
      return made(state);
    },
    logObservation(x, state, t): number {
      if (hasChanged(asMade.get(state), state)) {
        throw sharedStateChanged(t === 0 ? "initial or logObservation" : "move or logObservation");
      }
      const log = model.logObservation(x, state, t);
      if (isObject(state)) asObserved.set(state, imprintOf(state));
      return log;
    },
  };
}

function filtered<X, S>(model: StateSpace<X, S>, m: number, x: X, rng: Rng): number {
  let particles = times(m, () => model.initial(x, rng));
  let logEstimate = 0;
  for (let t = 0;; t++) {
    const logs = particles.map((state) => model.logObservation(x, state, t));
    const logMean = logMeanExp(logs);
    logEstimate += logMean;
    if (t + 1 >= model.length || !Number.isFinite(logEstimate)) return logEstimate;
    const parents = resample(particles, logs, logMean, rng);
    particles = parents.map((state) => model.move(x, state, t + 1, rng));
  }
}

/** The bootstrap filter. It is a product of averages, so Theorem 1 does not apply to it. */
export function particleFilter<X, S>(model: StateSpace<X, S>, m: number): Estimator<X> {
  checkM(m);
  const shouldWatch = nowAndThen(8, 61);
  const spent = new WeakSet<object>();
  return (x, rng) => filtered(shouldWatch() ? watchedModel(model, spent) : model, m, x, rng);
}

/** The same particles without resampling: m independent estimates, one from each whole path. */
export function wholePaths<X, S>(model: StateSpace<X, S>): Model<X>["logWeights"] {
  return (x, m, rng) =>
    times(m, () => {
      let state = model.initial(x, rng);
      let log = model.logObservation(x, state, 0);
      for (let t = 1; t < model.length; t++) {
        state = model.move(x, state, t, rng);
        log += model.logObservation(x, state, t);
      }
      return log;
    });
}
