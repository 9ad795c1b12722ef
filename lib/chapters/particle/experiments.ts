// What chapter 6 simulates.
import { checkInteger, valuesOfM } from "../../check.ts";
import { part, repeat, watched } from "../../mcmc/control.ts";
import { estimatorOf } from "../../mcmc/study.ts";
import {
  filterWalkStudy,
  kalmanLogLikelihood,
  observations,
  stateSpaceStudy,
} from "../../models/state_space.ts";
import { stream } from "../../random/rng.ts";
import type { ChosenM } from "../common/finite.ts";
import { type Method, METHODS } from "./theory.ts";

/** Beyond this, a run that one can wait for is a handful of iterations. */
const MOST_PARTICLES = 5000;
const FEWEST_DRAWS = 20;
const MOST_DRAWS = 100_000;

export function listOfM(m: ChosenM): number[] {
  return valuesOfM(m, MOST_PARTICLES);
}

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
