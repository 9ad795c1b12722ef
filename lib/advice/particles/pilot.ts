// What a pilot of whole likelihood estimates, made at one size or several, says of a filter's noise.
// @ts-types="@types/d3-array"
import { group } from "d3-array";
import { checkInteger, InputError, MAX_M, shown, type Warning } from "../../check.ts";
import { best, maximum, mean, sum } from "../../numeric/arrays.ts";
import { independenceWarnings, scaleWarnings } from "../doubts.ts";
import { PRECISION } from "../forecast.ts";
import { type Label, logsOf, pointsOf, type Scale } from "../pilot.ts";
import { sizeLabelWarnings } from "../size_labels.ts";
import { type Decay, inverseDecay, type Measurement, plausibleDecays } from "./decay.ts";
import { type MeasuredNoise, measureNoise, type NoiseAtSize } from "./noise.ts";

/** One number of particles for the whole pilot, or one for each estimate. */
export type Sizes = number | ArrayLike<number>;

/** With several sizes, the fields of NoiseAtSize describe the one whose variance is nearest 1. */
export interface PilotSummary extends NoiseAtSize {
  /** Each size that was tried, in rising order. Advice stored by an earlier release has none. */
  sizes?: NoiseAtSize[];
  /** The number of particles with which to make the pilot again, if it is too noisy; otherwise null. */
  remakeAt: number | null;
}

export interface ParticlePilot extends PilotSummary {
  sizes: NoiseAtSize[];
  /** Equally likely curves of the matched variance against m. One size gives one, which is 1/m. */
  decays: Decay[];
  /** Signs that the numbers are not independent estimates of a likelihood, made at typical points. */
  warnings: Warning[];
}

/** Above this, var log W often falls faster than 1/m. */
export const MOST_LOG_VARIANCE = 3;
/** Rare large estimates can make a pilot as unsure a guide, with little effect on var log W. */
const MOST_MATCHED = 4;
/** A point with this many times the mean variance decides much of the advice by itself. */
const OUTLYING = 5;
/** With any chance of a zero, var log W is infinite. A short trial would miss one this small. */
export const UNSEEN_ZEROS = 0.01;
/** No curve fits exactly. The relative error allowed grows with the variance, which is then unsure. */
const MISFIT = { least: 0.01, perVariance: 0.015 };

export function checkSizes(particles: Sizes): void {
  const isList = typeof particles === "object" && particles?.length > 0;
  const sizes = isList ? new Set(Array.from(particles)) : [particles as number];
  for (const size of sizes) checkInteger("The pilot's number of particles", size, 1, MAX_M);
}

/** For each size in rising order, the logs at each of its points. */
function bySize(
  logs: Float64Array,
  particles: Sizes,
  by?: ArrayLike<Label>,
): [number, Map<Label, Float64Array>][] {
  // This also checks the labels.
  const points = pointsOf(logs, by);
  if (typeof particles === "number") return [[particles, points]];
  if (particles.length !== logs.length) {
    throw new InputError(
      `particles has ${particles.length} sizes; give one number, or a size for each of the ${logs.length} estimates.`,
    );
  }
  const places = group(logs.keys(), (i) => particles[i]);
  const sizes = [...places.keys()].sort((a, b) => a - b);
  return sizes.map((size) => {
    const own = new Map<Label, Float64Array>();
    for (const [label, at] of group(places.get(size)!, (i) => by?.[i] ?? "")) {
      own.set(label, Float64Array.from(at, (i) => logs[i]));
    }
    if (own.size < places.get(size)!.length) return [size, own];
    const given = shown(size);
    throw new InputError(
      `With ${given} particles no point has two estimates, so the noise there is unknown. Repeat the run at each point and size, and check that the sizes are numbers of particles.`,
    );
  });
}

function isTooNoisy({ logVariance, matchedVariance, zeros }: NoiseAtSize): boolean {
  return logVariance > MOST_LOG_VARIANCE || matchedVariance > MOST_MATCHED || zeros > UNSEEN_ZEROS;
}

/** The size that says most about the best m. If all are too noisy, that is the largest. */
function mostTelling(measured: readonly MeasuredNoise[]): MeasuredNoise {
  const quiet = measured.filter(({ noise }) => !isTooNoisy(noise));
  if (quiet.length === 0) return measured[measured.length - 1];
  const distance = ({ noise }: MeasuredNoise): number =>
    Math.abs(Math.log(noise.matchedVariance + Number.MIN_VALUE));
  return best(quiet, (each) => -distance(each));
}

/** Where every size has the same points, the luck of their choice cancels between the sizes. */
function measurementsOf(measured: readonly MeasuredNoise[], sharePoints: boolean): Measurement[] {
  const noisy = measured.filter(({ noise }) => noise.matchedVariance > 0);
  return noisy.map(({ noise, errorAtPoints }) => {
    const { particles, matchedVariance: variance } = noise;
    const error = sharePoints ? errorAtPoints : noise.matchedError;
    const misfit = MISFIT.least + MISFIT.perVariance * variance;
    return { particles, variance, relativeError: Math.hypot(error / variance, misfit) };
  });
}

function onOutlyingPoint(variances: readonly number[]): Warning[] {
  const ratio = maximum(variances) / mean(variances);
  if (!(ratio > OUTLYING)) return [];
  const place = variances.indexOf(maximum(variances)) + 1;
  const factor = Math.round(ratio);
  return [{
    code: "uneven-noise",
    text:
      `The noise varies greatly between points: at number ${place} of the ${variances.length}, in the order given, its variance is ${factor} times their mean. If that point is typical, a chain may stick there with the advised m; if not, leave it out.`,
  }];
}

/** Up to two significant digits. */
export function roundedUp(count: number): number {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(count)) - 1);
  return Math.min(MAX_M, unit * Math.ceil(count / unit));
}

/**
 * `by` labels the point at which each estimate was made. Each point has its own constant. Estimates
 * that we `drew` ourselves are known to be fresh logs, and are not doubted.
 */
export function readParticlePilot(
  estimates: ArrayLike<number>,
  particles: Sizes,
  scale?: Scale,
  by?: ArrayLike<Label>,
  { drew = false }: { drew?: boolean } = {},
): ParticlePilot {
  const logs = logsOf(estimates, scale, by);
  const groups = bySize(logs, particles, by);
  const measured = groups.map(([size, points]) => measureNoise([...points.values()], size));
  const { noise, variances } = mostTelling(measured);

  const labels = new Set(groups.flatMap(([, points]) => [...points.keys()]));
  const sharePoints = sum(groups.map(([, points]) => points.size)) === groups.length * labels.size;
  const measurements = measurementsOf(measured, sharePoints);
  const decays = measurements.length > 1
    ? plausibleDecays(measurements, PRECISION.laws)
    : [inverseDecay(noise.particles, noise.matchedVariance)];

  const warnings = [];
  if (!drew) {
    warnings.push(...independenceWarnings(groups.flatMap(([, points]) => [...points.values()])));
    if (scale !== "natural") warnings.push(...scaleWarnings(logs));
    if (groups.length === 1) warnings.push(...sizeLabelWarnings(groups[0][1]));
  }
  const larger = roundedUp(noise.particles * Math.max(2, noise.matchedVariance));
  return {
    ...noise,
    sizes: measured.map((each) => each.noise),
    remakeAt: isTooNoisy(noise) ? larger : null,
    decays,
    warnings: [...warnings, ...onOutlyingPoint(variances)],
  };
}
