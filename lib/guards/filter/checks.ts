// Slips in a state-space model. Where one could be meant, as null can be a log weight of 0, the
// multinomial filter goes on with a warning, since programs rely on it; the systematic one refuses.
import { InputError, shown } from "../../check.ts";
import type { StateSpace } from "../../mcmc/filter/state_space.ts";
import { isPromise, refuseAsync } from "../logs.ts";
import { warn } from "../monitor.ts";
import { Tally } from "../tally.ts";

/** What to do about a likely slip: `refuse` or `caution`. */
export type Objection = (message: string) => void;

export function refuse(message: string): never {
  throw new InputError(message);
}

export function caution(text: string): void {
  warn({ code: "filter", text });
}

const REMEDY = "return a log density, -Infinity for zero, or 0 for a missing observation.";

const SIGNATURES = {
  initial: "initial(x, rng)",
  move: "move(x, previous, t, rng)",
  logObservation: "logObservation(x, state, t)",
};

export function checkStateSpace<X, S>(model: StateSpace<X, S>, object: Objection): void {
  const length = Number(model?.length ?? NaN);
  if (!(Number.isInteger(length) && length > 0)) {
    const given = shown(model?.length);
    const respond = length >= 0 && length < Infinity ? object : refuse;
    respond(`The filter's length is ${given}: use the number of observations, such as y.length.`);
  }
  for (const name of ["initial", "move", "logObservation"] as const) {
    const isNeeded = name !== "move" || length > 1;
    if (isNeeded && typeof model[name] !== "function") {
      const signature = SIGNATURES[name];
      refuse(`The filter's model has no function ${signature}; see docs/filters.md.`);
    }
  }
}

export function refuseIfPromise(name: string, value: unknown): void {
  if (isPromise(value)) refuseAsync(name + " gave", value);
}

function described(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  return typeof value === "boolean" ? "true or false" : "something other than a number";
}

/** For a result of logObservation that is not a number. */
export function objectToLog(value: unknown, object: Objection): void {
  refuseIfPromise("logObservation", value);
  const respond = Number.isNaN(Number(value)) ? refuse : object;
  const given = described(value);
  respond(`logObservation gave ${given}: ${REMEDY}`);
}

/** For any result but a log. `place` is such as "t = 3"; a missing observation is the usual cause. */
export function refuseObservation(log: unknown, x: unknown, place: string): never {
  refuseIfPromise("logObservation", log);
  const given = typeof log === "number" ? log : described(log);
  const position = JSON.stringify(x);
  refuse(`logObservation gave ${given} at ${place} and x = ${position}: ${REMEDY}`);
}

/** Looks for a logObservation that returns the density itself. */
export class DensityWatch {
  #logs = new Tally();
  /** A 0 among large logs is a missing observation, and no density. */
  #nonZeroLogs = new Tally();

  add(log: unknown): void {
    if (typeof log !== "number") return;
    this.#logs.add(log);
    if (log !== 0) this.#nonZeroLogs.add(log);
  }

  /** After a whole estimate, since the logs of one observation may well be positive. */
  review(): void {
    if (!(this.#logs.looksLikeProbabilities || this.#nonZeroLogs.staysAboveZero)) return;
    caution("logObservation is never negative: if it gives a density or a chance, return its log.");
  }
}
