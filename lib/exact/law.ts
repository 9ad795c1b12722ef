// The law of an average of m estimates.
import { checkM, InputError } from "../check.ts";
import { mean } from "../numeric/arrays.ts";
import type { JointLaw, Law, Noise } from "./model.ts";

/** The solve takes the cube of this: a few seconds. */
export const MAX_STATES = 3000;
const MAX_EXACT_M = 10_000;

/** Outcomes that weigh less than this in E[1 + W²] cannot change a double. */
const NEGLIGIBLE = 1e-40;

type Atom = [value: number, probability: number];

export function tooLarge(m: number): InputError {
  return new InputError(
    `At m = ${m} the chain has more than ${MAX_STATES} states, too many to solve; lower m, or use fewer states or noise values.`,
  );
}

/** In increasing order, with values that differ only by rounding made one. */
function merged(atoms: Atom[]): Atom[] {
  const result: Atom[] = [];
  for (const [value, probability] of atoms.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && value - last[0] <= 1e-12 * value) last[1] += probability;
    else result.push([value, probability]);
  }
  return result.filter(([value, probability]) => probability * (1 + value * value) > NEGLIGIBLE);
}

export function checkEnoughCoordinates({ vectors }: JointLaw, m: number): void {
  const { length } = vectors[0];
  if (m <= length) return;
  throw new InputError(
    `m is ${m} but the noise's vectors hold ${length} estimates; lower m, or lengthen them.`,
  );
}

function atomsOfAverage(noise: Noise, m: number): Atom[] {
  if ("vectors" in noise) {
    checkEnoughCoordinates(noise, m);
    return merged(noise.vectors.map((vector, i) => [mean(vector.slice(0, m)), noise.probs[i]]));
  }
  const one = merged(noise.values.map((value, i) => [value, noise.probs[i]]));
  let total: Atom[] = [[0, 1]];
  for (let k = 0; k < m; k++) {
    if (total.length * one.length > 100 * MAX_STATES) throw tooLarge(m);
    total = merged(
      one.flatMap(([value, p]) => total.map(([sum, q]): Atom => [sum + value, p * q])),
    );
    if (total.length > MAX_STATES + 1) throw tooLarge(m);
  }
  return total.map(([sum, probability]) => [sum / m, probability]);
}

/** Its values come in increasing order. */
export function lawOfAverage(noise: Noise, m: number): Law {
  checkM(m, MAX_EXACT_M);
  const atoms = atomsOfAverage(noise, m);
  return {
    values: atoms.map(([value]) => value),
    probs: atoms.map(([, probability]) => probability),
  };
}
