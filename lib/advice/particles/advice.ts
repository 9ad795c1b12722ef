// How many particles to use. Theorem 1 says nothing of this, so nothing here is guaranteed.
import { MAX_M } from "../../check.ts";
import { candidates, choose, type Prediction } from "../choice.ts";
import { onCores, type Resources } from "../guarantee.ts";
import { samplerAssumptions, stillRising } from "../warnings.ts";
import { type ParticleForecast, varianceAt } from "./forecast.ts";
import { MOST_LOG_VARIANCE, type ParticlePilot, UNSEEN_ZEROS } from "./pilot.ts";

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

function remakeWarning({ remakeAt, logVariance, zeros }: ParticlePilot): string | undefined {
  if (remakeAt === null) return undefined;
  const variance = zeros > UNSEEN_ZEROS ? "infinite" : logVariance.toFixed(1);
  return `The pilot is too noisy to be sure of: var log W is ${variance}, above ${MOST_LOG_VARIANCE}. Make it again with ${remakeAt} particles.`;
}

export function particleAdviceFrom(
  forecast: ParticleForecast,
  resources: Resources,
): ParticleAdvice {
  const { pilot, walk } = forecast;
  const all = candidates(resources.cores ?? 1, MAX_M);
  const ms = all.filter((m) => varianceAt(pilot, m) <= NOISIEST_SEARCHED || m === all.at(-1));
  const { prediction, atLimit } = choose(forecast, resources, ms);
  const { warnings: doubts, ...summary } = pilot;
  const warnings = [...doubts, remakeWarning(pilot)];
  if (atLimit) warnings.push(stillRising(prediction.m));
  return {
    ...prediction,
    pilot: summary,
    assumptions: [
      ONLY_PREDICTED,
      "The estimate is a product of many averages, so that log W is near normal, with a variance that falls as 1/m.",
      ...samplerAssumptions(pilot.points, walk),
      ...onCores(prediction.cost.cores),
    ],
    warnings: warnings.filter((warning) => warning !== undefined),
  };
}
