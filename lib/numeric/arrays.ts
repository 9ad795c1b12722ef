// d3-array's sum, mean, variance and max pass over NaN. Here it marks a failure, and must spread.
// @ts-types="@types/d3-array"
import { greatest } from "d3-array";

/** [f(0), …, f(count − 1)] */
export function times<T>(count: number, f: (index: number) => T): T[] {
  const values: T[] = [];
  for (let i = 0; i < count; i++) values.push(f(i));
  return values;
}

/** The whole numbers from `first` to `last`, both included. */
export function range(first: number, last: number): number[] {
  return times(last - first + 1, (i) => first + i);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The sample variance, with divisor n − 1. */
export function variance(values: ArrayLike<number>): number {
  const centre = mean(values);
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (values[i] - centre) ** 2;
  return total / (values.length - 1);
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The largest value, or NaN if there is one. Math.max(...values) overflows the stack. */
export function maximum(values: ArrayLike<number>): number {
  let top = -Infinity;
  for (let i = 0; i < values.length; i++) top = Math.max(top, values[i]);
  return top;
}

/** The first item with the highest score. Scores of NaN lose. */
export function best<T>(items: readonly T[], score: (item: T) => number): T {
  // d3 would take a function of any other arity for a comparator.
  return greatest(items, (item: T) => score(item)) ?? items[items.length - 1];
}

/** The log of the mean of exp(logs). All −∞ gives −∞; NaN and +∞ pass through to be reported. */
export function logMeanExp(logs: ArrayLike<number>): number {
  const top = maximum(logs);
  if (!Number.isFinite(top)) return top;
  let total = 0;
  for (let i = 0; i < logs.length; i++) total += Math.exp(logs[i] - top);
  return top + Math.log(total / logs.length);
}
