// Signs that a pilot's numbers are not independent estimates of a likelihood.
// @ts-types="@types/d3-array"
import { rank } from "d3-array";
import type { Warning } from "../check.ts";
import { dot, mean, sum } from "../numeric/arrays.ts";

/** Each point's logs, in the order in which they were given. */
type Points = readonly Float64Array[];

/** Fewer equal estimates than this say nothing about one point among others that vary. */
const FEWEST_EQUAL = 5;
/** Estimates that equal their neighbours less often than this are not counts or hits. */
const RARE_REPEATS = 0.1;
/** Repeats must exceed those of a shuffle by this share of its changes, and by this many errors. */
const RUNS = { share: 0.03, standardErrors: 5 };
/** So many different values do not come again in the same order by chance. */
const OPENING = 12;
const ROUNDING = 1e-9;
/** A correlation between neighbours must be this large, and this many standard errors from 0. */
const CORRELATION = { least: 0.1, standardErrors: 4 };
/** So many estimates of each point are enough to show one. */
const MOST_RANKED = 5000;

function repeatsIn(logs: Float64Array): number {
  let repeats = 0;
  for (let i = 1; i < logs.length; i++) if (logs[i] === logs[i - 1]) repeats++;
  return repeats;
}

/** An exact likelihood may still differ in its last digits, as when its terms are summed in parallel. */
export function isNoiseFree(logs: Float64Array): boolean {
  return logs.every((log) => log === logs[0] || Math.abs(log - logs[0]) < ROUNDING);
}

function constantWarning(points: Points): Warning | undefined {
  const remedy = "set the seed once, outside the loop, and draw the pilot again";
  const varying = points.filter((logs) => !isNoiseFree(logs));
  if (varying.length === 0) {
    const where = points.length > 1 ? " at any point" : "";
    return {
      code: "no-noise",
      text:
        `The estimates do not vary${where}, as with a fixed seed. If the estimator is free of noise, the advice stands; if not, ${remedy}, larger if its changes are rare.`,
    };
  }
  const stuck = points.filter((logs) =>
    logs.length >= FEWEST_EQUAL && logs[0] > -Infinity && isNoiseFree(logs)
  );
  // Where estimates are hits or counts, a point may well have only one value.
  const isContinuous = (logs: Float64Array): boolean =>
    repeatsIn(logs) < RARE_REPEATS * logs.length && !logs.includes(-Infinity);
  if (stuck.length === 0 || !varying.every(isContinuous)) return undefined;
  return {
    code: "no-noise",
    text:
      `The estimates do not vary at ${stuck.length} of the ${points.length} points, as with a fixed seed. Unless the estimator is free of noise there, ${remedy}.`,
  };
}

/** The mean number of values that equal the one before, over all the orders of these. */
function repeatsIfShuffled(logs: Float64Array): number {
  const sorted = logs.toSorted();
  let pairs = 0;
  let equalBefore = 0;
  for (let i = 1; i < sorted.length; i++) {
    equalBefore = sorted[i] === sorted[i - 1] ? equalBefore + 1 : 0;
    pairs += equalBefore;
  }
  return 2 * pairs / sorted.length;
}

function isSorted(logs: Float64Array): boolean {
  const rises = logs.every((log, i) => i === 0 || log >= logs[i - 1]);
  return rises || logs.every((log, i) => i === 0 || log <= logs[i - 1]);
}

function withoutZeros(logs: Float64Array): Float64Array {
  return logs.includes(-Infinity) ? logs.filter((log) => log > -Infinity) : logs;
}

function runsWarning(points: Points): Warning | undefined {
  // A chain never stays at a zero, and sorting makes runs of an honest pilot's ties.
  const series = points.map(withoutZeros).filter((logs) => !isSorted(logs));
  const neighbours = sum(series.map((logs) => logs.length - 1));
  const repeats = sum(series.map(repeatsIn));
  if (repeats <= RUNS.share * neighbours) return undefined;
  const expected = sum(series.map(repeatsIfShuffled));
  const changes = neighbours - expected;
  const error = Math.sqrt(1 + expected * changes / neighbours);
  const allowed = Math.max(RUNS.share * changes, RUNS.standardErrors * error);
  if (repeats - expected <= allowed) return undefined;
  const byChance = Math.round(expected);
  return {
    code: "repeats",
    text:
      `Values repeat in runs, as in a chain's output: ${repeats} equal the one before, where chance would give about ${byChance}. A chain keeps its lucky estimates and moves between points, so its trace gives wrong advice. Make fresh, independent estimates at fixed parameter values.`,
  };
}

/** The correlation of each value's rank with the next one's, less its mean over all their orders. */
function neighbourCorrelation(logs: Float64Array): number {
  const ranks = rank(logs);
  const middle = mean(ranks);
  const centred = ranks.map((each) => each - middle);
  const products = dot(centred.subarray(1), centred.subarray(0, -1));
  return products / dot(centred, centred) + 1 / logs.length;
}

function correlationWarning(points: Points): Warning | undefined {
  const openings = points.map((logs) => withoutZeros(logs).subarray(0, MOST_RANKED));
  const series = openings.filter((logs) => !isSorted(logs) && !isNoiseFree(logs));
  const lengths = series.map((logs) => logs.length);
  const correlation = dot(lengths, series.map(neighbourCorrelation)) / sum(lengths);
  const allowed = Math.max(CORRELATION.least, CORRELATION.standardErrors / Math.sqrt(sum(lengths)));
  if (!(Math.abs(correlation) > allowed)) return undefined;
  const size = correlation.toFixed(2).replace("-", "−");
  return {
    code: "correlated",
    text:
      `Successive values are correlated (rank correlation ${size}), so they are not independent estimates at one parameter value, and the advice may be wrong. If they are one run's log likelihood at each time, sum them, and repeat the run. If they come from several parameter values, label those with --by.`,
  };
}

/** After how many estimates the first ones come again; undefined if they do not. */
function periodOf(logs: Float64Array): number | undefined {
  const opening = logs.subarray(0, OPENING);
  if (new Set(opening).size < OPENING) return undefined;
  for (let at = logs.indexOf(logs[0], 1); at > 0; at = logs.indexOf(logs[0], at + 1)) {
    if (opening.every((log, i) => log === logs[at + i])) return at;
  }
}

function copiesWarning(points: Points): Warning | undefined {
  const period = points.map(periodOf).find((each) => each !== undefined);
  if (period === undefined) return undefined;
  return {
    code: "copies",
    text:
      `The same estimates come again after ${period}, as when batches or workers share a fixed seed, so the pilot is smaller than it looks. Give each its own seed.`,
  };
}

/** For logs that were given as such. */
export function scaleWarnings(logs: Float64Array): Warning[] {
  const areFractions = logs.every((log) => log >= 0 && log <= 1) && logs.some((log) => log > 0);
  if (!areFractions) return [];
  return [{
    code: "scale",
    text:
      "Every value lies between 0 and 1. If they are not logs, the advice is wrong: use --scale natural.",
  }];
}

export function independenceWarnings(points: Points): Warning[] {
  const order = runsWarning(points) ?? correlationWarning(points);
  const warnings = [constantWarning(points), order, copiesWarning(points)];
  return warnings.filter((warning) => warning !== undefined);
}
