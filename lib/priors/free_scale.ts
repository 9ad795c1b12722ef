// Turning a study with declared priors into an ordinary one, whose x is a flat list of numbers.
import { InputError, shown } from "../check.ts";
import type { Estimator } from "../mcmc/kernel.ts";
import type { StudySpec } from "../mcmc/spec.ts";
import { MAX_QUANTITIES } from "../mcmc/study.ts";
import { onList } from "./own_proposal.ts";
import { builderOf, holdsPriors, type Parameter, parametersOf } from "./parameters.ts";
import type { Law } from "./prior.ts";
import type { Priors, StudyWithPriors } from "./spec.ts";
import { allowedNear, usualStart, valuesIn } from "./start.ts";

/** A study with declared priors, as this file sees it. */
type Declared = Partial<StudySpec<unknown>> & { priors: unknown };

type Natural = (state: readonly number[]) => unknown;

/** What the chain's state holds for one parameter. */
interface Coordinate {
  natural(held: number): number;
  fromNatural(value: number): number;
  logDensity(held: number): number;
}

function freeCoordinate({ scale, logDensity }: Law): Coordinate {
  return { natural: scale.natural, fromNatural: scale.free, logDensity };
}

/** An own proposal gives natural values. They are held as given, so it needs no Jacobian. */
function naturalCoordinate({ scale, logDensity }: Law): Coordinate {
  return {
    natural: (value) => value,
    fromNatural: (value) => value,
    logDensity(value): number {
      if (!(value > scale.low && value < scale.high)) return -Infinity;
      const z = scale.free(value);
      return logDensity(z) - scale.logJacobian(z);
    },
  };
}

function logPriorOf(
  { model }: Declared,
  coordinates: readonly Coordinate[],
  natural: Natural,
): (state: readonly number[]) => number {
  return (state) => {
    let total = 0;
    for (let i = 0; i < coordinates.length; i++) total += coordinates[i].logDensity(state[i]);
    if (!(total > -Infinity)) return -Infinity;
    if (!model?.logPrior) return total;
    const joint = model.logPrior(natural(state));
    // Addition would hide a true or a null from the kernel, which refuses them.
    return typeof joint === "number" ? total + joint : joint;
  };
}

function estimatorOn(spec: Declared, natural: Natural): StudySpec["estimator"] {
  if (typeof spec.estimator !== "function") return spec.estimator;
  return (m) => {
    const estimate = spec.estimator!(m) as (...given: unknown[]) => number;
    if (typeof estimate !== "function") return estimate;
    const onState: Estimator<number[]> = (state, ...rest) => estimate(natural(state), ...rest);
    return onState;
  };
}

/** The parameters, as many as there is room for, and then the study's own quantities. */
function quantitiesOf(
  { quantities = {} }: Declared,
  parameters: readonly Parameter[],
  coordinates: readonly Coordinate[],
  natural: Natural,
): StudySpec["quantities"] {
  if (typeof quantities !== "object" || quantities === null) {
    throw new InputError(
      "quantities must hold a function for each name, such as { sigma: ({ tau }) => 1 / Math.sqrt(tau) }.",
    );
  }
  const own = Object.entries(quantities).map(([name, quantity]) => {
    if (typeof quantity !== "function") return [name, quantity];
    return [name, (state: number[]) => quantity(natural(state))];
  });
  const room = Math.max(0, MAX_QUANTITIES - own.length);
  const reported = parameters.slice(0, room).map(({ name }, i) => {
    return [name, (state: number[]) => coordinates[i].natural(state[i])];
  });
  return Object.fromEntries([...reported, ...own]);
}

function startsOf(
  spec: Declared,
  parameters: readonly Parameter[],
  coordinates: readonly Coordinate[],
  logPrior: (state: readonly number[]) => number,
): Pick<StudySpec, "start" | "starts"> {
  const usual = parameters.map(usualStart);
  function completed(values: readonly (number | undefined)[]): number[] {
    const filledFrom = (free: readonly number[]): number[] =>
      values.map((value, i) =>
        coordinates[i].fromNatural(value ?? parameters[i].scale.natural(free[i]))
      );
    if (!values.includes(undefined)) return filledFrom(usual);
    return filledFrom(allowedNear(usual, (free) => logPrior(filledFrom(free)) !== -Infinity));
  }
  const first = valuesIn("start", spec.start, spec.priors, parameters);
  if (spec.starts === undefined) return { start: completed(first) };
  if (!Array.isArray(spec.starts) || spec.starts.length === 0) {
    const given = shown(spec.starts) || "empty";
    throw new InputError(`starts is ${given}; give a list of starts, in the shape of the priors.`);
  }
  const starts = spec.starts.map((given, k) => {
    const values = valuesIn(`starts[${k}]`, given, spec.priors, parameters);
    return completed(values.map((value, i) => value ?? first[i]));
  });
  return { start: spec.start === undefined ? [...starts[0]] : completed(first), starts };
}

export function hasDeclaredPriors(spec: unknown): boolean {
  return holdsPriors((spec as Declared | undefined)?.priors);
}

/**
 * A study with declared priors becomes one that moves on the log or logit of each bounded parameter.
 * Its `natural(x)` gives the point as the user's functions see it. Any other study is left as it is.
 */
export function onFreeScale<P extends Priors>(spec: StudyWithPriors<P>): StudySpec<number[]>;
export function onFreeScale<X>(spec: StudySpec<X>): StudySpec<X>;
export function onFreeScale(given: unknown): unknown {
  if (!hasDeclaredPriors(given)) return given;
  const spec = given as Declared;
  const parameters = parametersOf(spec.priors);
  if (parameters.length === 0) {
    throw new InputError("Every prior is fixed, so there is nothing to sample; free one of them.");
  }
  const coordinateOf = spec.proposal ? naturalCoordinate : freeCoordinate;
  const coordinates = parameters.map(coordinateOf);
  const natural = builderOf(spec.priors, (law) => coordinateOf(law).natural);
  const logPrior = logPriorOf(spec, coordinates, natural);
  const model: StudySpec["model"] = { logPrior };
  if (typeof spec.model?.logWeights === "function") {
    model.logWeights = (state, ...rest) => spec.model!.logWeights!(natural(state), ...rest);
  }
  return {
    ...spec,
    priors: undefined,
    name: spec.name,
    warmup: spec.warmup,
    model,
    estimator: estimatorOn(spec, natural),
    proposal: spec.proposal && onList(spec.proposal, parameters, natural),
    quantities: quantitiesOf(spec, parameters, coordinates, natural),
    ...startsOf(spec, parameters, coordinates, logPrior),
    parameterNames: parameters.map(({ name }) => name),
    natural,
  };
}
