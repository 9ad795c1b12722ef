// Which m to use, from a pilot of single estimates and the cost of an iteration.
// @ts-types="@types/d3-array"
import { quantile } from "d3-array";
import { checkChoice } from "../check.ts";
import { type Interval, type Point, scaled } from "../diagnostics/summary.ts";
import { best } from "../numeric/arrays.ts";
import { iterationCost } from "./cost.ts";
import {
  checkWalk,
  type Forecast,
  forecast,
  geometricMean,
  MAX_ADVISED_M,
  type WalkOptions,
} from "./forecast.ts";
import {
  checkResources,
  guarantee,
  type GuaranteedAdvice,
  guaranteedM,
  type Resources,
} from "./guarantee.ts";
import { type Label, readPilot, type Scale, SCALES } from "./pilot.ts";
import { assumptionsOf, warningsOn } from "./warnings.ts";

export interface AdviseOptions extends Resources, WalkOptions {
  /** "log", the default, allows any additive constant, and −Infinity for a zero. */
  scale?: Scale;
  /** For a pilot made at several parameter values: the label of each estimate's point. */
  by?: ArrayLike<Label>;
}

/** What one m buys. The intervals are at 90%. */
export interface Outlook {
  m: number;
  acceptance: number;
  /** For each effective sample. The time is in the unit of the costs. */
  iterations: Interval;
  time: Interval;
}

export interface Advice extends GuaranteedAdvice {
  /** The least and the greatest m within 10% of the best, leaving out those that the tail puts in doubt. */
  range: [number, number];
  /** Predicted ESS per unit of time as a fraction of the best, with 90% intervals. */
  curve: Point[];
  /** One for each point of the curve. */
  outlook: Outlook[];
  /** The best efficiency over that of m = 1. */
  gain: Interval;
  /** The least m with var log W ≤ 1 and its place on the curve; null if no m searched gets there. */
  varianceRule: { m: number; efficiency: number } | null;
  /** The m that needs no pilot, and its place on the curve. */
  guaranteeRule: { m: number; efficiency: number };
  pilot: { size: number; effectiveSize: number; paretoShape: number | null; points: number };
  walk: Required<WalkOptions>;
  /** The unit of the costs and times, where they were measured for the caller. */
  unit?: "seconds";
}

/** The solve with four shells is good to this factor. */
const SOLVE_ERROR = 1.1;
const NEAR = 0.9;
/** An m in the range reaches this share of the best under nearly all of the plausible laws. */
const SAFE = 0.87;
/** Where the curve is flat to within the solve's accuracy, this power of the guarantee decides. */
const TIE_BREAK = 0.01;

export function checkAdviseOptions(options: AdviseOptions): void {
  checkResources(options);
  checkChoice("scale", options.scale ?? "log", SCALES);
  checkWalk(options);
}

/** 1, and multiples of the cores about 10% apart: a core left idle saves no time. */
function candidates(cores: number): number[] {
  const ms = new Set([1]);
  for (let each = 1; each * cores <= MAX_ADVISED_M; each = Math.ceil(each * 1.1 - 1e-9)) {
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
export function inefficiencyAt(forecast: Forecast, m: number): Interval {
  const { value, low, high } = among(forecast.inefficiencies(m));
  return { value, low: low / SOLVE_ERROR, high: high * SOLVE_ERROR };
}

/** The candidates up to where even a noise-free chain would fall under a third of the best. */
function outlooksOf(forecast: Forecast, cost: Required<Resources>): Outlook[] {
  const outlooks = [];
  let quickest = Infinity;
  for (const m of candidates(cost.cores)) {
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

/** The advice at these costs. It is quick, since the forecast has done the work. */
export function adviceFrom(forecast: Forecast, resources: Resources): Advice {
  const { startup, perSample, cores = 1 } = resources;
  const cost = { startup, perSample, cores };
  /** The time for an effective sample, under each of the plausible laws. */
  const timesAt = (m: number): number[] =>
    forecast.inefficiencies(m).map((tau) => tau * iterationCost(cost, m, cores));
  const outlook = outlooksOf(forecast, cost);
  const { weights } = forecast.pilot;
  const isNoisy = weights[0] < weights.at(-1)!;
  const power = isNoisy ? TIE_BREAK : 0;
  const top = best(outlook, ({ m, time }) => guarantee(cost, m, cores) ** power / time.value);
  const times = outlook.map(({ m }) => timesAt(m));
  const quickest = times[0].map((_, law) => Math.min(...times.map((each) => each[law])));
  function shareAt(m: number): Point {
    const own = timesAt(m);
    const shares = own.map((time, law) => Math.min(1, quickest[law] / time));
    const predicted = geometricMean(timesAt(top.m)) / geometricMean(own);
    return { m, ...among(shares, Math.min(1, predicted)) };
  }
  const placeOf = (m: number) => ({ m, efficiency: shareAt(m).value });

  const curve = outlook.map(({ m }) => shareAt(m));
  const advised = shareAt(top.m);
  const gains = times[0].map((time, law) => time / quickest[law]);
  const { pilot, effectiveSize, paretoShape, varianceRuleM } = forecast;
  const searched = candidates(cores);
  return {
    m: top.m,
    guarantee: guarantee(cost, top.m, cores),
    range: rangeAround(advised, curve),
    curve,
    outlook,
    gain: among(gains, 1 / curve[0].value),
    varianceRule: varianceRuleM === undefined ? null : placeOf(varianceRuleM),
    guaranteeRule: placeOf(guaranteedM(cost).m),
    pilot: { size: weights.length, effectiveSize, paretoShape, points: pilot.points },
    cost,
    walk: forecast.walk,
    assumptions: assumptionsOf(forecast),
    warnings: warningsOn(forecast, advised, top.m === searched.at(-1) && searched.length > 2),
  };
}

/** Recommend m from independent single-sample estimates, made at one or more plausible points. */
export function advise(estimates: ArrayLike<number>, options: AdviseOptions): Advice {
  checkAdviseOptions(options ?? {});
  const pilot = readPilot(estimates, options.scale, options.by);
  return adviceFrom(forecast(pilot, options), options);
}
