/** A mistake in what the caller supplied. Its message names the value and the remedy. */
export class InputError extends Error {
  override name = "InputError";
}

/** The most estimates that one iteration may average. */
export const MAX_M = 1_000_000;

/** A value as a message should show it: text in quotes, and nothing long. */
export function shown(value: unknown): string {
  const text = typeof value === "string" ? JSON.stringify(value) : String(value);
  return text.length > 60 ? text.slice(0, 57) + "…" : text;
}

function refusal(name: string, value: unknown, remedy: string): InputError {
  const given = shown(value);
  return new InputError(`${name} is ${given}; use ${remedy}.`);
}

export function checkInteger(name: string, value: number, min: number, max: number): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  const [least, most] = [min, max].map((end) => end.toLocaleString("en"));
  throw refusal(name, value, `a whole number from ${least} to ${most}`);
}

export function checkM(m: number, max: number = MAX_M): void {
  checkInteger("m", m, 1, max);
}

/** A number or a list of numbers, as a checked list in rising order without repeats. */
export function valuesOfM(m: number | readonly number[], max: number = MAX_M): number[] {
  const values = [m].flat();
  if (values.length === 0) {
    throw new InputError("The list of m is empty; give at least one, such as 1.");
  }
  for (const value of values) checkM(value, max);
  return [...new Set(values)].sort((a, b) => a - b);
}

export function checkPositive(name: string, value: number): void {
  if (Number.isFinite(value) && value > 0) return;
  throw refusal(name, value, "a finite number above 0");
}

export function checkNonNegative(name: string, value: number): void {
  if (Number.isFinite(value) && value >= 0) return;
  throw refusal(name, value, "a finite number, 0 or more");
}

export function checkChoice<T extends string>(
  name: string,
  value: string,
  choices: readonly T[],
): T {
  if (choices.includes(value as T)) return value as T;
  throw refusal(name, value, choices.join(" or "));
}

/** Something that the user should know, though the work goes on. Code tests `code`, never `text`. */
export interface Warning {
  /** A short, stable name for the kind of warning, such as "unknown-option". */
  code: string;
  /** The sentences that are printed or stored. */
  text: string;
}

/** The warnings' sentences, each given once, in the order of their first appearance. */
export function textsOf(warnings: readonly Warning[]): string[] {
  return [...new Set(warnings.map(({ text }) => text))];
}
