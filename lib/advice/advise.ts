// Which m to use, from a pilot of estimates and the cost of an iteration.
import { checkChoice, textsOf } from "../check.ts";
import type { Interval } from "../diagnostics/summary.ts";
import { candidates, choose, type Prediction } from "./choice.ts";
import { checkWalk, type Forecast, forecast, MAX_ADVISED_M, type WalkOptions } from "./forecast.ts";
import {
  checkResources,
  guarantee,
  type GuaranteedAdvice,
  guaranteedM,
  onCores,
  type Resources,
} from "./guarantee.ts";
import { type ParticleAdvice, particleAdviceFrom } from "./particles/advice.ts";
import { type ParticleForecast, particleForecast } from "./particles/forecast.ts";
import { checkSizes, readParticlePilot, type Sizes } from "./particles/pilot.ts";
import { type Label, readPilot, type Scale, SCALES } from "./pilot.ts";
import { assumptionsOf, type Coded, warningsOn } from "./warnings.ts";

export interface AdviseOptions extends Resources, WalkOptions {
  /** "log", the default, allows any additive constant, and −Infinity for a zero. */
  scale?: Scale;
  /** For a pilot made at several parameter values: the label of each estimate's point. */
  by?: ArrayLike<Label>;
}

export interface ParticleOptions extends AdviseOptions {
  /** Each estimate is of the whole likelihood, from so many particles, or draws for each subject. */
  particles: number;
}

export interface SizedOptions extends AdviseOptions {
  /** As above, or for a pilot at several sizes, the number with which each estimate was made. */
  particles: Sizes;
}

/** The advice for an average of m estimates. */
export interface Advice extends GuaranteedAdvice, Prediction {
  /** The best efficiency over that of m = 1. */
  gain: Interval;
  /** The m that needs no pilot, and its place on the curve. */
  guaranteeRule: { m: number; efficiency: number };
  pilot: { size: number; effectiveSize: number; paretoShape: number | null; points: number };
}

export type AnyAdvice = Advice | ParticleAdvice;
export type AnyForecast = Forecast | ParticleForecast;
type EitherOptions = AdviseOptions & Partial<SizedOptions>;

/** Where the curve is flat to within the solve's accuracy, this power of the guarantee decides. */
const TIE_BREAK = 0.01;

export function checkAdviseOptions(options: EitherOptions): void {
  checkResources(options);
  checkChoice("scale", options.scale ?? "log", SCALES);
  checkWalk(options);
  if (options.particles !== undefined) checkSizes(options.particles);
}

function averageAdviceFrom(forecast: Forecast, resources: Resources): Coded<Advice> {
  const { cores = 1 } = resources;
  const { pilot, effectiveSize, paretoShape } = forecast;
  const { weights } = pilot;
  const isNoisy = weights[0] < weights.at(-1)!;
  const power = isNoisy ? TIE_BREAK : 0;
  const { prediction, shareAt, gain, atLimit } = choose(
    forecast,
    resources,
    candidates(cores, MAX_ADVISED_M),
    (m) => guarantee(resources, m, cores) ** power,
  );
  const safest = guaranteedM(resources).m;
  return {
    ...prediction,
    range: isNoisy ? prediction.range : [1, 1],
    guarantee: guarantee(resources, prediction.m, cores),
    gain,
    guaranteeRule: { m: safest, efficiency: shareAt(safest).value },
    pilot: { size: weights.length, effectiveSize, paretoShape, points: pilot.points },
    assumptions: [...assumptionsOf(forecast), ...onCores(cores)],
    warnings: warningsOn(forecast, shareAt(prediction.m), atLimit),
  };
}

/** As `adviceFrom`, for a caller that keeps only some of the warnings. */
export function codedAdviceFrom(forecast: Forecast, resources: Resources): Coded<Advice>;
export function codedAdviceFrom(
  forecast: AnyForecast,
  resources: Resources,
): Coded<Advice> | Coded<ParticleAdvice>;
export function codedAdviceFrom(
  forecast: AnyForecast,
  resources: Resources,
): Coded<Advice> | Coded<ParticleAdvice> {
  if ("effectiveSize" in forecast) return averageAdviceFrom(forecast, resources);
  return particleAdviceFrom(forecast, resources);
}

/** The advice at these costs. It is quick, since the forecast has done the work. */
export function adviceFrom(forecast: Forecast, resources: Resources): Advice;
export function adviceFrom(forecast: AnyForecast, resources: Resources): AnyAdvice;
export function adviceFrom(forecast: AnyForecast, resources: Resources): AnyAdvice {
  const advice = codedAdviceFrom(forecast, resources);
  return { ...advice, warnings: textsOf(advice.warnings) };
}

/** Recommend a number of particles, from whole estimates made at one size or several. */
export function advise(estimates: ArrayLike<number>, options: SizedOptions): ParticleAdvice;
/** Recommend m from independent single-sample estimates, made at one or more plausible points. */
export function advise(estimates: ArrayLike<number>, options: AdviseOptions): Advice;
export function advise(
  estimates: ArrayLike<number>,
  options: EitherOptions,
): AnyAdvice {
  checkAdviseOptions(options ?? {});
  const { particles, scale, by } = options;
  if (particles === undefined) {
    return adviceFrom(forecast(readPilot(estimates, scale, by), options), options);
  }
  const pilot = readParticlePilot(estimates, particles, scale, by);
  return adviceFrom(particleForecast(pilot, options), options);
}
