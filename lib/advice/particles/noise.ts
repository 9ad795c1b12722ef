// How noisy a filter is at one size.
//
// var log W is a poor measure: its lower tail sets it, and an estimate that is far too low costs
// one rejection, whether it is e⁻¹⁰ or e⁻¹⁰⁰⁰. So we match E min(W, W′), the rate at which the chain
// would accept proposals drawn from the target, and report the lognormal law with the same rate.
import { mean, sum, times, variance } from "../../numeric/arrays.ts";
import { isNoiseFree } from "../doubts.ts";
import { scoreOf } from "../tail.ts";

export interface NoiseAtSize {
  /** The number with which each of these estimates was made. */
  particles: number;
  /** How many estimates there are, and at how many points. */
  size: number;
  points: number;
  /** The sample variance of log W within the points, over the estimates that are not zero. */
  logVariance: number;
  /** The share of the estimates that are zero. */
  zeros: number;
  /** The variance of a normal log W under which proposals are accepted as often, and its standard error. */
  matchedVariance: number;
  matchedError: number;
}

export interface MeasuredNoise {
  noise: NoiseAtSize;
  /** Each point's matched variance. */
  variances: number[];
  /** The standard error of the matched variance at these very points, without the luck of their choice. */
  errorAtPoints: number;
}

/** A point at which one estimate dwarfs the rest shows only that the noise is large. */
const LARGEST_SD = 5;
const HALVINGS = 24;
const BIAS = { constant: 0.7, perVariance: 0.11 };

/** Gini's coefficient of weights whose logs are sorted upwards. It estimates 1 − E min(W, W′). */
function gini(logs: readonly number[]): number {
  const n = logs.length;
  const weights = logs.map((log) => Math.exp(log - logs[n - 1]));
  const signed = weights.map((weight, i) => weight * (2 * i + 1 - n) / (n - 1));
  return sum(signed) / sum(weights);
}

/** A small sample's coefficient is too low, so it is matched with that of as many normal scores. */
function matchedVarianceOf(logs: Float64Array): number {
  const sorted = Array.from(logs.toSorted());
  const n = sorted.length;
  if (sorted[n - 1] === -Infinity) return LARGEST_SD ** 2;
  if (isNoiseFree(logs)) return 0;
  const seen = gini(sorted);
  const scores = times(n, (i) => -scoreOf((i + 0.625) / (n + 0.25)));
  let low = 0;
  let high = LARGEST_SD;
  for (let i = 0; i < HALVINGS; i++) {
    const sd = (low + high) / 2;
    if (gini(scores.map((z) => sd * z)) < seen) low = sd;
    else high = sd;
  }
  return high ** 2;
}

/**
 * The factor by which that overestimates the variance v of n normal logs, on average. It is
 * 1 + a + bv, a form fitted to simulations; left in, it would hide a variance that falls slowly.
 */
function biasOf(seen: number, n: number): number {
  const least = 1 + BIAS.constant / n;
  const growth = BIAS.perVariance / Math.cbrt(n);
  return (least + Math.sqrt(least ** 2 + 4 * growth * seen)) / 2;
}

function pooledLogVariance(points: readonly Float64Array[]): number {
  const nonZero = points.map((logs) => logs.filter(Number.isFinite));
  const varying = nonZero.filter((logs) => logs.length > 1);
  const squares = sum(varying.map((logs) => (logs.length - 1) * variance(logs)));
  const degrees = sum(varying.map((logs) => logs.length - 1));
  return Math.min(Number.MAX_VALUE, squares / Math.max(1, degrees));
}

/** `all` holds each point's logs. At least one point must have two. */
export function measureNoise(all: readonly Float64Array[], particles: number): MeasuredNoise {
  const points = all.filter((logs) => logs.length > 1);
  const size = sum(all.map((logs) => logs.length));
  const zeroCount = sum(all.map((logs) => logs.filter((log) => log === -Infinity).length));
  const seen = points.map(matchedVarianceOf);
  const bias = biasOf(mean(seen), mean(points.map((logs) => logs.length)));
  const variances = seen.map((each) => each / bias);
  const matchedVariance = mean(variances);
  const squaredErrors = variances.map((v, k) => v * v * (2 + v) / points[k].length);
  const errorAtPoints = Math.sqrt(sum(squaredErrors)) / points.length;
  const betweenPoints = points.length > 1 ? Math.sqrt(variance(variances) / points.length) : 0;
  const noise = {
    particles,
    size,
    points: points.length,
    logVariance: pooledLogVariance(points),
    zeros: zeroCount / size,
    matchedVariance,
    matchedError: Math.max(errorAtPoints, betweenPoints),
  };
  return { noise, variances, errorAtPoints };
}
