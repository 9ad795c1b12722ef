// What every chapter that shows runs says about them.
import { isUntrusted } from "../../diagnostics/notes.ts";
import {
  type Interval,
  perIteration,
  type Point,
  slowest,
  type SummaryRow,
} from "../../diagnostics/summary.ts";
import { sum } from "../../numeric/arrays.ts";
import type { Stored } from "../../store/stored.ts";
import type { Datum, Note } from "../../view/figure.ts";
import { formatDuration, formatInterval, formatNumber } from "../../view/format.ts";
import { note } from "../../view/groups.ts";

function provenanceOf({ runs }: Stored): string {
  const [{ command, seed, hardware }] = runs;
  const lengths = runs.map(({ iterations }) => iterations);
  const ends = new Set([Math.min(...lengths), Math.max(...lengths)]);
  const each = [...ends].map((length) => formatNumber(length)).join(" to ");
  const total = formatNumber(sum(lengths));
  const time = formatDuration(sum(runs.map(({ seconds }) => seconds)));
  return `\`${command}\` made ${runs.length} runs of ${each} iterations, ${total} in all, ` +
    `from seed ${seed}. They took ${time} of processor time on ${hardware}.`;
}

/** The command, seed and hardware of one or more stored studies, folded away. */
export function provenanceNote(...studies: Stored[]): Note {
  return note("How these runs were made", ...studies.map(provenanceOf));
}

/** A measured point, drawn hollow if it is not to be trusted. */
export interface JudgedPoint extends Point {
  hollow: boolean;
}

/**
 * A point is hollow if a run at its m has a warning of its own. Disagreeing with a prediction never
 * makes it so, since the runs are the prediction's test.
 */
export function judged(points: readonly Point[], rows: readonly SummaryRow[]): JudgedPoint[] {
  return points.map((point) => {
    const hollow = rows.some((row) => row.m === point.m && isUntrusted(row));
    return { ...point, hollow };
  });
}

/** The slowest quantity's ESS per iteration, at each m. */
export function essPerIteration(rows: readonly SummaryRow[]): JudgedPoint[] {
  return judged(slowest(rows, perIteration), rows);
}

/** A hollow point has no bar, since its interval is no more to be trusted than its value. */
export function withoutDoubtfulBars(points: readonly JudgedPoint[]): JudgedPoint[] {
  return points.map((point) => point.hollow ? { ...point, low: NaN, high: NaN } : point);
}

export function judgedData(points: readonly JudgedPoint[]): Datum[] {
  return withoutDoubtfulBars(points).map(({ m, value, ...rest }) => ({ x: m, y: value, ...rest }));
}

/** One positive estimate over an independent other. Their errors add in squares, on the log scale. */
export function ratioOf(top: Interval, bottom: Interval): Interval {
  const value = top.value / bottom.value;
  const margins = [top, bottom].map((each) => Math.log(each.high / each.value));
  const margin = Math.exp(Math.hypot(...margins));
  return { value, low: value / margin, high: value * margin };
}

/** An interval that reaches below this is shown as reaching zero. */
const LEAST_RATE = 1e-4;

export function formatRate(rate: Interval): string {
  if (!(rate.high > rate.low)) return formatNumber(rate.value, 2);
  const low = rate.low < LEAST_RATE ? 0 : rate.low;
  return formatInterval({ ...rate, low, high: Math.min(1, rate.high) }, 2);
}
