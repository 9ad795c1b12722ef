// What to say when a chain cannot start.
import { InputError } from "../check.ts";
import { times } from "../numeric/arrays.ts";
import { whereZero } from "./latent/zeros.ts";

export const START_ATTEMPTS = 10_000;

/** `estimate` makes one more attempt at the start, so that a filter can say where it failed. */
export function zeroAtStart(start: unknown, estimate: () => number): InputError {
  const position = JSON.stringify(start);
  const fact =
    `The prior or all of ${START_ATTEMPTS} estimates were zero at the start, x = ${position}`;
  const place = whereZero(() => times(20, estimate));
  if (place) return new InputError(`${fact}. ${place}`);
  return new InputError(`${fact}; start where the posterior has mass, or raise m.`);
}
