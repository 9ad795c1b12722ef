// How many particles to use. Theorem 1 says nothing of this, so nothing here is guaranteed.
import { MAX_M, type Warning } from "../../check.ts";
import type { Point } from "../../diagnostics/summary.ts";
import { sum } from "../../numeric/arrays.ts";
import { candidates, choose, type Prediction } from "../choice.ts";
import type { Resources } from "../guarantee.ts";
import { type Coded, samplerAssumptions, stillRising } from "../warnings.ts";
import { type ParticleForecast, varianceAt } from "./forecast.ts";
import {
  MOST_LOG_VARIANCE,
  type ParticlePilot,
  type PilotSummary,
  roundedUp,
  UNSEEN_ZEROS,
} from "./pilot.ts";

/** Its m is the number of particles, or of draws for each subject. */
export interface ParticleAdvice extends Prediction {
  pilot: PilotSummary;
  assumptions: string[];
  warnings: string[];
}

export const ONLY_PREDICTED =
  "All of this is a prediction. Theorem 1 does not cover a number of particles, so the true efficiency has no lower bound.";

/**
 * Under 1/m, a chain with a variance of 6 is far from its best in any dimension. Noise that falls
 * slowly can make such a chain look good, but a pilot cannot measure a variance much above 4.
 */
const NOISIEST_SEARCHED = { assumed: 6, fitted: 4 };

/** A variance with a larger relative error than this can cost 10% of the efficiency. */
const SMALL = { size: 200, relativeError: 0.25 };
/** The advised m is a long way from a pilot whose least size is this many times as large. */
const FAR = { assumed: 50, fitted: 15 };
/** A variance that falls more slowly than this power of m may not be falling at all. */
const SLOWEST_POWER = 0.15;
/** The advised m should reach this relative efficiency under nearly all of the plausible curves. */
const SURE = 0.85;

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

function sizeWarning({ sizes, matchedVariance, matchedError }: ParticlePilot): Warning | undefined {
  const size = sum(sizes.map((each) => each.size));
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

function farWarning({ sizes, matchedVariance }: ParticlePilot, m: number): Warning | undefined {
  const { particles } = sizes[0];
  const far = sizes.length > 1 ? FAR.fitted : FAR.assumed;
  if (particles <= far * m || matchedVariance === 0) return undefined;
  const nearer = roundedUp(2 * m);
  return {
    code: "far-from-pilot",
    text:
      `The pilot's ${particles} particles are far more than the advised ${m}, and its noise says little of so few. Add runs with ${nearer} particles.`,
  };
}

/** The sizes tried may leave the curve unsure where it matters, though they are not far off. */
function unsureWarning({ sizes, remakeAt }: ParticlePilot, advised: Point): Warning | undefined {
  if (sizes.length === 1 || remakeAt !== null || advised.low >= SURE) return undefined;
  const least = Math.round(100 * advised.low);
  const nearer = roundedUp(advised.m);
  return {
    code: "unsure-decay",
    text:
      `The pilot leaves the best m in doubt: under curves that fit it, m = ${advised.m} could reach as little as ${least}% of the best efficiency. Add runs with ${nearer} particles.`,
  };
}

function flatWarning(pilot: ParticlePilot): Warning | undefined {
  const { sizes } = pilot;
  if (sizes.length === 1) return undefined;
  const [fewest, most] = [sizes[0].particles, sizes[sizes.length - 1].particles];
  const power = Math.log(varianceAt(pilot, fewest) / varianceAt(pilot, most)) /
    Math.log(most / fewest);
  if (!(power < SLOWEST_POWER)) return undefined;
  return {
    code: "noise-does-not-fall",
    text:
      `The noise hardly falls from ${fewest} particles to ${most}, so the advice cannot be relied on. Check that the sizes are right, that the filter uses them, and that estimates from different parameter values are labelled with --by.`,
  };
}

/** This needs no theorem: sharing an iteration between K cores makes it at most K times as fast. */
export function filtersOnCores(cores: number): string[] {
  if (cores === 1) return [];
  return [
    `With the same m, separate chains on the ${cores} cores make at least as many iterations as one chain that shares them. But each needs its own warm-up. Unless that is much of the run, run separate chains, at the m advised for one core.`,
  ];
}

function noiseAssumption({ sizes }: ParticlePilot): string {
  const normal = "log W is near normal, as it is for a product of many averages";
  if (sizes.length === 1) return `${normal}, and its variance falls as 1/m.`;
  return `${normal}, and its variance follows the fitted curve between the sizes tried and beyond them.`;
}

export function particleAdviceFrom(
  forecast: ParticleForecast,
  resources: Resources,
): Coded<ParticleAdvice> {
  const { pilot, walk } = forecast;
  const all = candidates(resources.cores ?? 1, MAX_M);
  const noisiest = NOISIEST_SEARCHED[pilot.sizes.length > 1 ? "fitted" : "assumed"];
  const ms = all.filter((m) => varianceAt(pilot, m) <= noisiest || m === all.at(-1));
  const { prediction, shareAt, atLimit } = choose(forecast, resources, ms);
  const { warnings: doubts, decays: _, ...summary } = pilot;
  const warnings = [
    ...doubts,
    flatWarning(pilot),
    remakeWarning(pilot),
    sizeWarning(pilot),
    farWarning(pilot, prediction.m) ?? unsureWarning(pilot, shareAt(prediction.m)),
  ];
  if (atLimit) warnings.push(stillRising(prediction.m));
  const isNoisy = varianceAt(pilot, 1) > 0;
  return {
    ...prediction,
    range: isNoisy ? prediction.range : [1, 1],
    pilot: summary,
    assumptions: [
      ONLY_PREDICTED,
      noiseAssumption(pilot),
      ...samplerAssumptions(pilot.points, walk),
      ...filtersOnCores(prediction.cost.cores),
    ],
    warnings: warnings.filter((warning) => warning !== undefined),
  };
}
