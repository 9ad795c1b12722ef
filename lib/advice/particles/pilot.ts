// How noisy a filter is, from a pilot of whole likelihood estimates made at one size.
//
// var log W is a poor measure: its lower tail sets it, and an estimate that is far too low costs
// one rejection, whether it is e⁻¹⁰ or e⁻¹⁰⁰⁰. So we match E min(W, W′), the rate at which the chain
// would accept proposals drawn from the target, and report the lognormal law with the same rate.
import { MAX_M, type Warning } from "../../check.ts";
import { maximum, mean, sum, times, variance } from "../../numeric/arrays.ts";
import { type Label, logsByPoint, readPilot, type Scale } from "../pilot.ts";
import { scoreOf } from "../tail.ts";

export interface ParticlePilot {
  /** The number with which each estimate was made. */
  particles: number;
  size: number;
  points: number;
  /** The sample variance of log W within the points, over the estimates that are not zero. */
  logVariance: number;
  /** The share of the estimates that are zero. */
  zeros: number;
  /** The variance of a normal log W under which proposals are accepted as often, and its standard error. */
  matchedVariance: number;
  matchedError: number;
  /** The number of particles with which to make the pilot again, if it is too noisy; otherwise null. */
  remakeAt: number | null;
  /** Signs that the numbers are not independent estimates of a likelihood, made at typical points. */
  warnings: Warning[];
}

/** Above this, var log W falls faster than 1/m. */
export const MOST_LOG_VARIANCE = 3;
/** Rare large estimates can make a pilot as unsure a guide, with little effect on var log W. */
const MOST_MATCHED = 4;
/** A point with this many times the mean variance decides much of the advice by itself. */
const OUTLYING = 5;
/** With any chance of a zero, var log W is infinite. A short trial would miss one this small. */
export const UNSEEN_ZEROS = 0.01;
/** A point at which one estimate dwarfs the rest shows only that the noise is large. */
const LARGEST_SD = 5;
const HALVINGS = 24;

/** Gini's coefficient of weights whose logs are sorted upwards. It estimates 1 − E min(W, W′). */
function gini(logs: readonly number[]): number {
  const n = logs.length;
  const weights = logs.map((log) => Math.exp(log - logs[n - 1]));
  const signed = weights.map((weight, i) => weight * (2 * i + 1 - n) / (n - 1));
  return sum(signed) / sum(weights);
}

/** A small sample's coefficient is too low, so it is matched with that of as many normal scores. */
function matchedVarianceOf(logs: readonly number[]): number {
  const sorted = logs.toSorted((a, b) => a - b);
  const n = sorted.length;
  if (sorted[n - 1] === -Infinity) return LARGEST_SD ** 2;
  if (sorted[n - 1] === sorted[0]) return 0;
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

function pooledLogVariance(points: readonly number[][]): number {
  const nonZero = points.map((logs) => logs.filter(Number.isFinite));
  const varying = nonZero.filter((logs) => logs.length > 1);
  const squares = sum(varying.map((logs) => (logs.length - 1) * variance(logs)));
  const degrees = sum(varying.map((logs) => logs.length - 1));
  return Math.min(Number.MAX_VALUE, squares / Math.max(1, degrees));
}

function onOutlyingPoint(variances: readonly number[]): Warning[] {
  const ratio = maximum(variances) / mean(variances);
  if (!(ratio > OUTLYING)) return [];
  const place = variances.indexOf(maximum(variances)) + 1;
  const factor = Math.round(ratio);
  return [{
    code: "uneven-noise",
    text:
      `The noise differs much between points: at number ${place} of the ${variances.length}, in the order given, its variance is ${factor} times their mean. If that point is typical, a chain may stick there with the advised m; if not, leave it out.`,
  }];
}

/** Up to two significant digits. */
export function roundedUp(count: number): number {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(count)) - 1);
  return Math.min(MAX_M, unit * Math.ceil(count / unit));
}

/** `by` labels the point at which each estimate was made. Each point has its own constant. */
export function readParticlePilot(
  estimates: ArrayLike<number>,
  particles: number,
  scale?: Scale,
  by?: ArrayLike<Label>,
  origin?: { drew: boolean },
): ParticlePilot {
  const { weights, warnings } = readPilot(estimates, scale, by, origin);
  const all = logsByPoint(estimates, scale, by).map((logs) => Array.from(logs));
  const points = all.filter((logs) => logs.length > 1);
  const size = weights.length;

  const variances = points.map(matchedVarianceOf);
  const matchedVariance = mean(variances);
  // The first is about the error at one point. The second also holds the luck of the points.
  const withinPoints = matchedVariance * Math.sqrt((2 + matchedVariance) / size);
  const betweenPoints = points.length > 1 ? Math.sqrt(variance(variances) / points.length) : 0;
  const logVariance = pooledLogVariance(points);
  const zeros = all.flat().filter((log) => log === -Infinity).length / size;
  const isTooNoisy = logVariance > MOST_LOG_VARIANCE || matchedVariance > MOST_MATCHED ||
    zeros > UNSEEN_ZEROS;
  return {
    particles,
    size,
    points: points.length,
    logVariance,
    zeros,
    matchedVariance,
    matchedError: Math.max(withinPoints, betweenPoints),
    remakeAt: isTooNoisy ? roundedUp(particles * Math.max(2, matchedVariance)) : null,
    warnings: [...warnings, ...onOutlyingPoint(variances)],
  };
}
