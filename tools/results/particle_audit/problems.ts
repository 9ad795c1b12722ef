// Models whose autocorrelation time is known at each number of particles, with their pilots.
import { join } from "node:path";
import { between } from "../../../lib/advice/mixing_curve.ts";
import { secondMoment } from "../../../lib/advice/noise_law.ts";
import { type Mixing, solveMixing } from "../../../lib/advice/solve.ts";
import { walkTables } from "../../../lib/advice/walk.ts";
import { usualScale } from "../../../lib/mcmc/proposals.ts";
import { times } from "../../../lib/numeric/arrays.ts";
import { stream } from "../../../lib/random/rng.ts";
import { readWith } from "../../../lib/store/read.ts";
import { dataFolder } from "../../../lib/store/stored.ts";
import type { Noise } from "../../../lib/chapters/choosing/known_laws.ts";
import { noiseOf, type Product, PRODUCT_SHELLS } from "./products.ts";

/** For each number of particles, the log estimates at each point. All sizes have the same points. */
export type Pilots = Record<number, number[][]>;

export interface ParticleProblem {
  name: string;
  dimension: number;
  /** The truth comes from real chains, and not from our own prediction. */
  isReal: boolean;
  /** The model was first scored when the method was finished. */
  heldOut: boolean;
  /** One for each seed. */
  pilots: Pilots[];
  /** The true τ. */
  inefficiency(m: number): number;
}

export interface StoredModel {
  dimension: number;
  pilots: Pilots;
  /** [c, a, p] in log τ = c + (a/m)^p, fitted to real chains. */
  smooth: [number, number, number];
}

export const SEEDS = [1, 2, 3, 4, 5];
const PILOT = { points: 20, each: 100, particles: [50, 100, 200, 400, 1600] };
/** A chain with a larger log E W² counts as worthless, since the prediction is slow there. */
const MOST_LOG_MOMENT = 8;

function storedModels(file: string): Record<string, StoredModel> {
  return readWith(join(dataFolder("advice"), file), JSON.parse).models;
}

/** Three filters and a random-effects model, with their pilots and curves from real chains. */
export function realProblems(): ParticleProblem[] {
  const models = { ...storedModels("particle-models.json"), ...storedModels("particle-nile.json") };
  return Object.entries(models).map(([name, { dimension, pilots, smooth: [c, a, p] }]) => {
    const inefficiency = (m: number): number => Math.exp(c + (a / m) ** p);
    return { name, dimension, isReal: true, heldOut: false, pilots: [pilots], inefficiency };
  });
}

/** The curve is predicted from the exact law, at values of m a factor of √2 apart. */
export function productProblem(
  { name, dimension, heldOut = false, law }: Product,
): ParticleProblem {
  const noisesAt = (m: number): Noise[] => times(PRODUCT_SHELLS, (shell) => noiseOf(law(m, shell)));
  const piloted = PILOT.particles.map(noisesAt);
  const pilots = SEEDS.map((seed): Pilots => {
    const rng = stream(seed, "particle audit", name);
    const shells = times(PILOT.points, () => Math.floor(rng.uniform() * PRODUCT_SHELLS));
    const atSizes = piloted.map((noises, k) => {
      const points = shells.map((shell) => Array.from(noises[shell].draw(PILOT.each, rng)));
      return [PILOT.particles[k], points];
    });
    return Object.fromEntries(atSizes);
  });
  const logMoment = (m: number): number =>
    Math.log(secondMoment(noiseOf(law(m, PRODUCT_SHELLS - 1)).law));
  let least = 128;
  while (least > 1 && logMoment(least / Math.SQRT2) < MOST_LOG_MOMENT) least /= Math.SQRT2;
  const tables = walkTables({ dimension, scale: usualScale(dimension), shells: PRODUCT_SHELLS });
  const solved: Mixing[] = [];
  function atKnot(k: number): Mixing {
    solved[k] ??= solveMixing(noisesAt(least * Math.SQRT2 ** k).map(({ law }) => law), tables);
    return solved[k];
  }
  const inefficiency = (m: number): number =>
    m < least ? Infinity : between(atKnot, 2 * Math.log2(m / least)).inefficiency;
  return { name, dimension, isReal: false, heldOut, pilots, inefficiency };
}
