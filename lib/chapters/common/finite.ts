// Exact computations over many finite models, shared by the chapters and the table of claims.
import { checkM } from "../../check.ts";
import { type ExactAnalysis, exactAnalysis } from "../../exact/analysis.ts";
import { exactChain } from "../../exact/chain.ts";
import { lawOfAverage } from "../../exact/law.ts";
import { perfectProposalFactor } from "../../exact/perfect.ts";
import { eigenvalues } from "../../exact/spectrum.ts";
import {
  type Example,
  RANDOM_MAX_M,
  randomExample,
  spikedPair,
  truncatedTail,
} from "../../models/finite.ts";
import { range, times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";

/** Up to here the exact chapters answer within a few seconds. */
export const MAX_CHAPTER_M = 200;

export function analyse({ model, phi }: Example, m: number): ExactAnalysis {
  checkM(m, MAX_CHAPTER_M);
  return exactAnalysis(model, phi, m);
}

export function leastEigenvalue({ model }: Example, m: number): number {
  return eigenvalues(exactChain(model, m))[0];
}

/** s(V_s + var)/(m(V_m + var)), which Theorem 1 says is at most 1. */
export function theoremRatio(fewer: ExactAnalysis, more: ExactAnalysis): number {
  return fewer.m * fewer.continuousVariance / (more.m * more.continuousVariance);
}

/** V_1/(mV_m), which the conjecture says is at most 1. */
export function conjectureRatio(example: Example, m: number): number {
  return analyse(example, 1).asymptoticVariance / (m * analyse(example, m).asymptoticVariance);
}

export interface Trial {
  example: Example;
  exchangeable: boolean;
  fewer: ExactAnalysis;
  more: ExactAnalysis;
}

/** Random models, each analysed at a random s < m. Every fourth has negatively correlated estimates. */
export function randomTrials(count: number, seed: number): Trial[] {
  const rng = stream(seed, "random models");
  return times(count, (i) => {
    const exchangeable = i % 4 === 0, example = randomExample(rng, exchangeable);
    const m = 2 + Math.floor((RANDOM_MAX_M - 1) * rng.uniform()),
      s = 1 + Math.floor((m - 1) * rng.uniform());
    return { example, exchangeable, fewer: analyse(example, s), more: analyse(example, m) };
  });
}

export interface Truncation {
  /** The largest value that W can take. */
  cutoff: number;
  /** V/var_π(φ) for one estimate and for the average. */
  single: number;
  averaged: number;
}

export const TRUNCATION_M = 3;

/** With Q = π, as a tail of the given index is cut ever further out. */
export function truncations(index: number): Truncation[] {
  return range(1, 11).map((k) => {
    const law = truncatedTail(index, 2 * k);
    return {
      cutoff: law.values.at(-1)!,
      single: perfectProposalFactor(law),
      averaged: perfectProposalFactor(lawOfAverage(law, TRUNCATION_M)),
    };
  });
}

export const FAMILY_STEP = { odds: 0.125, spike: 0.5 } as const;

/** The conjecture's ratio over a grid of models around Proposition 1, part 2. */
export function familyMap(m: number): { odds: number; spike: number; ratio: number }[] {
  return range(4, 32).flatMap((i) =>
    range(3, 20).map((j) => {
      const odds = i * FAMILY_STEP.odds, spike = j * FAMILY_STEP.spike;
      return { odds, spike, ratio: conjectureRatio(spikedPair(odds, spike), m) };
    })
  );
}
