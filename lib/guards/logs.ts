// Refusing what a user's function returned in place of a log.
import { InputError, shown } from "../check.ts";

export function isPromise(value: unknown): value is Promise<unknown> {
  return typeof (value as Promise<unknown>)?.then === "function";
}

/** `opening` leads up to "a promise". */
export function refuseAsync(opening: string, promise: Promise<unknown>): never {
  // Left unhandled, its failure would end the process before this error is shown.
  promise.then(undefined, () => {});
  throw new InputError(
    `${opening} a promise, and the sampler cannot wait for one; remove async, and either await what you need at the top of the file or use a call such as Deno.readTextFileSync or outputSync.`,
  );
}

function remedyFor(value: unknown): string {
  if (typeof value === "boolean") return "return a log: 0 for true, and -Infinity for false";
  if (value === undefined) return "check that every branch returns a log, or -Infinity for zero";
  if (value === null) return "return -Infinity for a failed simulation, or any other zero";
  return "return a finite log, or -Infinity for zero";
}

/** `subject` opens the message, as "The log prior" does. */
export function refuseLog(subject: string, value: unknown, x: unknown): never {
  if (isPromise(value)) refuseAsync(subject + " is", value);
  const given = shown(value);
  const position = JSON.stringify(x);
  const remedy = remedyFor(value);
  throw new InputError(`${subject} is ${given} at x = ${position}; ${remedy}.`);
}

export function isLog(value: unknown): boolean {
  return typeof value === "number" && value < Infinity;
}

/** Text such as "-1.5", from another program's output, is read rightly by arithmetic. */
export function readsAsNumber(value: unknown): boolean {
  const canHoldOne = typeof value === "string" || (typeof value === "object" && value !== null);
  return canHoldOne && String(value).trim() !== "" && !Number.isNaN(Number(value));
}
