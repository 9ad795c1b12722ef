// The predicted curve at any m, and the efficiency that follows from it under any cost.
// @ts-types="@types/d3-array"
import { bisector } from "d3-array";
import { type Cost, iterationCost } from "../../advice/cost.ts";
import { MAX_M } from "../../check.ts";
import { best, range } from "../../numeric/arrays.ts";

/** A row of data/predicted/gp.csv or gp-curve.csv. */
export interface Prediction {
  m: number;
  acceptance: number;
  /** τ = V/var, with the noise that the pilot's mean has. */
  inefficiency: number;
  /** The ends of a 90% interval for its Monte Carlo error. */
  inefficiency_low: number;
  inefficiency_high: number;
  /** τ with the lightest and the heaviest noise found at other points of the posterior. */
  inefficiency_lightest: number;
  inefficiency_heaviest: number;
}

/** In rising order of m. */
export type Curve = readonly Pick<Prediction, "m" | "acceptance" | "inefficiency">[];

/** The curve at any m within it: linear between its rows, on log scales. */
export function predictedAt<Column extends keyof Prediction = "inefficiency">(
  curve: readonly Record<"m" | NoInfer<Column>, number>[],
  m: number,
  column: Column = "inefficiency" as Column,
): number {
  const index = bisector((row: { m: number }) => row.m).left(curve, m, 1, curve.length - 1);
  const left = curve[index - 1];
  const right = curve[index];
  const share = Math.log(m / left.m) / Math.log(right.m / left.m);
  return left[column] ** (1 - share) * right[column] ** share;
}

/** Whole numbers from 1 to `last`, about `perDoubling` of them to each doubling. */
export function geometricGrid(last: number, perDoubling: number): number[] {
  const steps = Math.floor(perDoubling * Math.log2(last));
  const rounded = range(0, steps).map((k) => Math.round(2 ** (k / perDoubling)));
  return [...new Set([...rounded, last])];
}

export interface Efficiency {
  bestM: number;
  /** Effective samples for each unit of time, at the best m. */
  atBest: number;
  /** The efficiency at m relative to the best, from 0 to 1. */
  share(m: number): number;
}

export function efficiencyUnder(curve: Curve, cost: Cost): Efficiency {
  const at = (m: number): number => 1 / (predictedAt(curve, m) * iterationCost(cost, m));
  const candidates = geometricGrid(Math.min(MAX_M, curve.at(-1)!.m), 32);
  const bestM = best(candidates, at);
  const atBest = at(bestM);
  // An m between the candidates can beat them by a hair.
  return { bestM, atBest, share: (m) => Math.min(1, at(m) / atBest) };
}

/** The efficiency if the noise were everywhere the lightest that we found, and the heaviest. */
export function underOtherNoise(
  curve: readonly Prediction[],
  cost: Cost,
): Efficiency[] {
  return (["inefficiency_lightest", "inefficiency_heaviest"] as const).map((column) => {
    const other = curve.map((row) => ({ ...row, inefficiency: row[column] }));
    return efficiencyUnder(other, cost);
  });
}

/** A cost whose start-up is worth so many samples. */
export function costWithRatio(ratio: number): Cost {
  return { startup: ratio, perSample: 1 };
}

/** The peak is too flat for a third digit of its place to mean anything. */
export function roughly(value: number): number {
  return Number(value.toPrecision(2));
}
