// What a pilot says of the chain's mixing at each m, whatever an iteration costs.
import { checkInteger, InputError, shown } from "../check.ts";
import { paretoShape } from "../diagnostics/pareto.ts";
import { usualScale } from "../mcmc/proposals.ts";
import { dot, mean, sum } from "../numeric/arrays.ts";
import { mixingCurve } from "./mixing_curve.ts";
import { lawOf, secondMoment } from "./noise_law.ts";
import type { PooledPilot } from "./pilot.ts";
import { evenlySpread, plausibleLaws } from "./plausible_laws.ts";
import { solveMixing } from "./solve.ts";
import { scoreOf } from "./tail.ts";
import { varianceRuleM } from "./variance_rule.ts";
import { noiseFreeAcceptance, scaleAccepting, walkTables } from "./walk.ts";

export interface WalkOptions {
  /** The number of parameters. The default is 6. */
  dimension?: number;
  /** The acceptance rate with little noise. By default the walk is taken to be well scaled. */
  acceptance?: number;
}

/** What the choice of m needs, however the m samples are spent. */
export interface MixingForecast {
  varianceRuleM: number | undefined;
  walk: Required<WalkOptions>;
  /** τ under each of the plausible laws. */
  inefficiencies(m: number): number[];
  acceptance(m: number): number;
  /** τ without noise, which no m can beat. */
  noiseFree: number;
}

/** For an average of m estimates. */
export interface Forecast extends MixingForecast {
  pilot: PooledPilot;
  effectiveSize: number;
  paretoShape: number | null;
  /** The tail grows heavier than a lognormal one as it goes out. */
  steepening: boolean;
}

export const MAX_ADVISED_M = 100_000;
export const DEFAULT_DIMENSION = 6;
export const MAX_DIMENSION = 10_000;
export const ACCEPTANCE_LIMITS = { least: 0.01, most: 0.99 } as const;

/**
 * No family of tails holds every law. So what the noise adds to τ is further in doubt by a
 * lognormal factor, whose sd grows with the Pareto shape. Trials on known laws set these values.
 */
const MISFIT = { least: 0.1, perShape: 0.8 };
export const PRECISION = { laws: 24, shells: 4 };

export function geometricMean(values: number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

export function checkWalk({ dimension = DEFAULT_DIMENSION, acceptance }: WalkOptions): void {
  checkInteger("The dimension", dimension, 1, MAX_DIMENSION);
  const { least, most } = ACCEPTANCE_LIMITS;
  if (acceptance === undefined) return;
  if (typeof acceptance === "number" && acceptance >= least && acceptance <= most) return;
  const given = shown(acceptance);
  throw new InputError(
    `The acceptance rate is ${given}; use a fraction from ${least} to ${most}, such as 0.25.`,
  );
}

/** The walk with its defaults filled in, and the scale of its steps. */
export function assumedWalk(
  { dimension = DEFAULT_DIMENSION, acceptance }: WalkOptions,
): { walk: Required<WalkOptions>; scale: number } {
  const scale = acceptance ? scaleAccepting(dimension, acceptance) : usualScale(dimension);
  const walk = { dimension, acceptance: acceptance ?? noiseFreeAcceptance(dimension, scale) };
  return { walk, scale };
}

/** The relative standard error of E W², which stands in for the shape of a tail of few values. */
function lumpError(weights: Float64Array): number {
  const squares = weights.map((weight) => weight * weight);
  return Math.sqrt(dot(squares, squares)) / sum(squares);
}

export function forecast(
  pilot: PooledPilot,
  options: WalkOptions,
  precision: { laws: number; shells: number } = PRECISION,
  tablesOf: typeof walkTables = walkTables,
): Forecast {
  const { weights } = pilot;
  const { walk, scale } = assumedWalk(options);
  const { dimension } = walk;
  const coarse = tablesOf({ dimension, scale, shells: 1 });
  const fine = tablesOf({ dimension, scale, shells: precision.shells });
  const { laws, steepening } = plausibleLaws(weights, precision.laws);
  laws.sort((a, b) => secondMoment(a) - secondMoment(b));
  const curves = laws.map((law) => mixingCurve(law, coarse));
  // One shell understates τ by much the same factor for every law, so one finer solve mends all.
  const middle = Math.floor(laws.length / 2);
  const finer = mixingCurve(laws[middle], fine);
  const noiseFree = solveMixing(lawOf([1]), fine).inefficiency;
  const shape = paretoShape(weights);
  const misfit = MISFIT.least +
    MISFIT.perShape * Math.min(1, Math.max(0, shape ?? lumpError(weights)));
  const factors = laws.map((_, k) => Math.exp(misfit * scoreOf(evenlySpread(k, 0.618))));
  const typical = geometricMean(factors);
  return {
    pilot,
    effectiveSize: weights.length ** 2 / dot(weights, weights),
    paretoShape: shape,
    steepening,
    varianceRuleM: varianceRuleM(weights, MAX_ADVISED_M),
    walk,
    inefficiencies(m: number): number[] {
      const correction = finer(m).inefficiency / curves[middle](m).inefficiency;
      return curves.map((curve, k) => {
        const added = correction * curve(m).inefficiency - noiseFree;
        return noiseFree + added * factors[k] / typical;
      });
    },
    acceptance: (m) => finer(m).acceptance,
    noiseFree,
  };
}
