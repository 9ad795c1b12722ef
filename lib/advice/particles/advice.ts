// How many particles to use. Theorem 1 says nothing of this, so nothing here is guaranteed.
import { MAX_M, type Warning } from "../../check.ts";
import { candidates, choose, type Prediction } from "../choice.ts";
import { onCores, type Resources } from "../guarantee.ts";
import { type Coded, samplerAssumptions, stillRising } from "../warnings.ts";
import { type ParticleForecast, varianceAt } from "./forecast.ts";
import { MOST_LOG_VARIANCE, type ParticlePilot, roundedUp, UNSEEN_ZEROS } from "./pilot.ts";

/** Its m is the number of particles, or of draws for each subject. */
export interface ParticleAdvice extends Prediction {
  pilot: Omit<ParticlePilot, "warnings">;
  assumptions: string[];
  warnings: string[];
}

export const ONLY_PREDICTED =
  "All of this is a prediction. Theorem 1 does not cover a number of particles, so it sets no floor under it.";

/** With more noise than this a chain is far from its best, in any dimension. */
const NOISIEST_SEARCHED = 6;

/** A variance with a larger relative error than this can cost 10% of the efficiency. */
const SMALL = { size: 200, relativeError: 0.25 };
/** The advised m is a long way from a pilot with this many times as many particles. */
const FAR = 50;

function excessOf({ logVariance, zeros, matchedVariance }: ParticlePilot): string {
  if (zeros > UNSEEN_ZEROS) return "some estimates are zero, so var log W is infinite";
  if (logVariance <= MOST_LOG_VARIANCE) return "a few estimates are far above the rest";
  const variance = Number(logVariance.toPrecision(3));
  const excess = `var log W is ${variance}, above ${MOST_LOG_VARIANCE}`;
  if (matchedVariance > logVariance / 3) return excess;
  return `${excess}, mostly from low estimates, as when a filter loses its track`;
}

function remakeWarning(pilot: ParticlePilot): Warning | undefined {
  if (pilot.remakeAt === null) return undefined;
  const excess = excessOf(pilot);
  return {
    code: "noisy-pilot",
    text:
      `The pilot is too noisy to be relied on: ${excess}. Make it again with ${pilot.remakeAt} particles.`,
  };
}

function sizeWarning({ size, matchedVariance, matchedError }: ParticlePilot): Warning | undefined {
  const remedy = "Make 100 estimates at each of 20 points, or more.";
  if (size < SMALL.size) {
    return { code: "small-pilot", text: `The pilot is small, with ${size} estimates. ${remedy}` };
  }
  if (matchedError <= SMALL.relativeError * matchedVariance) return undefined;
  const error = Math.round(100 * matchedError / matchedVariance);
  return {
    code: "small-pilot",
    text:
      `The pilot is small for its noise, whose variance has a standard error of ${error}%. ${remedy}`,
  };
}

function farWarning({ particles, matchedVariance }: ParticlePilot, m: number): Warning | undefined {
  if (particles <= FAR * m || matchedVariance === 0) return undefined;
  const nearer = roundedUp(2 * m);
  return {
    code: "far-from-pilot",
    text:
      `The pilot's ${particles} particles are far more than the advised ${m}, and its noise says little of so few. Make it again with ${nearer} particles.`,
  };
}

export function particleAdviceFrom(
  forecast: ParticleForecast,
  resources: Resources,
): Coded<ParticleAdvice> {
  const { pilot, walk } = forecast;
  const all = candidates(resources.cores ?? 1, MAX_M);
  const ms = all.filter((m) => varianceAt(pilot, m) <= NOISIEST_SEARCHED || m === all.at(-1));
  const { prediction, atLimit } = choose(forecast, resources, ms);
  const { warnings: doubts, ...summary } = pilot;
  const warnings = [
    ...doubts,
    remakeWarning(pilot),
    sizeWarning(pilot),
    farWarning(pilot, prediction.m),
  ];
  if (atLimit) warnings.push(stillRising(prediction.m));
  return {
    ...prediction,
    pilot: summary,
    assumptions: [
      ONLY_PREDICTED,
      "The estimate is a product of many averages, so that log W is near normal, with a variance that falls as 1/m. Where one outlying observation or subject makes most of the noise, the advised m is too large; a pilot near that m errs least.",
      ...samplerAssumptions(pilot.points, walk),
      ...onCores(prediction.cost.cores),
    ],
    warnings: warnings.filter((warning) => warning !== undefined),
  };
}
