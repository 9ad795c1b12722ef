// What Theorem 1 assures for any target and proposal, if the m estimates are independent or are the
// first m of one exchangeable sequence. Chapter 7 derives it.
import { checkInteger, checkNonNegative, checkPositive, MAX_M } from "../check.ts";
import { type Cost, iterationCost } from "./cost.ts";

export interface Resources extends Cost {
  /** Cores that share one iteration's samples. The default is 1. */
  cores?: number;
}

export interface GuaranteedAdvice {
  m: number;
  /** The share of the best efficiency that this m reaches, at the least. */
  guarantee: number;
  cost: Required<Resources>;
  assumptions: string[];
  warnings: string[];
}

export const MAX_CORES = 100_000;

export const CONDITIONS =
  "for any target and proposal, if the estimates are independent, or the first m of one exchangeable sequence";

export const NEEDS_PARTICLES =
  "This is for one average. Use --particles for a particle filter, or for random effects taken subject by subject.";

const ASSUMPTIONS = [
  "The m estimates are independent, or the first m of one exchangeable sequence. Stratified and quasi-Monte Carlo draws are neither.",
  NEEDS_PARTICLES,
  "Efficiency is 1/{time × (V + var)}, which is close to ESS per unit of time unless the chain mixes in a few steps.",
];

/** K chains at one m make at least as many iterations in all as one that shares them, however m is spent. */
export function onCores(cores: number): string[] {
  if (cores === 1) return [];
  return [
    `Separate chains on the ${cores} cores are never worse than sharing an iteration, but for their warm-up, which each must pay. Unless that is much of the run, run separate chains, at the m advised for one core.`,
  ];
}

export function checkResources({ startup, perSample, cores = 1 }: Resources): void {
  checkNonNegative("The start-up cost", startup);
  checkPositive("The cost per sample", perSample);
  checkInteger("cores", cores, 1, MAX_CORES);
}

/** The share of the best efficiency that m reaches at the least: min(r + 1, m)/(r + m) on one core. */
export function guarantee(cost: Cost, m: number, cores: number = 1): number {
  const time = iterationCost(cost, m, cores);
  // A smaller rival mixes no better, and costs at least as much as m = 1.
  const againstSmaller = iterationCost(cost, 1) / time;
  // A larger one gains at most in proportion to its samples, and pays at least for those.
  const againstLarger = cost.perSample * m / cores / time;
  return Math.min(againstSmaller, againstLarger);
}

/** The m with the best guarantee, which needs no pilot: c₀/c₁ + 1 samples on each core. */
export function guaranteedM(resources: Resources): GuaranteedAdvice {
  checkResources(resources ?? {});
  const { startup, perSample, cores = 1 } = resources;
  const ideal = startup / perSample + 1;
  const most = Math.floor(MAX_M / cores);
  const fewer = cores * Math.min(most, Math.floor(ideal));
  const more = cores * Math.min(most, Math.ceil(ideal));
  const m = guarantee(resources, more, cores) > guarantee(resources, fewer, cores) ? more : fewer;
  const warnings = [];
  if (ideal > most + 1) {
    warnings.push(
      `The costs call for more than m = ${m}, the largest allowed. Check that both are in the same unit.`,
    );
  }
  return {
    m,
    guarantee: guarantee(resources, m, cores),
    cost: { startup, perSample, cores },
    assumptions: [...ASSUMPTIONS, ...onCores(cores)],
    warnings,
  };
}
