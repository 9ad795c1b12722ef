// The types of a study with declared priors.
import type { Model } from "../mcmc/average.ts";
import type { StudySpec } from "../mcmc/spec.ts";
import type { Prior } from "./prior.ts";

type Declaration = Prior<unknown> | Priors;

/** Priors by name, or in a list. Each entry may itself be a list, which makes a vector. */
export type Priors = readonly Declaration[] | { readonly [name: string]: Declaration };

type ValuesOf<P> = P extends Prior<infer T> ? T
  : { -readonly [Name in keyof P]: ValuesOf<P[Name]> };

/**
 * The point that a study's functions receive: the shape of its priors, with numbers in it. If that
 * shape is unknown, so is the point's, and to expand it would never end.
 */
// deno-lint-ignore no-explicit-any
export type ParametersOf<P> = Priors extends P ? any : ValuesOf<P>;

/** A start may leave out any parameter. */
type StartOf<X> = X extends number ? X : { [Name in keyof X]?: StartOf<X[Name]> };

/** A study whose priors are made by `prior`. Its functions see the parameters' natural scales. */
export interface StudyWithPriors<P extends Priors>
  extends Omit<StudySpec<ParametersOf<P>>, "priors" | "model" | "start" | "starts"> {
  priors: P;
  /** Its `logPrior` is added to the declared priors, for a joint constraint. */
  model?: Partial<Model<ParametersOf<P>>>;
  start?: StartOf<ParametersOf<P>>;
  starts?: readonly StartOf<ParametersOf<P>>[];
}
