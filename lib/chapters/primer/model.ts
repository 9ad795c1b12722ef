// The primer's model. A balance with an unknown offset z ~ N(0, σ²) reads 0 when empty, and 5 with
// an object of weight x on it. Each reading has an N(0, 1) error, and x is uniform on (0, 10).
import { checkRange } from "../common/ranges.ts";
import { sum, times } from "../../numeric/arrays.ts";
import type { Rng } from "../../random/rng.ts";

export const HEAVIEST = 10;
const LOADED_READING = 5;
/** The posterior is symmetric about the loaded reading, whatever σ is. */
export const POSTERIOR_MEAN = LOADED_READING;

/** Beyond these values of σ, a run of the primer's length would show nothing. */
const NOISE = { least: 0.1, most: 100 };
const QUADRATURE_POINTS = 400;

export function checkNoise(noise: number): void {
  checkRange("noise", noise, NOISE.least, NOISE.most);
}

function normalDensity(value: number, variance: number = 1): number {
  return Math.exp(-value * value / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
}

export function isAllowed(x: number): boolean {
  return x > 0 && x < HEAVIEST;
}

/** The density of the two readings, given the weight and the offset. */
function densityGiven(x: number, z: number): number {
  return normalDensity(z) * normalDensity(LOADED_READING - x - z);
}

/** The average of m unbiased estimates of the likelihood, each from one guess at the offset. */
export function estimate(x: number, m: number, noise: number, rng: Rng): number {
  let total = 0;
  for (let i = 0; i < m; i++) total += densityGiven(x, noise * rng.normal());
  return total / m;
}

/** The integral in closed form: the readings' difference and their mean are independent normals. */
export function likelihood(x: number, noise: number): number {
  const difference = LOADED_READING - x;
  return normalDensity(difference, 2) * normalDensity(difference / 2, noise ** 2 + 1 / 2);
}

export interface Posterior {
  /** The integral of the likelihood over the weights allowed. */
  normaliser: number;
  variance: number;
}

export function posterior(noise: number): Posterior {
  const width = HEAVIEST / QUADRATURE_POINTS;
  const xs = times(QUADRATURE_POINTS, (i) => (i + 0.5) * width);
  const masses = xs.map((x) => likelihood(x, noise) * width);
  const normaliser = sum(masses);
  const squares = xs.map((x, i) => masses[i] * (x - POSTERIOR_MEAN) ** 2);
  return { normaliser, variance: sum(squares) / normaliser };
}

/** A position, and the estimate of the likelihood that the chain holds there. */
export interface State {
  x: number;
  held: number;
}

function drawWeight(noise: number, rng: Rng): number {
  const peak = likelihood(POSTERIOR_MEAN, noise);
  while (true) {
    const x = HEAVIEST * rng.uniform();
    if (rng.uniform() * peak < likelihood(x, noise)) return x;
  }
}

/**
 * An exact draw from the chain's stationary law, so that no run needs a warm-up. There, one of the m
 * guesses at the offset has the offset's posterior given x, and the rest have its prior.
 */
export function stationaryState(m: number, noise: number, rng: Rng): State {
  const x = drawWeight(noise, rng);
  const offsetVariance = 1 / (2 + 1 / noise ** 2);
  const offset = offsetVariance * (LOADED_READING - x) + Math.sqrt(offsetVariance) * rng.normal();
  const rest = m === 1 ? 0 : (m - 1) * estimate(x, m - 1, noise, rng);
  return { x, held: (densityGiven(x, offset) + rest) / m };
}
