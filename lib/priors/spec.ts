// The types of a study with declared priors.
import type { Model } from "../mcmc/average.ts";
import type { StudySpec } from "../mcmc/spec.ts";
import type { Prior } from "./prior.ts";

type Declaration = Prior<unknown> | Priors;

/** Priors by name, or in a list. Each entry may itself be a list, which makes a vector. */
export type Priors = readonly Declaration[] | { readonly [name: string]: Declaration };

/** What a parameter is when nothing is known of its prior, as in Array(3).fill(prior.flat()). */
// deno-lint-ignore no-explicit-any
type Untyped = any;

type ValuesOf<P> = P extends Prior<infer T> ? T
  : { -readonly [Name in keyof P]: ParametersOf<P[Name]> };

/** The point that a study's functions receive: the shape of its priors, with numbers in it. */
export type ParametersOf<P> = Priors extends P ? Untyped : ValuesOf<P>;

/** A start may leave out any parameter. */
type StartOf<X> = { readonly [Name in keyof X]?: Partial<X[Name]> };

/** A study whose priors are made by `prior`. Its functions see the parameters' natural scales. */
export interface StudyWithPriors<P extends Priors>
  extends Omit<StudySpec<ParametersOf<P>>, "priors" | "model" | "start" | "starts"> {
  priors: P;
  /** Its `logPrior` is added to the declared priors, for a joint constraint. */
  model?: Partial<Model<ParametersOf<P>>>;
  start?: StartOf<ParametersOf<P>>;
  starts?: readonly StartOf<ParametersOf<P>>[];
}
