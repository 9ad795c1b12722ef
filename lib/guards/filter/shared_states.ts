import { InputError } from "../../check.ts";
import { hasChanged, imprintOf, isObject } from "../mutation.ts";
import type { StateSpace } from "../../mcmc/filter/state_space.ts";

function sharedStateChanged(culprit: string): InputError {
  return new InputError(
    `${culprit} changed in place a state that several particles share; return a new state each time, such as previous.map((value) => value + rng.normal()).`,
  );
}

/**
 * The same model, for one pass of the filter, but it throws if one particle's state is changed by
 * another's. `spent` holds the states that `move` has changed, in this pass or an earlier one.
 */
export function watchedModel<X, S>(
  model: StateSpace<X, S>,
  spent: WeakSet<object>,
): StateSpace<X, S> {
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
      if (!isObject(previous)) return made(model.move(x, previous, t, rng));
      // The parent may lie outside the sample that was watched.
      if (!parents.has(previous)) parents.set(previous, imprintOf(previous));
      if (hasChanged(parents.get(previous), previous)) throw sharedStateChanged("move");
      const state = model.move(x, previous, t, rng);
      if (hasChanged(parents.get(previous), previous)) spent.add(previous);
      return made(state);
    },
    logObservation(x, state, t): number {
      if (!isObject(state)) return model.logObservation(x, state, t);
      if (hasChanged(asMade.get(state), state)) {
        throw sharedStateChanged(t === 0 ? "initial or logObservation" : "move or logObservation");
      }
      const log = model.logObservation(x, state, t);
      asObserved.set(state, imprintOf(state));
      return log;
    },
  };
}
