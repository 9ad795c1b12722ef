// What a pilot says of the chain's mixing at each number of particles.
//
// log W is taken as normal, with the variance that the pilot's curves give.
import { MAX_M } from "../../check.ts";
import { times } from "../../numeric/arrays.ts";
import {
  assumedWalk,
  geometricMean,
  type MixingForecast,
  PRECISION,
  type WalkOptions,
} from "../forecast.ts";
import { lognormalCurve } from "../mixing_curve.ts";
import { scoreOf } from "../tail.ts";
import { walkTables } from "../walk.ts";
import { particlesFor, varianceUnder } from "./decay.ts";
import { type ParticlePilot, UNSEEN_ZEROS } from "./pilot.ts";

export interface ParticleForecast extends MixingForecast {
  pilot: ParticlePilot;
}

/** The relative error allowed in the variance for noise that is not quite lognormal. */
const MISFIT = 0.15;

/** The variance of log W that is predicted with m particles. */
export function varianceAt({ decays }: ParticlePilot, m: number): number {
  return geometricMean(decays.map((decay) => varianceUnder(decay, m)));
}

/** var log W is taken to fall in proportion to the matched variance. */
function varianceRuleM(pilot: ParticlePilot): number | undefined {
  const { particles, logVariance, matchedVariance, zeros, decays } = pilot;
  if (zeros > UNSEEN_ZEROS) return undefined;
  if (matchedVariance === 0) return 1;
  const sizes = decays.map((decay) =>
    particlesFor(decay, varianceUnder(decay, particles) / logVariance)
  );
  const m = Math.max(1, Math.ceil(geometricMean(sizes)));
  return m > MAX_M ? undefined : m;
}

export function particleForecast(
  pilot: ParticlePilot,
  options: WalkOptions,
  tablesOf: typeof walkTables = walkTables,
): ParticleForecast {
  const { walk, scale } = assumedWalk(options);
  const { laws, shells } = PRECISION;
  const { decays } = pilot;
  const mixing = lognormalCurve(tablesOf({ dimension: walk.dimension, scale, shells }));
  const relativeError = pilot.matchedError / pilot.matchedVariance || 0;
  const doubt = Math.hypot(MISFIT, relativeError);
  const factors = times(laws, (k) => Math.exp(doubt * scoreOf((k + 0.5) / laws)));
  return {
    pilot,
    walk,
    varianceRuleM: varianceRuleM(pilot),
    inefficiencies: (m) =>
      factors.map((factor, k) => {
        const variance = factor * varianceUnder(decays[k % decays.length], m);
        return mixing(variance).inefficiency;
      }),
    acceptance: (m) => mixing(varianceAt(pilot, m)).acceptance,
    noiseFree: mixing(0).inefficiency,
  };
}
