// From a forecast of the mixing and the cost of an iteration, to the efficiency of each m.
// @ts-types="@types/d3-array"
import { quantile } from "d3-array";
import { type Interval, type Point, scaled } from "../diagnostics/summary.ts";
import { best } from "../numeric/arrays.ts";
import { iterationCost } from "./cost.ts";
import { geometricMean, type MixingForecast, type WalkOptions } from "./forecast.ts";
import type { Resources } from "./guarantee.ts";

/** What one m buys. The intervals are at 90%. */
export interface Outlook {
  m: number;
  acceptance: number;
  /** For each effective sample. The time is in the unit of the costs. */
  iterations: Interval;
  time: Interval;
}

/** What the advice says both for an average and for a number of particles. */
export interface Prediction {
  m: number;
  /** The least and the greatest m within 10% of the best, leaving out those that are in doubt. */
  range: [number, number];
  /** Predicted ESS per unit of time as a fraction of the best, with 90% intervals. */
  curve: Point[];
  /** One for each point of the curve. */
  outlook: Outlook[];
  /** The least m with var log W ≤ 1 and its place on the curve; null if no m searched gets there. */
  varianceRule: { m: number; efficiency: number } | null;
  cost: Required<Resources>;
  walk: Required<WalkOptions>;
  /** The unit of the costs and times, where they were measured for the caller. */
  unit?: "seconds";
}

interface Choice {
  prediction: Prediction;
  shareAt(m: number): Point;
  /** The best efficiency over that of the least m searched. */
  gain: Interval;
  /** The best m is the largest searched. */
  atLimit: boolean;
}

/** The solve with four shells is good to this factor. */
const SOLVE_ERROR = 1.1;
const NEAR = 0.9;
/** An m in the range reaches this share of the best under nearly all of the plausible laws. */
const SAFE = 0.87;

/** 1, and multiples of the cores about 10% apart: a core left idle saves no time. */
export function candidates(cores: number, most: number): number[] {
  const ms = new Set([1]);
  for (let each = 1; each * cores <= most; each = Math.ceil(each * 1.1 - 1e-9)) {
    ms.add(each * cores);
  }
  return [...ms];
}

/** A value with the central 90% of its counterparts under the plausible laws. */
export function among(values: number[], value: number = geometricMean(values)): Interval {
  const low = Math.min(value, quantile(values, 0.05)!);
  const high = Math.max(value, quantile(values, 0.95)!);
  return { value, low, high };
}

/** The iterations for each effective sample. */
export function inefficiencyAt(forecast: MixingForecast, m: number): Interval {
  const { value, low, high } = among(forecast.inefficiencies(m));
  return { value, low: low / SOLVE_ERROR, high: high * SOLVE_ERROR };
}

/** The candidates up to where even a noise-free chain would fall under a third of the best. */
function outlooksOf(forecast: MixingForecast, cost: Required<Resources>, ms: number[]): Outlook[] {
  const outlooks = [];
  let quickest = Infinity;
  for (const m of ms) {
    const each = iterationCost(cost, m, cost.cores);
    const iterations = inefficiencyAt(forecast, m);
    const time = scaled(iterations, each);
    outlooks.push({ m, acceptance: forecast.acceptance(m), iterations, time });
    quickest = Math.min(quickest, time.value);
    const hopeless = forecast.noiseFree * each > 3 * quickest;
    if (hopeless && m >= Math.max(10, forecast.varianceRuleM ?? 0)) break;
  }
  return outlooks;
}

function rangeAround(advised: Point, curve: readonly Point[]): [number, number] {
  // When even the advised m is in doubt, the range holds those that are hardly more so.
  const safe = Math.min(SAFE, 0.95 * advised.low);
  const near = curve.filter(({ value, low }) => value >= NEAR && low >= safe);
  return [near[0].m, near.at(-1)!.m];
}

/** The best of `ms`. Each one's efficiency is multiplied by its `favour`, to settle near ties. */
export function choose(
  forecast: MixingForecast,
  { startup, perSample, cores = 1 }: Resources,
  ms: number[],
  favour: (m: number) => number = () => 1,
): Choice {
  const cost = { startup, perSample, cores };
  /** The time for an effective sample, under each of the plausible laws. */
  const timesAt = (m: number): number[] =>
    forecast.inefficiencies(m).map((tau) => tau * iterationCost(cost, m, cores));
  const outlook = outlooksOf(forecast, cost, ms);
  const { m } = best(outlook, ({ m, time }) => favour(m) / time.value);
  const times = outlook.map(({ m }) => timesAt(m));
  const quickest = times[0].map((_, law) => Math.min(...times.map((each) => each[law])));
  function shareAt(rival: number): Point {
    const own = timesAt(rival);
    const shares = own.map((time, law) => Math.min(1, quickest[law] / time));
    const predicted = geometricMean(timesAt(m)) / geometricMean(own);
    return { m: rival, ...among(shares, Math.min(1, predicted)) };
  }

  const curve = outlook.map(({ m }) => shareAt(m));
  const range = rangeAround(shareAt(m), curve);
  const { varianceRuleM, walk } = forecast;
  let varianceRule = null;
  if (varianceRuleM) varianceRule = { m: varianceRuleM, efficiency: shareAt(varianceRuleM).value };
  const gains = times[0].map((time, law) => time / quickest[law]);
  return {
    prediction: { m, range, curve, outlook, varianceRule, cost, walk },
    shareAt,
    gain: among(gains, 1 / curve[0].value),
    atLimit: m === ms.at(-1) && ms.length > 2,
  };
}
