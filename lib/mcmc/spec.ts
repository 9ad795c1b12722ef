// A study as its author writes it, and the parts that are filled in for them.
import { InputError } from "../check.ts";
import type { Model } from "./average.ts";
import type { Proposal } from "./kernel.ts";
import { nameOf, numbersOf, pathsOf, valueAt, withNumbers } from "./layout.ts";
import { randomWalk } from "./proposals.ts";
import type { Spread } from "./spread.ts";
import { checkStudy, MAX_QUANTITIES, type Study } from "./study.ts";

/**
 * A prior, its estimates and a start; the rest of a `Study` is optional. Without a proposal a random
 * walk is learnt, and without quantities each number in x is reported.
 */
export interface StudySpec<X = number[]> extends Partial<Omit<Study<X>, "model">> {
  /** A study with an `estimator` needs no `logWeights`. */
  model: Pick<Model<X>, "logPrior"> & Partial<Model<X>>;
  start: X;
}

/** A random walk on the numbers in a point of the same shape as `start`. */
export function walkOn<X>(start: X, spread: Spread, scale: number = 1): Proposal<X> {
  const walk = randomWalk(spread, scale);
  const isList = Array.isArray(start) && start.every((part) => typeof part === "number");
  if (isList) return walk as Proposal<X>;
  return { draw: (x, rng) => withNumbers(start, walk.draw(numbersOf(x), rng)) };
}

/** A first guess at each parameter's step, from its size alone. */
export function firstSteps(point: readonly number[]): number[] {
  return point.map((value) => Math.abs(value) / 10 || 0.1);
}

function provisionalWalk<X>(start: X): Proposal<X> {
  let walk: Proposal<X> | undefined;
  return {
    draw(x, rng): X {
      walk ??= walkOn(start, firstSteps(numbersOf(start)));
      return walk.draw(x, rng);
    },
  };
}

function everyNumber<X>(start: X): Study<X>["quantities"] {
  const paths = pathsOf(start).slice(0, MAX_QUANTITIES);
  return Object.fromEntries(paths.map((path) => [nameOf(path), (x: X) => valueAt(x, path)]));
}

function modelOf<X>({ model, estimator }: StudySpec<X>): Model<X> {
  const needsNoWeights = estimator && typeof model?.logPrior === "function";
  if (!needsNoWeights || model.logWeights) return model as Model<X>;
  return {
    logPrior: (x) => model.logPrior(x),
    logWeights(): never {
      throw new InputError("The study has an estimator and no logWeights; use its estimator.");
    },
  };
}

/**
 * The checked study, with `changes` in place of its own parts. A proposal that is still missing
 * becomes a small walk, which serves only to probe the model.
 */
export function completeStudy<X>(spec: StudySpec<X>, changes: Partial<Study<X>> = {}): Study<X> {
  if (typeof spec !== "object" || spec === null) checkStudy(spec as Study<X>);
  // A study may keep data or a helper of its own under one of these two names.
  const { parameterNames, natural } = spec;
  const hasNames = Array.isArray(parameterNames) && typeof natural === "function";
  // Part by part, since a study may be an instance of a class.
  const study = {
    name: spec.name ?? "study",
    model: modelOf(spec),
    proposal: spec.proposal ?? provisionalWalk(spec.start),
    start: spec.start,
    starts: spec.starts,
    quantities: spec.quantities ?? everyNumber(spec.start),
    estimator: typeof spec.estimator === "function" ? spec.estimator.bind(spec) : spec.estimator,
    warmup: spec.warmup,
    ...hasNames && { parameterNames, natural },
    ...changes,
  };
  checkStudy(study);
  return study;
}
