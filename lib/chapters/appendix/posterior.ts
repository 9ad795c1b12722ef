// The Gaussian-process study's posterior, found without a Markov chain.
import { checkInteger } from "../../check.ts";
import { groupBy, type SummaryRow } from "../../diagnostics/summary.ts";
import { average } from "../../mcmc/average.ts";
import { repeat, watched } from "../../mcmc/control.ts";
import { independence } from "../../mcmc/proposals.ts";
import { gaussianProcess } from "../../models/gp/fast.ts";
import type { GpOptions } from "../../models/gp/study.ts";
import { dot, logMeanExp, maximum } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { type Text, text } from "../../view/figure.ts";
import { formatNumber } from "../../view/format.ts";
import { remembered } from "../common/remembered.ts";

const MOST_DRAWS = 1_000_000;

export interface PosteriorMoment {
  mean: number;
  standardError: number;
}

async function importanceSample(
  { survey, pilot }: GpOptions,
  draws: number,
  seed: number,
): Promise<PosteriorMoment[]> {
  checkInteger("The number of draws", draws, 100, MOST_DRAWS);
  const model = gaussianProcess(survey, "mode-t");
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
      standardError: Math.sqrt(dot(weights.map((w) => w * w), squares)),
    };
  });
}

/** The posterior by importance sampling over θ, with the Student t at the mode inside. */
export const posteriorWithoutChain: typeof importanceSample = remembered(importanceSample);

/** How far each run's posterior means lie from those found without a chain. */
export function meansReading(
  rows: readonly SummaryRow[],
  reference: readonly PosteriorMoment[],
): Text {
  const distances = groupBy(rows, (row) => row.quantity).flatMap((runs, k) => {
    const { mean, standardError } = reference[k];
    return runs.map((run) => Math.abs(run.mean - mean) / Math.hypot(run.mcse, standardError));
  });
  const usual = formatNumber(Math.sqrt(dot(distances, distances) / distances.length), 2);
  const largest = formatNumber(maximum(distances), 2);
  return text(
    `Counting each parameter in each run, there are ${distances.length} means to compare. ` +
      `Measured in standard errors, their differences have a root mean square of ${usual}, where ` +
      `about 1 is expected. The largest is ${largest}.`,
  );
}
