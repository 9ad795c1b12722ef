// From a pilot's estimates, made at one point or at several, to weights with mean 1.
// @ts-types="@types/d3-array"
import { group } from "d3-array";
import { InputError, shown, type Warning } from "../check.ts";
import { logMeanExp, mean, range } from "../numeric/arrays.ts";
import { independenceWarnings, isNoiseFree, scaleWarnings } from "./doubts.ts";
import { sizeLabelWarnings } from "./size_labels.ts";
import { levelOfZero } from "./zeros.ts";

export const SCALES = ["log", "natural"] as const;
export type Scale = typeof SCALES[number];
export type Label = string | number;

export interface PooledPilot {
  /** With mean 1, sorted upwards. */
  weights: Float64Array;
  points: number;
  /** The points with too few non-zero estimates to be scaled well. */
  sparse: Label[];
  /** How many times as often the quietest points would accept a perfect proposal as the noisiest. */
  contrast: number;
  /** Signs that the numbers are not independent estimates of a likelihood. */
  warnings: Warning[];
}

/** A point with fewer non-zero estimates than this cannot be scaled well. */
export const FEWEST_NON_ZERO = 5;
/** Points with fewer estimates than this are not compared. */
const FEWEST_COMPARED = 100;

/** Why a value cannot be an estimate, if it cannot. */
export function estimateFault(value: number, scale: Scale | undefined): string | undefined {
  if (typeof value !== "number" || !(value < Infinity)) {
    const given = shown(value);
    const fault = `${given}; an estimate must be a finite number, or zero`;
    const mayBeNegated = value === Infinity && scale !== "natural";
    return mayBeNegated
      ? `${fault}. If these are negative log likelihoods, change their sign`
      : fault;
  }
  if (scale === "natural" && value < 0) {
    return `${value}, and an estimate cannot be negative; if these are logs, use the log scale`;
  }
}

/** The estimates' logs, with −∞ for whatever stands for a zero. */
export function logsOf(
  estimates: ArrayLike<number>,
  scale?: Scale,
  by?: ArrayLike<Label>,
): Float64Array {
  if (!(estimates?.length >= 2)) {
    const count = estimates?.length ?? "no";
    throw new InputError(
      `The pilot has ${count} estimate(s); draw some thousands, or ask guaranteedM, which needs none.`,
    );
  }
  const logs = new Float64Array(estimates.length).map((_, i) => {
    const fault = estimateFault(estimates[i], scale);
    if (!fault) return scale === "natural" ? Math.log(estimates[i]) : estimates[i];
    const place = i + 1;
    throw new InputError(`Estimate ${place} is ${fault}.`);
  });
  const zero = levelOfZero(logs, by);
  for (let i = 0; i < logs.length; i++) if (logs[i] <= zero) logs[i] = -Infinity;
  if (logs.some((log) => log > -Infinity)) return logs;
  throw new InputError(
    `All ${logs.length} estimates are zero; draw more, or move to a point where the posterior has mass.`,
  );
}

function withMeanOne(logs: Float64Array): Float64Array {
  const level = logMeanExp(logs);
  return logs.map((log) => Math.exp(log - level));
}

/**
 * One point's logs less its own constant, sorted upwards. Each is measured against the mean of the
 * others, since against a mean that included it no weight could exceed the number of estimates.
 */
function centred(logs: Float64Array): Float64Array {
  const sorted = logs.toSorted();
  const n = sorted.length;
  // A point with nothing but zeros is at least as noisy as one with a single hit.
  if (sorted[n - 1] === -Infinity) sorted[n - 1] = 0;
  const level = logMeanExp(sorted);
  if (!(sorted[n - FEWEST_NON_ZERO] > -Infinity)) return sorted.map((log) => log - level);
  return sorted.map((log, i) => {
    if (i === n - 1) return log - logMeanExp(sorted.subarray(0, i));
    const others = (n - Math.exp(log - level)) / (n - 1);
    return log - level - Math.log(others);
  });
}

/** log E min(W, W′), the acceptance rate of a perfect proposal. One huge weight hardly moves it. */
function logCalm(logs: Float64Array): number {
  const n = logs.length;
  const smallerOfPairs = centred(logs).map((log, i) => Math.exp(log) * 2 * (n - 1 - i) / (n - 1));
  return Math.log(Math.max(mean(smallerOfPairs), 1 / n));
}

/** Half of each point's estimates rank it and the rest measure it, so luck makes no contrast. */
function contrastOf(points: readonly Float64Array[]): number {
  const halves = points.filter((logs) => logs.length >= FEWEST_COMPARED).map((logs) => ({
    ranking: logCalm(logs.filter((_, i) => i % 2 === 0)),
    measure: logCalm(logs.filter((_, i) => i % 2 === 1)),
  }));
  if (halves.length < 2) return 1;
  const measures = halves.sort((a, b) => a.ranking - b.ranking).map(({ measure }) => measure);
  const quarter = Math.ceil(measures.length / 4);
  return Math.exp(mean(measures.slice(-quarter)) - mean(measures.slice(0, quarter)));
}

/** The logs at each point, in the order given. Without labels there is one point. */
export function pointsOf(logs: Float64Array, by?: ArrayLike<Label>): Map<Label, Float64Array> {
  if (by === undefined) return new Map([["", logs]]);
  if (typeof by === "string" || by?.length !== logs.length) {
    const count = by?.length;
    const given = typeof by === "string" ? shown(by) : `${count} labels long`;
    throw new InputError(`by is ${given}; give a label for each of the ${logs.length} estimates.`);
  }
  const places = group(range(0, logs.length - 1), (i) => by[i]);
  if (places.size > 1 && places.size > logs.length / FEWEST_NON_ZERO) {
    throw new InputError(
      `The ${logs.length} estimates have ${places.size} different labels; label the points, and make some hundreds of estimates at each.`,
    );
  }
  const points = new Map<Label, Float64Array>();
  for (const [label, own] of places) points.set(label, Float64Array.from(own, (i) => logs[i]));
  return points;
}

/**
 * `by` labels the point at which each estimate was made. Each point has its own constant. Estimates
 * that we `drew` ourselves are known to be fresh logs, and are not doubted.
 */
export function readPilot(
  estimates: ArrayLike<number>,
  scale?: Scale,
  by?: ArrayLike<Label>,
  { drew = false }: { drew?: boolean } = {},
): PooledPilot {
  const logs = logsOf(estimates, scale, by);
  const points = pointsOf(logs, by);
  const series = [...points.values()];
  const warnings = drew ? [] : [...independenceWarnings(series), ...sizeLabelWarnings(points)];
  if (scale !== "natural" && !drew) warnings.push(...scaleWarnings(logs));
  if (series.every((own) => own[0] > -Infinity && isNoiseFree(own))) {
    return { weights: logs.fill(1), points: points.size, sparse: [], contrast: 1, warnings };
  }
  if (points.size === 1) {
    return { weights: withMeanOne(logs).sort(), points: 1, sparse: [], contrast: 1, warnings };
  }
  const pooled = new Float64Array(logs.length);
  const sparse = [];
  let filled = 0;
  for (const [label, own] of points) {
    pooled.set(centred(own), filled);
    filled += own.length;
    if (own.filter((log) => log > -Infinity).length < FEWEST_NON_ZERO) sparse.push(label);
  }
  const contrast = contrastOf(series);
  return {
    weights: withMeanOne(pooled).sort(),
    points: points.size,
    sparse,
    contrast,
    warnings,
  };
}
