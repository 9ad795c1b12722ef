// Starts for the replicates that lie further apart than draws from the posterior would.
import { best, sum, variance } from "../numeric/arrays.ts";
import { evenlyFrom } from "./adapt.ts";

const STARTS = 12;
const CANDIDATES = 200;

/** The last draw; then, in turn, the draw furthest from those already taken. */
export function spreadOut<P>(draws: readonly P[], features: (point: P) => number[]): P[] {
  const candidates = evenlyFrom(draws, CANDIDATES).map((x) => ({ x, values: features(x) }));
  const variances = candidates[0].values.map((_, i) =>
    variance(candidates.map(({ values }) => values[i])) || 1
  );
  const gap = (a: number[], b: number[]): number =>
    sum(a.map((value, i) => (value - b[i]) ** 2 / variances[i]));
  const taken = candidates.slice(-1);
  while (taken.length < STARTS) {
    const gaps = (values: number[]): number[] => taken.map((one) => gap(one.values, values));
    taken.push(best(candidates, ({ values }) => Math.min(...gaps(values))));
  }
  return taken.map(({ x }) => x);
}
