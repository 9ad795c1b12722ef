// Checks on the Gaussian-process study's data and posterior that use no Markov chain.
import { checkInteger } from "../../check.ts";
import { around, groupBy, type Interval, type SummaryRow } from "../../diagnostics/summary.ts";
import { average } from "../../mcmc/average.ts";
import { repeat, watched } from "../../mcmc/control.ts";
import { independence } from "../../mcmc/proposals.ts";
import { gaussianProcess } from "../../models/gp/fast.ts";
import { studySurvey, TRUE_THETA } from "../../models/gp/simulate.ts";
import type { GpOptions } from "../../models/gp/study.ts";
import type { Observation } from "../../models/gp/survey.ts";
import { dot, logMeanExp, mean, sum, variance } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { remembered } from "../common/remembered.ts";

const MOST_DRAWS = 1_000_000;

export interface PosteriorMoment {
  mean: number;
  sd: number;
  standardError: number;
}

async function importanceSample(
  { survey, pilot }: GpOptions,
  draws: number,
  seed: number,
): Promise<PosteriorMoment[]> {
  checkInteger("The number of draws", draws, 100, MOST_DRAWS);
  const model = gaussianProcess(survey, "mode");
  const estimate = average(model, 16);
  const rng = stream(seed, "no chain");
  const wide = independence(pilot.mean, pilot.covariance, 1.3);
  const thetas: number[][] = [];
  const logs: number[] = [];
  const drawOne = (): void => {
    const theta = wide.draw(pilot.mean, rng);
    thetas.push(theta);
    logs.push(model.logPrior(theta) + estimate(theta, rng) + wide.logRatio!(pilot.mean, theta));
  };
  await watched("Importance sampling", (control) => repeat(draws, drawOne, control));
  const level = logMeanExp(logs);
  const weights = logs.map((log) => Math.exp(log - level) / draws);
  return pilot.mean.map((_, k) => {
    const centre = dot(weights, thetas.map((theta) => theta[k]));
    const squares = thetas.map((theta) => (theta[k] - centre) ** 2);
    return {
      mean: centre,
      sd: Math.sqrt(dot(weights, squares)),
      standardError: Math.sqrt(dot(weights.map((w) => w * w), squares)),
    };
  });
}

/** The posterior by importance sampling over θ, with the mode proposal inside. */
export const posteriorWithoutChain: typeof importanceSample = remembered(importanceSample);

export interface Discrepancy {
  m: number;
  z: number;
}

/** For each row, how many standard errors its mean lies from the weighted mean of the other runs. */
export function meanDiscrepancies(rows: readonly SummaryRow[]): Discrepancy[] {
  const usable = rows.filter(({ mcse }) => mcse > 0);
  return groupBy(usable, (row) => row.quantity).flatMap((runs) =>
    runs.map((row) => {
      const others = runs.filter((other) => other !== row);
      const precisions = others.map(({ mcse }) => mcse ** -2);
      const centre = dot(precisions, others.map((other) => other.mean)) / sum(precisions);
      const error = Math.sqrt(row.mcse ** 2 + 1 / sum(precisions));
      return { m: row.m, z: (row.mean - centre) / error };
    })
  );
}

export interface Difficulty {
  seed: number;
  survey: Observation[];
  /** −E log W for one logit weight at the true θ. */
  shortfall: Interval;
}

function difficultyOf(seed: number): Difficulty {
  const survey = studySurvey(seed);
  const theta = [...TRUE_THETA];
  const rng = stream(seed, "difficulty");
  const draws = 20_000;
  const logLikelihood = average(gaussianProcess(survey, "mode"), draws)(theta, rng);
  const logs = gaussianProcess(survey).logWeights(theta, draws, rng);
  const shortfall = around(logLikelihood - mean(logs), Math.sqrt(variance(logs) / draws));
  return { seed, survey, shortfall };
}

/** How hard the data simulated from each seed are for the logit proposal. */
export const otherData: (seeds: number[]) => Difficulty[] = remembered((seeds) => {
  return seeds.map(difficultyOf);
});
