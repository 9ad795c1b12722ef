import { dot, mean, sum, times } from "../numeric/arrays.ts";

/** Above this shape, averages of the weights converge too slowly for a pilot to show their law. */
export const HEAVY_TAIL = 0.7;

const FEWEST_DISTINCT = 10;

/**
 * The shape of a generalised Pareto fit to the largest weights, by the posterior-mean method of Zhang
 * and Stephens (2009), on the tail of min(n/5, 3√n) values that Pareto-smoothed importance sampling
 * uses. The variance is infinite from ½. It is null when the tail has too few distinct values to fit.
 */
export function paretoShape(weights: ArrayLike<number>): number | null {
  const sorted = Float64Array.from(weights).sort(),
    size = Math.floor(Math.min(sorted.length / 5, 3 * Math.sqrt(sorted.length)));
  const threshold = sorted[sorted.length - size - 1];
  const excess = sorted.slice(sorted.length - size).map((weight) => weight - threshold).filter((
    value,
  ) => value > 0);
  if (new Set(excess).size < FEWEST_DISTINCT) return null;
  const n = excess.length,
    quartile = excess[Math.floor(n / 4 + 0.5) - 1],
    count = 30 + Math.floor(Math.sqrt(n));
  const shapeAt = (theta: number): number =>
    mean(excess.map((value) => Math.log1p(-theta * value)));
  const thetas = times(
    count,
    (j) => 1 / excess[n - 1] + (1 - Math.sqrt(count / (j + 0.5))) / (3 * quartile),
  );
  const profile = thetas.map((theta) =>
    n * (Math.log(-theta / shapeAt(theta)) - shapeAt(theta) - 1)
  );
  const top = Math.max(...profile), posterior = profile.map((value) => Math.exp(value - top));
  const shape = shapeAt(dot(thetas, posterior) / sum(posterior));
  return Number.isFinite(shape) ? shape : null;
}
