// Refusing an argument of a density or a draw. The tests run in inner loops, so each is one comparison.
import { InputError, shown } from "../check.ts";
import type { Rng } from "./rng.ts";

export function refuseArgument(name: string, value: unknown, remedy: string): never {
  const given = shown(value);
  const isAbsent = value === undefined || Number.isNaN(value);
  const causes = isAbsent ? " Look for a missing value, a misspelt name or a wrong index." : "";
  throw new InputError(`${name} is ${given}; use ${remedy}.${causes}`);
}

/** Infinities pass, since a sound model can overflow far from the posterior's mass. */
export function checkNumber(name: string, value: number): void {
  if (typeof value !== "number" || Number.isNaN(value)) refuseArgument(name, value, "a number");
}

export function checkNotNegative(name: string, value: number): void {
  if (!(typeof value === "number" && value >= 0)) {
    refuseArgument(name, value, "a number, 0 or more");
  }
}

export function checkAboveZero(name: string, value: number): void {
  if (value > 0 && value < Infinity && typeof value === "number") return;
  refuseArgument(name, value, "a finite number above 0");
}

export function checkProbability(name: string, value: number): void {
  if (typeof value === "number" && value >= 0 && value <= 1) return;
  refuseArgument(name, value, "a number from 0 to 1");
}

export function checkWhole(name: string, value: number): void {
  if (!Number.isInteger(value)) refuseArgument(name, value, "a whole number");
}

export function checkStream(rng: Rng, usage: string): void {
  if (typeof rng?.uniform === "function") return;
  const given = shown(rng);
  throw new InputError(`The stream is ${given}; write ${usage}.`);
}

/** By name, since packages differ in the order and the meaning. The variance is mean + mean²/size. */
export interface NegativeBinomial {
  mean: number;
  size: number;
}

export function checkNegativeBinomial(law: NegativeBinomial): void {
  if (law?.mean === undefined) {
    throw new InputError(
      "negativeBinomial takes its parameters by name, as { mean: 3, size: 2 }; for R's prob, the mean is size * (1 - prob) / prob.",
    );
  }
  checkNotNegative("negativeBinomial's mean", law.mean);
  checkAboveZero("negativeBinomial's size", law.size);
}
