// The rows of summary.csv, and the efficiencies that follow from them.
import { best, mean, sum } from "../numeric/arrays.ts";
import type { Run, RunResult } from "./run.ts";

/** One quantity of one run. The names are the columns of summary.csv. */
export interface SummaryRow {
  m: number;
  replicate: number;
  quantity: string;
  iterations: number;
  acceptance: number;
  mean: number;
  sd: number;
  ess: number;
  seconds: number;
  /** The ends of a 90% interval for ess. */
  ess_low: number;
  ess_high: number;
  mcse: number;
  acceptance_se: number;
  /** Why ess is NaN or not to be trusted; otherwise empty. */
  note: string;
}

/** An estimate with the ends of its 90% interval. */
export interface Interval {
  value: number;
  low: number;
  high: number;
}

export interface Point extends Interval {
  m: number;
}

/** The normal quantile of a two-sided 90% interval. */
export const Z90 = 1.6448536269514722;

/** Below this an ESS says little more than that the run was too short. */
const RELIABLE_ESS = 100;

function noteOn(ess: number, iterations: number): string {
  if (iterations < 4) return "fewer than four iterations";
  if (Number.isNaN(ess)) return "never moved";
  return ess < RELIABLE_ESS ? `ESS under ${RELIABLE_ESS}: run longer` : "";
}

export function summaryRows({ m, replicate, iterations }: Run, result: RunResult): SummaryRow[] {
  const { acceptance, acceptanceError, seconds } = result;
  return result.quantities.map(({ name, mean, sd, ess, essLow, essHigh, mcse }) => ({
    m,
    replicate,
    quantity: name,
    iterations,
    acceptance,
    mean,
    sd,
    ess,
    seconds,
    ess_low: essLow,
    ess_high: essHigh,
    mcse,
    acceptance_se: acceptanceError,
    note: noteOn(ess, iterations),
  }));
}

export function around(value: number, standardError: number): Interval {
  return { value, low: value - Z90 * standardError, high: value + Z90 * standardError };
}

export function scaled<T extends Interval>(interval: T, factor: number): T {
  return {
    ...interval,
    value: interval.value * factor,
    low: interval.low * factor,
    high: interval.high * factor,
  };
}

export function groupBy<T, K>(items: readonly T[], key: (item: T) => K): T[][] {
  return [...Map.groupBy(items, key).values()];
}

/** What an ESS is divided by. */
export type Effort = (row: SummaryRow) => number;
export const perIteration: Effort = (row) => row.iterations;
/** The paper's ESS*. */
export const perSample: Effort = (row) => row.iterations * row.m;
export const perSecond: Effort = (row) => row.seconds;

/** Pool replicates by averaging their asymptotic variances, which are what add up. */
export function pooledEfficiency(replicates: readonly SummaryRow[], effort: Effort): Point {
  const costs = replicates.map((row) => effort(row) / row.ess);
  const margins = replicates.map((row, i) => costs[i] * Math.log(row.ess_high / row.ess));
  const value = 1 / mean(costs), margin = Math.exp(Math.hypot(...margins) / sum(costs));
  return { m: replicates[0].m, value, low: value / margin, high: value * margin };
}

/** At each m, the efficiency of the slowest quantity. One that never moved counts as slowest. */
export function slowest(rows: readonly SummaryRow[], effort: Effort): Point[] {
  return groupBy(rows, (row) => row.m).map((runs) => {
    const points = groupBy(runs, (row) => row.quantity).map((replicates) =>
      pooledEfficiency(replicates, effort)
    );
    return best(points, ({ value }) => Number.isNaN(value) ? Infinity : -value);
  });
}

/** At each m, the geometric mean over quantities. They are correlated, so it keeps their mean margin. */
export function typical(rows: readonly SummaryRow[], effort: Effort): Point[] {
  return groupBy(rows, (row) => row.m).map((runs) => {
    const points = groupBy(runs, (row) => row.quantity).map((replicates) =>
      pooledEfficiency(replicates, effort)
    );
    const centre = (end: keyof Interval): number =>
      Math.exp(mean(points.map((point) => Math.log(point[end]))));
    return { m: runs[0].m, value: centre("value"), low: centre("low"), high: centre("high") };
  });
}

/** One row for each run. */
export function runsOf(rows: readonly SummaryRow[]): SummaryRow[] {
  return rows.filter((row) => row.quantity === rows[0].quantity);
}

export function acceptanceRates(rows: readonly SummaryRow[]): Point[] {
  return groupBy(runsOf(rows), (row) => row.m).map((runs) => ({
    m: runs[0].m,
    ...around(
      mean(runs.map((row) => row.acceptance)),
      Math.hypot(...runs.map((row) => row.acceptance_se)) / runs.length,
    ),
  }));
}

export function timingsOf(rows: readonly SummaryRow[]): { m: number; seconds: number }[] {
  return runsOf(rows).map(({ m, seconds, iterations }) => ({ m, seconds: seconds / iterations }));
}

/** The paper's ESS* = ESS/(nm) at each m, for the slowest quantity, with 90% intervals. */
export function essStar(rows: readonly SummaryRow[]): Point[] {
  return slowest(rows, perSample);
}
