// Exact computations on finite models, which the first three chapters share.
import { valuesOfM } from "../../check.ts";
import { type ExactAnalysis, exactAnalysis } from "../../exact/analysis.ts";
import { exactChain } from "../../exact/chain.ts";
import { eigenvalues } from "../../exact/spectrum.ts";
import { type Example, RANDOM_MAX_M, randomExample } from "../../models/finite.ts";
import { maximum, times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { type Claim, exactly } from "./claim.ts";
import { remembered } from "./remembered.ts";

/** Up to here the exact chapters answer within a few seconds. */
const MAX_CHAPTER_M = 200;
/** The values of m through which a curve is drawn. */
const CURVE_M = [1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 25, 32];

/** Exact results that differ by less than this are equal. */
export const ROUNDING = 1e-9;

/** How many random models the claims rest on. */
export const TRIALS = 400;

/** One value of m, or several. */
export type ChosenM = number | readonly number[];

/** A number or a list, as a checked list in rising order. */
export function listOfM(m: ChosenM): number[] {
  return valuesOfM(m, MAX_CHAPTER_M);
}

export function analyse({ model, phi }: Example, m: number): ExactAnalysis {
  return exactAnalysis(model, phi, m);
}

/** P_m is positive if this is not below zero. */
export function leastEigenvalue({ model }: Example, m: number): number {
  return eigenvalues(exactChain(model, m))[0];
}

const analysedOnce = remembered(analyse);

/** The exact variances and acceptance rate at each m. */
export function solve(example: Example, m: ChosenM): ExactAnalysis[] {
  return listOfM(m).map((each) => ({ ...analysedOnce(example, each) }));
}

/** The same along a curve from m = 1, which takes in the chosen m. */
export function solveCurve(example: Example, m: ChosenM): ExactAnalysis[] {
  return solve(example, [...CURVE_M, ...listOfM(m)]);
}

/** One model, analysed at some s < m. */
export interface Pair {
  fewer: ExactAnalysis;
  more: ExactAnalysis;
}

/** s(V_s + var)/(m(V_m + var)), which Theorem 1 says is at most 1. */
export function theoremRatio({ fewer, more }: Pair): number {
  const side = ({ m, asymptoticVariance, targetVariance }: ExactAnalysis): number =>
    m * (asymptoticVariance + targetVariance);
  return side(fewer) / side(more);
}

/** One estimate against two. */
export function firstStep(example: Example): Pair {
  return { fewer: analyse(example, 1), more: analyse(example, 2) };
}

/** sV_s/(mV_m), which the conjecture says is at most 1. */
export function conjectureRatio({ fewer, more }: Pair): number {
  return fewer.m * fewer.asymptoticVariance / (more.m * more.asymptoticVariance);
}

export interface Trial extends Pair {
  example: Example;
}

/** Random models, each at a random s < m. Every fourth has negatively correlated estimates. */
export function randomTrials(count: number, seed: number): Trial[] {
  const rng = stream(seed, "random models");
  return times(count, (i) => {
    const negativelyCorrelated = i % 4 === 0;
    const example = randomExample(rng, negativelyCorrelated);
    const m = 2 + Math.floor((RANDOM_MAX_M - 1) * rng.uniform());
    const s = 1 + Math.floor((m - 1) * rng.uniform());
    return { example, fewer: analyse(example, s), more: analyse(example, m) };
  });
}

/** Whether there are values, and none is above the limit. NaN is not within any limit. */
export function allWithin(values: readonly number[], limit: number): boolean {
  return values.length > 0 && maximum(values) <= limit;
}

/** The claim that an inequality holds, given its left side over its right in several cases. */
export function inequalityClaim(
  states: string,
  ratios: readonly number[],
  cases: string = "random models",
): Claim {
  const largest = maximum(ratios).toFixed(4);
  return {
    states,
    computed:
      `In ${ratios.length} ${cases}, the largest ratio of left side to right is ${largest}.`,
    verdict: exactly(allWithin(ratios, 1 + ROUNDING)),
  };
}
