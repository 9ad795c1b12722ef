// What a pilot at one number of particles says of the chain's mixing at the others.
//
// The log of a product of many averages is close to normal, with a variance that falls as 1/m.
import { MAX_M } from "../../check.ts";
import { times } from "../../numeric/arrays.ts";
import { assumedWalk, type MixingForecast, PRECISION, type WalkOptions } from "../forecast.ts";
import { lognormalCurve } from "../mixing_curve.ts";
import { scoreOf } from "../tail.ts";
import { walkTables } from "../walk.ts";
import { type ParticlePilot, UNSEEN_ZEROS } from "./pilot.ts";

export interface ParticleForecast extends MixingForecast {
  pilot: ParticlePilot;
}

/** The relative error allowed in the variance for noise that is not quite lognormal, nor as 1/m. */
const MISFIT = 0.15;

/** The variance of log W that is predicted with m particles. */
export function varianceAt({ matchedVariance, particles }: ParticlePilot, m: number): number {
  return matchedVariance * particles / m;
}

function varianceRuleM({ particles, logVariance, zeros }: ParticlePilot): number | undefined {
  const m = Math.max(1, Math.ceil(particles * logVariance));
  return zeros > UNSEEN_ZEROS || m > MAX_M ? undefined : m;
}

export function particleForecast(pilot: ParticlePilot, options: WalkOptions): ParticleForecast {
  const { walk, scale } = assumedWalk(options);
  const { laws, shells } = PRECISION;
  const mixing = lognormalCurve(walkTables({ dimension: walk.dimension, scale, shells }));
  const relativeError = pilot.matchedError / pilot.matchedVariance || 0;
  const doubt = Math.hypot(MISFIT, relativeError);
  const factors = times(laws, (k) => Math.exp(doubt * scoreOf((k + 0.5) / laws)));
  return {
    pilot,
    walk,
    varianceRuleM: varianceRuleM(pilot),
    inefficiencies: (m) =>
      factors.map((factor) => mixing(factor * varianceAt(pilot, m)).inefficiency),
    acceptance: (m) => mixing(varianceAt(pilot, m)).acceptance,
    noiseFree: mixing(0).inefficiency,
  };
}
