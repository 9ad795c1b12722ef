// Where a study with declared priors begins: at the values given, and at ordinary ones elsewhere.
import { InputError, shown } from "../check.ts";
import { nameOf } from "../mcmc/layout.ts";
import { stream } from "../random/rng.ts";
import { entriesOf, isContainer, type Parameter, partAt, type Path } from "./parameters.ts";
import { DECLARED, isPrior, type Law } from "./prior.ts";
import type { Scale } from "./scale.ts";

/** A normal prior's log density falls this far at one sd from its mean. */
const PLAUSIBLE_FALL = 0.5;
const ATTEMPTS = 2000;

/** 0, or else the nearest value that is 1 inside the bounds, or else their midpoint. */
function ordinaryValue({ low, high }: Scale): number {
  const margin = Math.min(1, (high - low) / 2);
  return Math.min(Math.max(0, low + margin), high - margin);
}

/**
 * A vague prior's median may be absurd: that of gamma(0.001, 0.001) is 10⁻²⁹⁹. So the start is an
 * ordinary value, unless the prior speaks against it. The result is on the free scale.
 */
export function usualStart({ scale, logDensity, peak }: Law): number {
  const naturalDensity = (z: number): number => logDensity(z) - scale.logJacobian(z);
  const ordinary = scale.free(ordinaryValue(scale));
  const isPlausible = naturalDensity(ordinary) >= naturalDensity(peak) - PLAUSIBLE_FALL;
  return isPlausible ? ordinary : peak;
}

/** `label` is "start", or the like of "starts[1]". */
function checkShape(label: string, given: unknown, priors: unknown, path: Path): void {
  if (given === undefined) return;
  const name = path.length > 0 ? nameOf(path) : "the parameters";
  if (isPrior(priors)) {
    const law = priors[DECLARED];
    if (!("value" in law) || JSON.stringify(given) === JSON.stringify(law.value)) return;
    const [value, constant] = [given, law.value].map(shown);
    throw new InputError(
      `${label} gives ${name} the value ${value}, but it is fixed at ${constant}; leave it out of ${label}.`,
    );
  }
  const declared = priors as Record<string | number, unknown>;
  const keys = Object.keys(declared);
  const isList = Array.isArray(priors);
  const fitsList = Array.isArray(given) && given.length === keys.length;
  const fitsNames = isContainer(given) && !Array.isArray(given);
  if (isList ? !fitsList : !fitsNames) {
    const value = shown(JSON.stringify(given)).replaceAll(/\\?"/g, "");
    const shape = isList ? `a list of ${keys.length}` : `values by name, as in { ${keys[0]}: 1 }`;
    throw new InputError(`${label} has ${value} for ${name}; give ${shape}, like the priors.`);
  }
  for (const [key, part] of entriesOf(given as object)) {
    if (!Object.hasOwn(declared, key)) {
      const stray = nameOf([...path, key]);
      const known = keys.join(", ");
      throw new InputError(
        `${label} has ${stray}, which has no prior; declare it in priors, or use the names there: ${known}.`,
      );
    }
    checkShape(label, part, declared[key], [...path, key]);
  }
}

/** Each parameter's natural value in a start as the user wrote it; undefined where it is left out. */
export function valuesIn(
  label: string,
  given: unknown,
  priors: unknown,
  parameters: readonly Parameter[],
): (number | undefined)[] {
  checkShape(label, given, priors, []);
  return parameters.map(({ name, path, scale: { low, high } }) => {
    const value = partAt(given, path);
    if (value === undefined) return undefined;
    if (typeof value === "number" && value > low && value < high) return value;
    const written = shown(value);
    throw new InputError(
      `${label} gives ${name} the value ${written}, outside its prior; use a number strictly between ${low} and ${high}.`,
    );
  });
}

/**
 * `point` if it is allowed. A joint constraint such as a < b may forbid it, and then it is moved at
 * random, in ever wider steps, until it is allowed.
 */
export function allowedNear(
  point: readonly number[],
  isAllowed: (point: readonly number[]) => boolean,
): readonly number[] {
  if (isAllowed(point)) return point;
  const rng = stream(0, "a start within the constraint");
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const step = 0.5 + 4 * attempt / ATTEMPTS;
    const moved = point.map((z) => z + step * rng.normal());
    if (isAllowed(moved)) return moved;
  }
  throw new InputError(
    "model.logPrior is -Infinity at every start that was tried; give a start that meets its constraint.",
  );
}
