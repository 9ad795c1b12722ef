import { times } from "../../numeric/arrays.ts";
import type { Model } from "../average.ts";
import type { StateSpace } from "./state_space.ts";

/** A filter's particles without resampling: m independent estimates, one from each whole path. */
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
