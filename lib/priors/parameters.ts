// A study's `priors`, read as a flat list of parameters and a way back to the shape that was written.
import { InputError, shown } from "../check.ts";
import { nameOf } from "../mcmc/layout.ts";
import { DECLARED, isPrior, type Law } from "./prior.ts";

export type Path = readonly (string | number)[];

/** One number that the sampler moves. */
export interface Parameter extends Law {
  name: string;
  path: Path;
}

/** Makes the point that the user's functions receive, or a part of it, from the chain's state. */
type Builder = (state: readonly number[]) => unknown;

export function isContainer(value: unknown): value is Record<string | number, unknown> {
  return typeof value === "object" && value !== null && !ArrayBuffer.isView(value);
}

export function entriesOf(container: object): [string | number, unknown][] {
  return Array.isArray(container) ? [...container.entries()] : Object.entries(container);
}

/** A released study may keep any data under `priors`, even data that are linked in a circle. */
export function holdsPriors(value: unknown, seen: Set<unknown> = new Set(), depth = 8): boolean {
  if (isPrior(value)) return true;
  if (!isContainer(value) || depth === 0 || seen.has(value)) return false;
  seen.add(value);
  return Object.values(value).some((part) => holdsPriors(part, seen, depth - 1));
}

function notAPrior(value: unknown, path: Path): InputError {
  const name = nameOf(path);
  const given = typeof value === "function" ? "a function" : shown(value);
  const constant = typeof value === "number" ? value : "value";
  return new InputError(
    `The prior of ${name} is ${given}; use a call such as prior.normal(0, 10), or prior.fixed(${constant}) for a constant.`,
  );
}

/** The parameters in the order written. Constants are left out. */
export function parametersOf(priors: unknown, path: Path = []): Parameter[] {
  if (isPrior(priors)) {
    const law = priors[DECLARED];
    return "value" in law ? [] : [{ ...law, name: nameOf(path), path }];
  }
  if (!isContainer(priors)) throw notAPrior(priors, path);
  return entriesOf(priors).flatMap(([key, part]) => parametersOf(part, [...path, key]));
}

/**
 * The builder runs at every iteration, so the shape is read once, here. Each call makes a new point,
 * which a user's function may therefore change without harm.
 */
export function builderOf(
  priors: unknown,
  naturalOf: (law: Law) => (z: number) => number,
): Builder {
  let count = 0;
  function compiled(part: unknown): Builder {
    if (isPrior(part)) {
      const law = part[DECLARED];
      if ("value" in law) return () => law.value;
      const index = count++;
      const natural = naturalOf(law);
      return (state) => natural(state[index]);
    }
    const keys = Object.keys(part as object);
    const builders = Object.values(part as object).map(compiled);
    if (Array.isArray(part)) return (state) => builders.map((build) => build(state));
    const template = Object.fromEntries(keys.map((key): [string, unknown] => [key, undefined]));
    return (state) => {
      const point = { ...template };
      for (let i = 0; i < keys.length; i++) point[keys[i]] = builders[i](state);
      return point;
    };
  }
  return compiled(priors);
}

/** What a point holds at a path, or undefined if it leaves that out. */
export function partAt(point: unknown, path: Path): unknown {
  let part = point;
  for (const key of path) part = (part as Record<string | number, unknown> | undefined)?.[key];
  return part;
}
