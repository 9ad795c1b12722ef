// Slips in a state-space model. Where one could be meant, as null can be a log weight of 0, the
// multinomial filter goes on with a caution, since programs rely on it; the systematic one refuses.
import { InputError, shown } from "../../check.ts";
import type { StateSpace } from "../../mcmc/filter/state_space.ts";

/** What to do about a likely slip: `refuse` or `caution`. */
export type Objection = (message: string) => void;

export function refuse(message: string): never {
  throw new InputError(message);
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
  if (!(value instanceof Promise)) return;
  // Or its failure would end the process, and hide this message.
  value.catch(() => {});
  refuse(`${name} gave a promise; remove async, and load any data before the study begins.`);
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

/** For NaN or +∞, of which a missing observation is the usual cause. */
export function refuseLog(log: number, x: unknown, t: number): never {
  const position = JSON.stringify(x);
  refuse(`logObservation gave ${log} at t = ${t} and x = ${position}: ${REMEDY}`);
}
