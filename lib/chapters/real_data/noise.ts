// The noise of the two estimators for Seeds, by quadrature, and the mixing that it predicts.
import { type MixingCurve, mixingCurve } from "../../advice/mixing_curve.ts";
import { lognormalLaw, type NoiseLaw } from "../../advice/noise_law.ts";
import { solveMixing } from "../../advice/solve.ts";
import { usualScale, walkTables } from "../../advice/walk.ts";
import { SEEDS_REFERENCE } from "../../models/real/references.ts";
import { plates } from "../../models/real/seeds.ts";
import { dot, range, sum, times } from "../../numeric/arrays.ts";
import { remembered } from "../common/remembered.ts";

export type Point = Parameters<typeof plates.logObservation>[0];

export const NAMES = { whole: "whole estimates averaged", byPlate: "each plate averaged" };
export type Method = keyof typeof NAMES;
export const METHODS: Method[] = ["whole", "byPlate"];
export const DIMENSION = 5;
export const LARGEST_M = 1000;

/** A grid for the effect, in standard deviations. */
const SCORES = range(-160, 160).map((k) => k / 20);
const DENSITIES = SCORES.map((z) => Math.exp(-z * z / 2));

const { a0, a1, a2, a12, sigma } = SEEDS_REFERENCE.moments;

/** The posterior mean of the coefficients and of σ. */
export const CENTRE: Point = {
  a0: a0.mean,
  a1: a1.mean,
  a2: a2.mean,
  a12: a12.mean,
  tau: sigma.mean ** -2,
};

/** For each plate, the variance of one sample's weight over its squared mean. */
export function relativeVariances(x: Point): number[] {
  return times(plates.length, (i) => {
    const weights = SCORES.map((z) => Math.exp(plates.logObservation(x, z / Math.sqrt(x.tau), i)));
    const squares = weights.map((weight) => weight * weight);
    return sum(DENSITIES) * dot(DENSITIES, squares) / dot(DENSITIES, weights) ** 2 - 1;
  });
}

/** E W² with m samples for each plate. */
export function secondMoment(variances: readonly number[], m: number): number {
  return variances.reduce((product, variance) => product * (1 + variance / m), 1);
}

const mixings = remembered((): Record<Method, MixingCurve> => {
  const variances = relativeVariances(CENTRE);
  const lawAt = (m: number): NoiseLaw => lognormalLaw(Math.log(secondMoment(variances, m)));
  const tables = walkTables({ dimension: DIMENSION, scale: usualScale(DIMENSION), shells: 2 });
  const byPlate = remembered((m: number) => solveMixing(lawAt(m), tables));
  return { whole: mixingCurve(lawAt(1), tables), byPlate };
});

/** τ for a random walk on a normal posterior, with log W normal and its E W² that of the centre. */
export function predictedTime(method: Method, m: number): number {
  return mixings()[method](m).inefficiency;
}
