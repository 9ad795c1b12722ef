// What theory says of the two estimators on the time series, and of the chains that use them.
// The filter here resamples multinomially, as the paper's formula assumes.
import { perfectProposalBounds } from "../../exact/perfect.ts";
import {
  levelPosterior,
  LINEAR_GAUSSIAN,
  linearGaussian,
  observations,
} from "../../models/state_space.ts";
import { dot, range, sum, times } from "../../numeric/arrays.ts";
import { remembered } from "../common/remembered.ts";
import { coefficients, filterVariance, type HiddenChain } from "./coalescence.ts";

export const METHODS = ["average", "filter"] as const;
export type Method = typeof METHODS[number];

/** Sums of normal densities on so coarse a grid are already good to five digits. */
const STATE_STEP = 0.4;
const STATES = range(-14, 14).map((i) => i * STATE_STEP);
/** The share of a change in θ that the hidden states take up. The grid follows them. */
const TAKEN_UP = 0.7;
/** In posterior standard deviations. The noise grows so fast that even these far values count. */
const LEVELS = range(-8, 8).map((i) => i * 1.25);

function chanceOf(residual: number, variance: number): number {
  return STATE_STEP * Math.exp(-residual * residual / (2 * variance)) /
    Math.sqrt(2 * Math.PI * variance);
}

/** The series' model at one θ, with its hidden state on a grid. */
export function onGrid(y: readonly number[], theta: number): HiddenChain {
  const { persistence } = LINEAR_GAUSSIAN;
  const { logObservation } = linearGaussian(y);
  const centre = TAKEN_UP * (sum(y) / y.length - theta);
  const states = STATES.map((state) => centre + state);
  return {
    initial: states.map((state) => chanceOf(state, 1)),
    transition: states.map((from) => {
      return states.map((to) => chanceOf(to - persistence * from, 1 - persistence ** 2));
    }),
    likelihoods: y.map((_, t) => {
      return states.map((state) => Math.exp(logObservation([theta], state, t)));
    }),
  };
}

/** With one particle the two estimators are the same, so the average's C is the last of these. */
export function varianceOf(method: Method, C: readonly number[], m: number): number {
  return method === "filter" ? filterVariance(C, m) : C.at(-1)! / m;
}

export interface SeriesTheory {
  /** C₁, …, C_T at the posterior mean. */
  C: number[];
  /** The least that τ can be at m: 2 E(z²W²) − 1, where z is θ in standard units. */
  bounds: Record<Method, (m: number) => number>;
}

export function theoryFor(y: readonly number[]): SeriesTheory {
  const { mean, sd } = levelPosterior(y);
  const atLevels = LEVELS.map((z) => coefficients(onGrid(y, mean + z * sd)));
  const weights = LEVELS.map((z) => z * z * Math.exp(-z * z / 2));
  // The sum is linear in the coefficients, so they can be averaged first.
  const weighted = times(y.length, (r) => dot(weights, atLevels.map((C) => C[r])) / sum(weights));
  const boundFor = (method: Method) => (m: number): number => {
    return perfectProposalBounds(varianceOf(method, weighted, m)).low;
  };
  return {
    C: atLevels[LEVELS.indexOf(0)],
    bounds: { average: boundFor("average"), filter: boundFor("filter") },
  };
}

export const seriesTheory: () => SeriesTheory = remembered(() => {
  return theoryFor(observations(LINEAR_GAUSSIAN.length));
});
