// What chapter 6 simulates.
import { checkInteger, valuesOfM } from "../../check.ts";
import type { Point } from "../../diagnostics/summary.ts";
import { average } from "../../mcmc/average.ts";
import { part, repeat, watched } from "../../mcmc/control.ts";
import { particleFilter, wholePaths } from "../../mcmc/particle_filter.ts";
import { estimatorOf } from "../../mcmc/study.ts";
import {
  filterWalkStudy,
  independentFactors,
  kalmanLogLikelihood,
  observations,
  stateSpaceStudy,
} from "../../models/state_space.ts";
import { stream } from "../../random/rng.ts";
import type { ChosenM } from "../common/finite.ts";
import { remembered } from "../common/remembered.ts";
import { type RunLength, type ShortRun, shortRuns } from "../common/short_run.ts";
import { iterationsWithin, relativeVariance } from "../common/simulation.ts";
import { type Method, METHODS } from "./theory.ts";

/** Beyond this, a run that one can wait for is a handful of iterations. */
const MOST_PARTICLES = 5000;
/** The paths drawn for each simulated variance. The average's needs more, as its tail is heavier. */
const PATHS = { average: 5e5, filter: 2e5 };
const FEWEST_DRAWS = 20;
const MOST_DRAWS = 100_000;

export function listOfM(m: ChosenM): number[] {
  return valuesOfM(m, MOST_PARTICLES);
}

/** T independent factors, each estimated with relative variance C. */
export interface Factors {
  T: number;
  C: number;
}

/** Each estimator's relative variance at each m, with 90% intervals. */
export const simulateVariances: (
  factors: Factors,
  settings: { m: ChosenM; seed: number },
) => Promise<Record<Method, Point[]>> = remembered(({ T, C }, { m, seed }) => {
  const ms = listOfM(m);
  const model = independentFactors(T, C);
  const paths = { logPrior: () => 0, logWeights: wholePaths(model) };
  const jobs = METHODS.flatMap((method) => ms.map((m) => ({ method, m })));
  return watched("Simulating", async (control) => {
    const points: Record<Method, Point[]> = { average: [], filter: [] };
    for (const [k, { method, m }] of jobs.entries()) {
      const estimator = method === "filter"
        ? particleFilter(model, m, { resampling: "systematic" })
        : average(paths, m);
      const draws = iterationsWithin(m, PATHS[method], 1);
      const share = part(control, k / jobs.length, (k + 1) / jobs.length);
      points[method].push(await relativeVariance(estimator, m, draws, seed, share));
    }
    return points;
  });
});

/** Draws of log W at the posterior mean, for the first T observations of the series. */
export interface Spread extends Record<Method, number[]> {
  m: number;
  T: number;
}

export interface SpreadSize {
  draws: number;
  /** There are fewer draws if m × draws would pass this. */
  maxSamples: number;
}

export function drawsAt(m: number, { draws, maxSamples }: SpreadSize): number {
  checkInteger("draws", draws, FEWEST_DRAWS, MOST_DRAWS);
  checkInteger("maxSamples", maxSamples, 1, 1e12);
  const affordable = Math.floor(Number((maxSamples / m).toPrecision(2)));
  return Math.max(FEWEST_DRAWS, Math.min(draws, affordable));
}

/** An empty spread, and a function that adds one draw of each estimator to it. */
export function spreadDrawer(
  m: number,
  T: number,
  seed: number,
): { spread: Spread; drawBoth(): void } {
  const spread: Spread = { m, T, average: [], filter: [] };
  const drawers = METHODS.map((method) => {
    const study = method === "filter" ? filterWalkStudy(T) : stateSpaceStudy(method, T);
    const estimate = estimatorOf(study, m);
    const rng = stream(seed, method, m);
    const exact = kalmanLogLikelihood(observations(T), study.start[0]);
    return () => spread[method].push(estimate(study.start, rng) - exact);
  });
  return { spread, drawBoth: () => drawers.forEach((drawOne) => drawOne()) };
}

export function drawSpreads(
  settings: SpreadSize & { m: ChosenM; T: number; seed: number },
): Promise<Spread[]> {
  const ms = listOfM(settings.m);
  return watched("Estimating", async (control) => {
    const spreads = [];
    for (const [k, m] of ms.entries()) {
      const { spread, drawBoth } = spreadDrawer(m, settings.T, settings.seed);
      const share = part(control, k / ms.length, (k + 1) / ms.length);
      await repeat(drawsAt(m, settings), drawBoth, share);
      spreads.push(spread);
    }
    return spreads;
  });
}

/** The random walk on the series, with the filter, at each m. */
export const runWalk: (settings: RunLength & { m: ChosenM; seed: number }) => Promise<ShortRun[]> =
  remembered((settings) => shortRuns(filterWalkStudy(), { ...settings, m: listOfM(settings.m) }));
