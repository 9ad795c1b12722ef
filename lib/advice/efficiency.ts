// Efficiency curves under any cost model.
import { type Point, scaled } from "../diagnostics/summary.ts";
import { best } from "../numeric/arrays.ts";
import { type Cost, iterationCost } from "./cost.ts";

export function peak(points: readonly Point[]): Point {
  return best(points, ({ value }) => value);
}

/** From ESS per iteration to ESS per unit of time, as a fraction of the best. */
export function underCost(mixing: readonly Point[], cost: Cost, cores: number = 1): Point[] {
  const points = mixing.map((point) => scaled(point, 1 / iterationCost(cost, point.m, cores)));
  const top = peak(points).value;
  return points.map((point) => scaled(point, 1 / top));
}

/** A curve at any m: linear between its points on log scales, and NaN beyond them. */
export function interpolate(points: readonly Point[], m: number): Point {
  const index = points.findIndex((point) => point.m >= m);
  const right = points[index];
  const left = points[index - 1];
  if (right?.m === m) return right;
  if (!left) return { m, value: NaN, low: NaN, high: NaN };
  const share = Math.log(m / left.m) / Math.log(right.m / left.m);
  const between = (end: "value" | "low" | "high"): number =>
    left[end] ** (1 - share) * right[end] ** share;
  return { m, value: between("value"), low: between("low"), high: between("high") };
}
