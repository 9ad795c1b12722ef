import { checkInteger, InputError, shown } from "../check.ts";
import { average, type Model } from "./average.ts";
import { type Estimator, type Kernel, type Proposal, pseudoMarginal } from "./kernel.ts";

/** All that a sweep over m needs to know. A study's module exports one as its default. */
export interface Study<X = number[]> {
  /** Part of every run's random stream. */
  name: string;
  model: Model<X>;
  proposal: Proposal<X>;
  /** Plain numbers, arrays and objects, so that a checkpoint can hold the state. */
  start: X;
  /** Starts for the replicates, taken in turn. Spread them out, and R-hat can reveal other modes. */
  starts?: readonly X[];
  /** The functions of x whose posterior means are wanted. */
  quantities: Record<string, (x: X) => number>;
  /** Another way to spend m samples than to average them, such as a particle filter. */
  estimator?: (m: number) => Estimator<X>;
  /** Iterations to discard first. The default is a tenth of the run, and at most 2,000. */
  warmup?: number;
  /** Filled in from declared priors: the name of each number in x. */
  parameterNames?: string[];
  /** Filled in from declared priors: x as the user's functions see it, for messages. */
  natural?(x: X): unknown;
}

export const MAX_WARMUP = 1e9;
const MAX_NAME = 40;
export const MAX_QUANTITIES = 100;

export function isPlain(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  if (typeof value !== "object" || value === null) {
    return ["string", "boolean"].includes(typeof value);
  }
  const isContainer = Array.isArray(value) || value.constructor === Object;
  return isContainer && Object.values(value).every(isPlain);
}

export function checkStudy<X>(study: Study<X>): void {
  const functions = Object.values(study?.quantities ?? {});
  const needs: [boolean, string][] = [
    [typeof study?.name === "string" && study.name !== "", 'name, such as "my-model"'],
    [
      typeof study?.model?.logPrior === "function",
      "priors, such as { mu: prior.normal(0, 10) }, nor a model.logPrior(x)",
    ],
    [
      typeof study?.model?.logWeights === "function",
      "model.logWeights(x, m, rng), nor an estimator(m)",
    ],
    [!study?.estimator || typeof study.estimator === "function", "function as its estimator"],
    [typeof study?.proposal?.draw === "function", "proposal, such as randomWalk([0.5])"],
    [isPlain(study?.start), "start made of finite numbers in plain arrays, such as [0]"],
    [
      functions.length > 0 && functions.every((f) => typeof f === "function"),
      "quantities, such as { theta: (x) => x[0] }",
    ],
  ];
  const missing = needs.find(([met]) => !met);
  if (missing) {
    const [, part] = missing;
    throw new InputError(
      `The study has no ${part}; see docs/models.md for a whole example.`,
    );
  }
  if (study.name.length > MAX_NAME) {
    const name = shown(study.name);
    throw new InputError(
      `The study's name is ${name}; use at most ${MAX_NAME} characters.`,
    );
  }
  checkInteger("The number of quantities", functions.length, 1, MAX_QUANTITIES);
  checkInteger("warmup", study.warmup ?? 0, 0, MAX_WARMUP);
  checkStarts(study);
}

function checkStarts<X>({ start, starts = [start] }: Study<X>): void {
  const isLikeStart = (other: X): boolean =>
    isPlain(other) && typeof other === typeof start &&
    Array.isArray(other) === Array.isArray(start);
  if (Array.isArray(starts) && starts.length > 0 && starts.every(isLikeStart)) return;
  const given = shown(starts);
  const example = JSON.stringify([start, start]);
  throw new InputError(`starts is ${given}; give a list of finite points, such as ${example}.`);
}

export function startOf<X>({ start, starts = [start] }: Study<X>, replicate: number): X {
  return starts[(replicate - 1) % starts.length];
}

export function estimatorOf<X>(study: Study<X>, m: number): Estimator<X> {
  return study.estimator?.(m) ?? average(study.model, m);
}

export function kernelOf<X>(study: Study<X>, m: number): Kernel<X> {
  const { model, proposal, natural } = study;
  return pseudoMarginal((x) => model.logPrior(x), estimatorOf(study, m), proposal, natural);
}

/** Each coordinate of x as a quantity. */
export function coordinates(names: readonly string[]): Study["quantities"] {
  return Object.fromEntries(names.map((name, i) => [name, (x: number[]) => x[i]]));
}
