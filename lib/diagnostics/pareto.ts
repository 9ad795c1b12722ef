import { dot, mean, sum, times } from "../numeric/arrays.ts";

/** Above this shape, averages of the weights converge too slowly for a pilot to show their law. */
export const HEAVY_TAIL = 0.7;

const FEWEST_DISTINCT = 10;

/** The posterior-mean method of Zhang and Stephens (2009), on excesses in rising order. */
function fittedShape(excess: Float64Array): number {
  const n = excess.length;
  const quartile = excess[Math.floor(n / 4 + 0.5) - 1];
  const count = 30 + Math.floor(Math.sqrt(n));
  const shapeAt = (theta: number): number =>
    mean(excess.map((value) => Math.log1p(-theta * value)));
  const grid = times(count, (j) => {
    return 1 / excess[n - 1] + (1 - Math.sqrt(count / (j + 0.5))) / (3 * quartile);
  });
  // Whole numbers can put a point of the grid on 0, where the profile is 0/0.
  const thetas = grid.filter((theta) => theta !== 0);
  const profile = thetas.map((theta) => {
    const shape = shapeAt(theta);
    return n * (Math.log(-theta / shape) - shape - 1);
  });
  const top = Math.max(...profile);
  const posterior = profile.map((value) => Math.exp(value - top));
  return shapeAt(dot(thetas, posterior) / sum(posterior));
}

/**
 * The shape of a generalised Pareto fit to the largest min(n/5, 3√n) of n values, the tail that
 * Pareto-smoothed importance sampling uses. `values` may hold only the largest of the n. The variance
 * is infinite from ½. It is null when the tail has too few distinct values to fit.
 */
export function paretoShape(values: ArrayLike<number>, n: number = values.length): number | null {
  const sorted = Float64Array.from(values).sort();
  const size = Math.floor(Math.min(n / 5, 3 * Math.sqrt(n), sorted.length - 1));
  const threshold = sorted[sorted.length - size - 1];
  const tail = sorted.slice(sorted.length - size);
  const excess = tail.map((value) => value - threshold).filter((value) => value > 0);
  if (new Set(excess).size < FEWEST_DISTINCT) return null;
  const shape = fittedShape(excess);
  return Number.isFinite(shape) ? shape : null;
}
