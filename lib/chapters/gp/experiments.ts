// What the Gaussian-process chapter computes from its runs, and beside them.
import { type Cost, fitCost, iterationCost } from "../../advice/cost.ts";
import { interpolate, peak, underCost } from "../../advice/efficiency.ts";
import {
  around,
  groupBy,
  type Interval,
  perIteration,
  type Point,
  type SummaryRow,
  timingsOf,
  typical,
} from "../../diagnostics/summary.ts";
import { average } from "../../mcmc/average.ts";
import { type Control, repeat } from "../../mcmc/control.ts";
import { independence } from "../../mcmc/proposals.ts";
import { gaussianProcess } from "../../models/gp/fast.ts";
import { studySurvey, TRUE_THETA } from "../../models/gp/simulate.ts";
import type { Observation } from "../../models/gp/survey.ts";
import type { GpOptions } from "../../models/gp/study.ts";
import { dot, logMeanExp, mean, sum, variance } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";

export function costOf(rows: readonly SummaryRow[]): Cost {
  return fitCost(timingsOf(rows));
}

/** ESS per iteration, as the geometric mean over the quantities. */
export function mixingOf(rows: readonly SummaryRow[]): Point[] {
  return typical(rows, perIteration);
}

/** A run with the time that it would have taken beside the stored ones, so that the two compare. */
export function timedLike(stored: readonly SummaryRow[], own: readonly SummaryRow[]): SummaryRow[] {
  return own.map((row) => ({
    ...row,
    seconds: row.iterations * iterationCost(costOf(stored), row.m),
  }));
}

export interface PosteriorMoment {
  mean: number;
  sd: number;
  standardError: number;
}

/** The posterior by importance sampling over θ, with the mode proposal inside. No Markov chain is used. */
export async function posteriorWithoutChain(
  { survey, pilot }: GpOptions,
  draws: number,
  seed: number,
  control?: Control,
): Promise<PosteriorMoment[]> {
  const model = gaussianProcess(survey, "mode"),
    estimate = average(model, 16),
    rng = stream(seed, "no chain");
  const wide = independence(pilot.mean, pilot.covariance, 1.3),
    thetas: number[][] = [],
    logs: number[] = [];
  await repeat(draws, () => {
    const theta = wide.draw(pilot.mean, rng);
    thetas.push(theta);
    logs.push(model.logPrior(theta) + estimate(theta, rng) + wide.logRatio!(pilot.mean, theta));
  }, control);
  const level = logMeanExp(logs), weights = logs.map((log) => Math.exp(log - level) / draws);
  return pilot.mean.map((_, k) => {
    const centre = dot(weights, thetas.map((theta) => theta[k])),
      squares = thetas.map((theta) => (theta[k] - centre) ** 2);
    return {
      mean: centre,
      sd: Math.sqrt(dot(weights, squares)),
      standardError: Math.sqrt(dot(weights.map((w) => w * w), squares)),
    };
  });
}

/** For each row, how many standard errors its mean lies from the weighted mean of the other runs. */
export function meanDiscrepancies(rows: readonly SummaryRow[]): { row: SummaryRow; z: number }[] {
  return groupBy(rows.filter(({ mcse }) => mcse > 0), (row) => row.quantity).flatMap((runs) =>
    runs.map((row) => {
      const others = runs.filter((other) => other !== row),
        precisions = others.map(({ mcse }) => mcse ** -2);
      const centre = dot(precisions, others.map((other) => other.mean)) / sum(precisions);
      return { row, z: (row.mean - centre) / Math.sqrt(row.mcse ** 2 + 1 / sum(precisions)) };
    })
  );
}

export function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(mean(values.map((value) => value * value)));
}

/** The efficiency of one estimate on each core, as a fraction of the best m's on those cores. */
export function onePerCore(
  mixing: readonly Point[],
  cost: Cost,
  cores: number,
): { share: Point; bestM: number } {
  const curve = underCost(mixing, cost, cores);
  return { share: interpolate(curve, cores), bestM: peak(curve).m };
}

/** How far a typical logit weight falls below the likelihood, on the log scale, for the data of another seed. */
export function dataDifficulty(
  seed: number,
): { seed: number; survey: Observation[]; shortfall: Interval } {
  const survey = studySurvey(seed),
    theta = [...TRUE_THETA],
    rng = stream(seed, "difficulty"),
    draws = 20_000;
  const logLikelihood = average(gaussianProcess(survey, "mode"), draws)(theta, rng),
    logs = gaussianProcess(survey).logWeights(theta, draws, rng);
  return {
    seed,
    survey,
    shortfall: around(logLikelihood - mean(logs), Math.sqrt(variance(logs) / draws)),
  };
}
