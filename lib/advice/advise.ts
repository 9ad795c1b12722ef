// Which m to use, from a pilot of single estimates and the cost of an iteration.
import {
  checkChoice,
  checkInteger,
  checkNonNegative,
  checkPositive,
  InputError,
  shown,
} from "../check.ts";
import { best, dot, logMeanExp, mean, times, variance } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { type Cost, iterationCost } from "./cost.ts";
import { HEAVY_TAIL, paretoShape } from "../diagnostics/pareto.ts";
import { type Predictor, predictor } from "./predict.ts";
import { type Interval, type Point, Z90 } from "../diagnostics/summary.ts";

export const SCALES = ["log", "natural"] as const;

export interface AdviseOptions extends Cost {
  /** Cores that share one iteration's samples. The default is 1. */
  cores?: number;
  /** "log", the default, allows any additive constant, and −Infinity for a zero. */
  scale?: typeof SCALES[number];
}

export interface Advice {
  m: number;
  /** The least and the greatest m within 10% of the best. */
  range: [number, number];
  /** Predicted ESS per unit of time as a fraction of the best, with 90% bootstrap intervals. */
  curve: Point[];
  /** The best efficiency over that of m = 1. */
  gain: Interval;
  /** The least m with var log W ≤ 1 and its place on the curve; null if no m searched gets there. */
  varianceRule: { m: number; efficiency: number } | null;
  pilot: { size: number; effectiveSize: number; paretoShape: number | null };
  cost: Required<Omit<AdviseOptions, "scale">>;
  assumptions: string[];
  warnings: string[];
}

export const MAX_ADVISED_M = 100_000;
const BOOTSTRAPS = 12;

/** Pairs of averages drawn for the curve, and for each of its bootstrap copies. */
interface Precision {
  pairs: number;
  bootstrapPairs: number;
}

/** Larger pilots are resampled at this size, which is quicker and widens their intervals a little. */
const BOOTSTRAP_SIZE = 200_000;
const SMALL = { size: 1000, effectiveSize: 30, averages: 20 };

const ASSUMPTIONS = [
  "The estimate is an average of m independent samples. This does not apply to a particle filter.",
  "The noise varies little with position; check by repeating the pilot at another plausible point.",
  "The sampler is a well-scaled random walk on several parameters.",
];

/** Why a value cannot be an estimate, if it cannot. */
export function estimateFault(value: number, scale: AdviseOptions["scale"]): string | undefined {
  if (typeof value !== "number" || !(value < Infinity)) {
    return `${shown(value)}; an estimate must be a finite number, or zero`;
  }
  if (scale === "natural" && value < 0) {
    return `${value}, and an estimate cannot be negative; if these are logs, use the log scale`;
  }
}

export function checkAdviseOptions(
  { startup, perSample, cores = 1, scale = "log" }: AdviseOptions,
): void {
  checkNonNegative("The start-up cost", startup);
  checkPositive("The cost per sample", perSample);
  checkInteger("cores", cores, 1, MAX_ADVISED_M);
  checkChoice("scale", scale, SCALES);
}

function unitWeights(estimates: ArrayLike<number>, scale: AdviseOptions["scale"]): Float64Array {
  if (!(estimates?.length >= 2)) {
    throw new InputError(
      `The pilot has ${estimates?.length ?? "no"} estimate(s); draw some thousands.`,
    );
  }
  const logs = new Float64Array(estimates.length).map((_, i) => {
    const fault = estimateFault(estimates[i], scale);
    if (fault) throw new InputError(`Estimate ${i + 1} is ${fault}.`);
    return scale === "natural" ? Math.log(estimates[i]) : estimates[i];
  });
  const level = logMeanExp(logs);
  if (level === -Infinity) {
    throw new InputError(
      `All ${logs.length} estimates are zero; draw more, or move to a point where the posterior has mass.`,
    );
  }
  return logs.map((log) => Math.exp(log - level));
}

/** 1, and multiples of the cores about 10% apart: a core left idle saves no time. */
function candidates(cores: number): number[] {
  const ms = new Set([1]);
  for (let each = 1; each * cores <= MAX_ADVISED_M; each = Math.ceil(each * 1.1 - 1e-9)) {
    ms.add(each * cores);
  }
  return [...ms];
}

/** The least m with var log W ≤ 1, by bisection between the candidates that bracket it. */
function varianceRuleM({ logVariance }: Predictor): number | undefined {
  const grid = candidates(1), index = grid.findIndex((m) => logVariance(m) <= 1);
  if (index < 0) return undefined;
  let low = grid[index - 1] ?? 0, high = grid[index];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (logVariance(middle) <= 1) high = middle;
    else low = middle;
  }
  return high;
}

/** At each m, the factor that spans a 90% interval for its mixing relative to the reference's. */
function bootstrapMargins(
  weights: Float64Array,
  ms: number[],
  reference: number,
  pairs: number,
): number[] {
  const rng = stream(1, "advise bootstrap");
  const curves = times(BOOTSTRAPS, () => {
    const again = weights.subarray(0, BOOTSTRAP_SIZE).map(() =>
        weights[Math.floor(rng.uniform() * weights.length)]
      ),
      level = mean(again);
    const { mixing } = predictor(
      level > 0 ? again.map((weight) => weight / level) : weights,
      pairs,
      rng,
    );
    const atReference = mixing(reference);
    return ms.map((m) => Math.log(mixing(m) / atReference));
  });
  return ms.map((_, i) => Math.exp(Z90 * Math.sqrt(variance(curves.map((curve) => curve[i])))));
}

function warningsOn(
  { size, effectiveSize, paretoShape }: Advice["pilot"],
  m: number,
  atLimit: boolean,
): string[] {
  const checks: [boolean, string][] = [
    [size < SMALL.size, `The pilot is small, with ${size} estimates. Draw 20,000 or more.`],
    [
      size >= SMALL.size && effectiveSize < SMALL.effectiveSize,
      `A few estimates carry the pilot: its effective size is ${
        Math.round(effectiveSize)
      }. Draw ten times as many.`,
    ],
    [
      size >= SMALL.size && size < SMALL.averages * m,
      `The pilot is small beside m = ${m}. Draw at least ${SMALL.averages * m} estimates.`,
    ],
    [
      paretoShape !== null && paretoShape > HEAVY_TAIL,
      `The weights are heavy-tailed (Pareto shape ${
        paretoShape?.toFixed(2)
      }, above ${HEAVY_TAIL}), so rare large ones will make the chain stick, and the advised m is likely too small. Improve the importance proposal if you can; otherwise compare it with 2 to 10 times as many in long runs.`,
    ],
    [
      atLimit,
      `Efficiency is still rising at m = ${m}, the largest searched. Check that both costs are in the same unit.`,
    ],
  ];
  return checks.filter(([applies]) => applies).map(([, warning]) => warning);
}

/** Recommend m from independent single-sample estimates, all made at one plausible parameter value. */
export function advise(estimates: ArrayLike<number>, options: AdviseOptions): Advice {
  return adviseWith(estimates, options, { pairs: 20_000, bootstrapPairs: 3000 });
}

export function adviseWith(
  estimates: ArrayLike<number>,
  options: AdviseOptions,
  { pairs, bootstrapPairs }: Precision,
): Advice {
  checkAdviseOptions(options ?? {});
  const { startup, perSample, cores = 1, scale } = options, weights = unitWeights(estimates, scale);
  const prediction = predictor(weights, pairs, stream(1, "advise"));
  const efficiency = (m: number): number => prediction.mixing(m) / iterationCost(options, m, cores);
  const ruleM = varianceRuleM(prediction),
    grid = candidates(cores),
    points: { m: number; value: number }[] = [];
  for (const m of grid) {
    points.push({ m, value: efficiency(m) });
    // Mixing cannot pass 1, so no later m can come near the best.
    const hopeless = 1 / iterationCost(options, m, cores) < best(points, ({ value }) =>
          value).value / 3;
    if (hopeless && m >= Math.max(10, ruleM ?? 0)) break;
  }
  const top = best(points, ({ value }) => value),
    margins = bootstrapMargins(weights, points.map(({ m }) => m), top.m, bootstrapPairs);
  const curve = points.map(({ m, value }, i) => ({
    m,
    value: value / top.value,
    low: value / top.value / margins[i],
    high: value / top.value * margins[i],
  }));
  const near = curve.filter(({ value }) => value >= 0.9);
  const pilot = {
    size: weights.length,
    effectiveSize: weights.length ** 2 / dot(weights, weights),
    paretoShape: paretoShape(weights),
  };
  return {
    m: top.m,
    range: [near[0].m, near.at(-1)!.m],
    curve,
    gain: { value: 1 / curve[0].value, low: 1 / curve[0].high, high: 1 / curve[0].low },
    varianceRule: ruleM === undefined
      ? null
      : { m: ruleM, efficiency: Math.min(1, efficiency(ruleM) / top.value) },
    pilot,
    cost: { startup, perSample, cores },
    assumptions: [...ASSUMPTIONS],
    warnings: warningsOn(pilot, top.m, top.m === grid.at(-1) && grid.length > 2),
  };
}
