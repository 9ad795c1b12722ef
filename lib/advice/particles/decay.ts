// How the variance of log W falls as the number of particles m grows, fitted to a pilot's sizes.
//
// A product of K like averages has log E W² = K log(1 + c/(Km)). With many factors that is c/m.
// Where a few observations make most of the noise, K is small and the variance falls more slowly
// until m is large. Noise that fits no such curve is given a power of m. Two sizes fix the curve
// only roughly, so each curve is weighed by its posterior probability, and the advice uses many.
// @ts-types="@types/d3-array"
import { bisectLeft, cumsum } from "d3-array";
import { dot, maximum, sum, times } from "../../numeric/arrays.ts";
import { evenlySpread } from "../plausible_laws.ts";

/** The variance with m particles is log(1 + bend × x)/bend, where x = level/m^power. */
export interface Decay {
  level: number;
  /** 1/K. At 0 the variance is x itself. */
  bend: number;
  power: number;
}

export interface Measurement {
  particles: number;
  variance: number;
  relativeError: number;
}

interface Shape extends Omit<Decay, "level"> {
  prior: number;
}

/** The prior chances of 1/m, of a bent curve and of another power. */
const PRIOR = { inverse: 0.25, bent: 0.55, power: 0.2 };
const BENDS = times(20, (k) => (k + 1) / 30);
const POWERS = times(100, (k) => (k + 1) / 50);
const SHAPES: Shape[] = [
  ...BENDS.toReversed().map((bend) => ({ bend, power: 1, prior: PRIOR.bent / BENDS.length })),
  { bend: 0, power: 1, prior: PRIOR.inverse },
  ...POWERS.map((power) => ({ bend: 0, power, prior: PRIOR.power / POWERS.length })),
];

export function varianceUnder({ level, bend, power }: Decay, m: number): number {
  const unbent = level / m ** power;
  return bend === 0 ? unbent : Math.log1p(bend * unbent) / bend;
}

/** The real m at which the variance has this value. */
export function particlesFor({ level, bend, power }: Decay, variance: number): number {
  return (level / withoutBend(variance, bend)) ** (1 / power);
}

function withoutBend(variance: number, bend: number): number {
  return bend === 0 ? variance : Math.expm1(bend * variance) / bend;
}

/** Each measurement implies a level. The fit is their weighted mean, on the log scale. */
function fitted(
  { bend, power, prior }: Shape,
  measurements: readonly Measurement[],
): { decay: Decay; logPosterior: number } {
  const logLevels = measurements.map(({ particles, variance }) =>
    Math.log(withoutBend(variance, bend)) + power * Math.log(particles)
  );
  const precisions = measurements.map(({ variance, relativeError }) => {
    // The derivative of the log level in the log variance.
    const stretch = variance * Math.exp(bend * variance) / withoutBend(variance, bend);
    return (stretch * relativeError) ** -2;
  });
  const logLevel = dot(precisions, logLevels) / sum(precisions);
  const misfit = dot(precisions, logLevels.map((each) => (each - logLevel) ** 2));
  return {
    decay: { level: Math.exp(logLevel), bend, power },
    logPosterior: Math.log(prior) - misfit / 2,
  };
}

/** The variance that falls as 1/m through one measurement. */
export function inverseDecay(particles: number, variance: number): Decay {
  return { level: variance * particles, bend: 0, power: 1 };
}

/** So many equally likely curves, given positive variances at two sizes or more. */
export function plausibleDecays(measurements: readonly Measurement[], count: number): Decay[] {
  const fits = SHAPES.map((shape) => fitted(shape, measurements));
  const top = maximum(fits.map(({ logPosterior }) => logPosterior));
  const below = cumsum(fits, ({ logPosterior }) => Math.exp(logPosterior - top));
  const total = below[below.length - 1];
  return times(count, (k) => fits[bisectLeft(below, total * evenlySpread(k, 0.618))].decay);
}
