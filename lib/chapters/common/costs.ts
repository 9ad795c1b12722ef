// c₀ and c₁ of the paper's two studies, from the stored rounds of timing.
// @ts-types="@types/d3-array"
import { groups } from "d3-array";
import { type Cost, fastestCost, type Timing } from "../../advice/cost.ts";
import type { Interval } from "../../diagnostics/summary.ts";
import { times } from "../../numeric/arrays.ts";
import { readPredicted } from "./predicted.ts";

export type TimedStudy = "gp" | "gp-mode" | "heat";

/** In seconds. */
export interface MeasuredCost extends Cost {
  /** c₀/c₁, with the least and the most that a fifth of the rounds gives. */
  ratio: Interval;
  rounds: Timing[][];
}

const PARTS = 5;

function ratioOf({ startup, perSample }: Cost): number {
  return startup / perSample;
}

export function costFrom(rounds: Timing[][]): MeasuredCost {
  const cost = fastestCost(rounds);
  const value = ratioOf(cost);
  const size = Math.floor(rounds.length / PARTS);
  const parts = times(PARTS, (k) => rounds.slice(k * size, (k + 1) * size));
  const ratios = [value, ...parts.map((part) => ratioOf(fastestCost(part)))];
  return { ...cost, ratio: { value, low: Math.min(...ratios), high: Math.max(...ratios) }, rounds };
}

export function measuredCost(study: TimedStudy): MeasuredCost {
  const rows = readPredicted<Timing & { round: number }>(`costs-${study}.csv`);
  return costFrom(groups(rows, ({ round }) => round).map(([, timings]) => timings));
}
