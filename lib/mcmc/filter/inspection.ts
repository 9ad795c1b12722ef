import type { Rng } from "../../random/rng.ts";
import { caution } from "./caution.ts";
import { type Objection, refuseIfPromise } from "./checks.ts";
import type { StateSpace } from "./state_space.ts";

/** The log weights are judged once there have been this many. */
const ENOUGH_LOGS = 200;
const TINY = 1e-6;

/** The same model, with the checks that are too slow for every pass. */
export class Inspection<X, S> implements StateSpace<X, S> {
  #model: StateSpace<X, S>;
  #object: Objection;
  #gaveNumber = { initial: false, move: false };
  #logs = { count: 0, least: Infinity, greatest: -Infinity, hasTiny: false };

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
    const logs = this.#logs;
    logs.count++;
    logs.least = Math.min(logs.least, log);
    logs.greatest = Math.max(logs.greatest, log);
    logs.hasTiny ||= log > 0 && log < TINY;
    if (t > 0 && log > -Infinity && this.#isStray(state)) {
      caution(
        `move gave ${state} in place of a number: if that marks a failure, have logObservation return -Infinity for it.`,
      );
    }
    return log;
  }

  /** After a pass. Densities are never negative, and stay under 1 or come near 0; logs seldom do. */
  review(): void {
    const { count, least, greatest, hasTiny } = this.#logs;
    const looksNatural = least >= 0 && greatest > least && (greatest <= 1 || hasTiny);
    if (count < ENOUGH_LOGS || !looksNatural) return;
    caution("logObservation is never negative: if it gives a density or a chance, return its log.");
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
