import type { Rng } from "../../random/rng.ts";
import { caution, DensityWatch, type Objection, refuseIfPromise } from "./checks.ts";
import type { StateSpace } from "../../mcmc/filter/state_space.ts";

/** The same model, with the checks that are too slow for every pass. */
export class Inspection<X, S> implements StateSpace<X, S> {
  #model: StateSpace<X, S>;
  #object: Objection;
  #gaveNumber = { initial: false, move: false };
  #densities = new DensityWatch();

  constructor(model: StateSpace<X, S>, object: Objection) {
    this.#model = model;
    this.#object = object;
  }

  get length(): number {
    return this.#model.length;
  }

  initial(x: X, rng: Rng): S {
    return this.#inspected("initial", this.#model.initial(x, rng));
  }

  move(x: X, previous: S, t: number, rng: Rng): S {
    return this.#inspected("move", this.#model.move(x, previous, t, rng));
  }

  logObservation(x: X, state: S, t: number): number {
    const log = this.#model.logObservation(x, state, t);
    if (typeof log !== "number") return log;
    this.#densities.add(log);
    if (t > 0 && log > -Infinity && this.#isStray(state)) {
      caution(
        `move gave ${state} in place of a number: if that marks a failure, have logObservation return -Infinity for it.`,
      );
    }
    return log;
  }

  review(): void {
    this.#densities.review();
  }

  #inspected(name: "initial" | "move", state: S): S {
    refuseIfPromise(name, state);
    if (state === undefined) this.#object(`${name} gave undefined: make it return the state.`);
    if (typeof state === "number") this.#gaveNumber[name] = true;
    return state;
  }

  /** Among numbers, null and false may be states, or failures that arithmetic reads as 0. */
  #isStray(state: S): boolean {
    const { initial, move } = this.#gaveNumber;
    return state === null ? initial || move : state === false && move;
  }
}
