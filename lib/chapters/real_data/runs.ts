// Runs on Seeds with one and the same random walk, so that only the estimator differs.
import { covariance, Matrix } from "ml-matrix";
import { usualScale } from "../../advice/walk.ts";
import { checkInteger, valuesOfM } from "../../check.ts";
import type { SummaryRow } from "../../diagnostics/summary.ts";
import { randomEffects } from "../../guards/filter/random_effects.ts";
import { randomWalk } from "../../mcmc/proposals.ts";
import seeds, { plates } from "../../models/real/seeds.ts";
import { times } from "../../numeric/arrays.ts";
import { onFreeScale } from "../../priors/mod.ts";
import type { Rng } from "../../random/rng.ts";
import { sweep } from "../../sweep/sweep.ts";
import { CENTRE, DIMENSION, type Point } from "./noise.ts";

export const LARGEST_M = 1000;

export interface Runs {
  whole: SummaryRow[];
  byPlate: SummaryRow[];
}

export interface RunOptions {
  m: number | readonly number[];
  iterations: number;
  /** A run is cut short so that m × iterations stays under this. */
  maxSamples: number;
  seed: number;
}

/** The draws of a fit, each as a point. */
export function pointsOf(fit: readonly SummaryRow[]): Point[] {
  const drawsOf = (name: string): number[] =>
    fit.flatMap((row) => row.quantity === name ? row.draws ?? [] : []);
  const [a0, a1, a2, a12, tau] = Object.keys(CENTRE).map(drawsOf);
  return tau.map((_, k) => ({ a0: a0[k], a1: a1[k], a2: a2[k], a12: a12[k], tau: tau[k] }));
}

function onLogScale({ a0, a1, a2, a12, tau }: Point): number[] {
  return [a0, a1, a2, a12, Math.log(tau)];
}

/** Both estimators at each m. The walk has the covariance of the fit's draws. */
export async function runBoth(fit: readonly SummaryRow[], options: RunOptions): Promise<Runs> {
  const { iterations, maxSamples, seed } = options;
  checkInteger("maxSamples", maxSamples, 100 * LARGEST_M, 1e9);
  const spread = covariance(new Matrix(pointsOf(fit).map(onLogScale))).to2DArray();
  const walk = { proposal: randomWalk(spread, usualScale(DIMENSION)), start: onLogScale(CENTRE) };
  const single = randomEffects(plates, 1);
  const logWeights = (x: Point, m: number, rng: Rng): number[] => times(m, () => single(x, rng));
  const studies = {
    whole: onFreeScale({ ...seeds, estimator: undefined, model: { logWeights } }),
    byPlate: onFreeScale(seeds),
  };
  const runs: Runs = { whole: [], byPlate: [] };
  for (const m of valuesOfM(options.m, LARGEST_M)) {
    const settings = { m, iterations: Math.min(iterations, Math.floor(maxSamples / m)), seed };
    for (const method of ["whole", "byPlate"] as const) {
      runs[method].push(...await sweep({ ...studies[method], ...walk }, settings));
    }
  }
  return runs;
}
