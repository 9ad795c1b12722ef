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
  /** A lower bound on the relative efficiency of this m, measured by V + var. */
  guarantee: number;
  cost: Required<Resources>;
  assumptions: string[];
  warnings: string[];
}

export const MAX_CORES = 100_000;

export const CONDITIONS =
  "for any target and proposal, if the estimates are independent and from one distribution, or are the first m of one exchangeable sequence";

/**
 * What a bound on the efficiency in V + var gives for ESS per unit of time, if the chain without
 * noise has an autocorrelation time of at least τ. The best m's V is then at least τ/(τ + 1) of its V + var.
 */
export function guaranteeInEss(bound: number, tau: number): number {
  return bound * tau / (tau + 1);
}

export const NEEDS_PARTICLES =
  "This is for one average. Use --particles for a particle filter, or for random effects taken subject by subject.";

const ASSUMPTIONS = [
  "The m estimates are independent and from one distribution, or are the first m of one exchangeable sequence. Stratified and quasi-Monte Carlo draws are neither.",
  NEEDS_PARTICLES,
  "Efficiency is 1/{time × (V + var)}, where V is the asymptotic variance of a posterior mean and var the posterior variance.",
];

/** Theorem 1 gives (V + var)(m)/K ≤ (V + var)(Km). The paper's Proposition 1 shows that V alone can break it. */
export function onCores(cores: number): string[] {
  if (cores === 1) return [];
  return [
    `Measured by V + var, ${cores} separate chains are never worse than one chain that spends all their samples. But each needs its own warm-up. Unless that is much of the run, run separate chains, at the m advised for one core.`,
  ];
}

export function checkResources({ startup, perSample, cores = 1 }: Resources): void {
  checkNonNegative("The start-up cost", startup);
  checkPositive("The cost per sample", perSample);
  checkInteger("cores", cores, 1, MAX_CORES);
}

/** The least relative efficiency of m, measured by V + var: min(r + 1, m)/(r + m) on one core. */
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
