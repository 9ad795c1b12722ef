// The models of the paper's Section 4, each with its exact answers.
import { checkInteger, InputError } from "../check.ts";
import { particleFilter, type StateSpace } from "../guards/filter/particle_filter.ts";
import { wholePaths } from "../mcmc/filter/whole_paths.ts";
import { independence, randomWalk } from "../mcmc/proposals.ts";
import type { Study } from "../mcmc/study.ts";
import { range, sum, times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";

const MAX_LENGTH = 500;

/** y_t = θ + s_t + N(0, noiseVariance), where s is a stationary AR(1) of variance 1. */
export const LINEAR_GAUSSIAN = { length: 30, persistence: 0.8, noiseVariance: 1 } as const;

const { persistence, noiseVariance } = LINEAR_GAUSSIAN;
const innovationSd = Math.sqrt(1 - persistence ** 2);

function logNormal(residual: number, variance: number): number {
  return -(residual * residual / variance + Math.log(2 * Math.PI * variance)) / 2;
}

/** The first `length` observations of one series, simulated at θ = 0 from the first seed tried. */
export function observations(length: number): number[] {
  checkInteger("T", length, 1, MAX_LENGTH);
  const rng = stream(1, "state-space data");
  let state = rng.normal();
  return times(length, () => {
    state = persistence * state + innovationSd * rng.normal();
    return state + Math.sqrt(noiseVariance) * rng.normal();
  });
}

export function linearGaussian(y: readonly number[]): StateSpace {
  const peak = logNormal(0, noiseVariance);
  return {
    length: y.length,
    initial: (_, rng) => rng.normal(),
    move: (_, previous, _t, rng) => persistence * previous + innovationSd * rng.normal(),
    logObservation: (x, state, t) => peak - (y[t] - x[0] - state) ** 2 / (2 * noiseVariance),
  };
}

export function kalmanLogLikelihood(
  y: readonly number[],
  theta: number,
  noise: number = noiseVariance,
): number {
  let mean = 0;
  let variance = 1;
  let total = 0;
  for (const value of y) {
    const residual = value - theta - mean;
    const gain = variance / (variance + noise);
    total += logNormal(residual, variance + noise);
    mean = persistence * (mean + gain * residual);
    variance = persistence ** 2 * variance * (1 - gain) + innovationSd ** 2;
  }
  return total;
}

/** Under a N(0, 1) prior the log posterior is quadratic, so three points fix it. */
export function levelPosterior(y: readonly number[]): { mean: number; sd: number } {
  const [left, middle, right] = [-1, 0, 1].map((theta) =>
    kalmanLogLikelihood(y, theta) - theta * theta / 2
  );
  const precision = 2 * middle - left - right;
  return { mean: (right - left) / 2 / precision, sd: precision ** -0.5 };
}

/** Proposals come from the exact posterior, so all that slows the chain is the estimator's noise. */
export function stateSpaceStudy(
  method: "filter" | "average",
  length: number = LINEAR_GAUSSIAN.length,
): Study {
  const y = observations(length);
  const hidden = linearGaussian(y);
  const { mean, sd } = levelPosterior(y);
  return {
    name: `state-space ${method}`,
    model: { logPrior: ([theta]) => -theta * theta / 2, logWeights: wholePaths(hidden) },
    estimator: method === "filter" ? (m) => particleFilter(hidden, m) : undefined,
    proposal: independence([mean], [sd]),
    start: [mean],
    quantities: { theta: ([theta]) => theta },
  };
}

/** The same series as one would run it: the systematic filter, and a walk of the usual scale. */
export function filterWalkStudy(length: number = LINEAR_GAUSSIAN.length): Study {
  const y = observations(length);
  const hidden = linearGaussian(y);
  return {
    ...stateSpaceStudy("filter", length),
    name: "state-space walk",
    estimator: (m) => particleFilter(hidden, m, { resampling: "systematic" }),
    proposal: randomWalk([levelPosterior(y).sd], 2.4),
  };
}

/** T independent factors, each 1 ± √C with equal chance. The likelihood is 1. */
export function independentFactors(T: number, C: number): StateSpace {
  checkInteger("T", T, 1, MAX_LENGTH);
  if (!(C > 0 && C <= 1)) throw new InputError(`C is ${C}; use a number above 0 and at most 1.`);
  const logs = [Math.log1p(-Math.sqrt(C)), Math.log1p(Math.sqrt(C))];
  return {
    length: T,
    initial: (_, rng) => Number(rng.uniform() < 0.5),
    move: (_, _previous, _t, rng) => Number(rng.uniform() < 0.5),
    logObservation: (_, state) => logs[state],
  };
}

/** The exact relative variances for independent factors; `series` is the paper's sum, term by term. */
export function factorVariances(
  T: number,
  C: number,
  m: number,
): { average: number; filter: number; series: number } {
  let choose = 1;
  const terms = range(1, T).map((r) => {
    choose *= (T - r + 1) / r;
    return choose * ((1 + C) ** r - 1) * m ** -r * (1 - 1 / m) ** (T - r);
  });
  return { average: ((1 + C) ** T - 1) / m, filter: (1 + C / m) ** T - 1, series: sum(terms) };
}
