// The rows of summary.csv, and the efficiencies that follow from them.
// @ts-types="@types/d3-array"
import { group } from "d3-array";
import { best, mean, sum } from "../numeric/arrays.ts";
import { noteOn } from "./notes.ts";
import { isHighRhat, splitRhat } from "./rhat.ts";
import type { FinishedRun, LatentDraws, Run, RunResult } from "./run.ts";

/** One quantity of one run. The names, up to `rhat`, are the columns of summary.csv. */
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
  /** Why the run or its ess is not to be trusted; otherwise empty. */
  note: string;
  /** Split R-hat, over the halves of every replicate at this m. */
  rhat?: number;
  /** The thinned draws, when the sweep was asked to keep some. */
  draws?: number[];
  /** The log likelihood estimate at each draw. This and the next are the run's, and hidden from loops. */
  logLikelihoods?: number[];
  /** The latent states of each draw, when the sweep was asked to keep them. */
  latentDraws?: LatentDraws;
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

/** Not enumerable, so that a row's keys remain the columns of the table, and its draws. */
function withRunDraws(run: RunResult, row: SummaryRow): SummaryRow {
  for (const name of ["logLikelihoods", "latentDraws"] as const) {
    if (run[name]) Object.defineProperty(row, name, { value: run[name] });
  }
  return row;
}

function rowsOfReplicates(replicates: readonly FinishedRun[]): SummaryRow[] {
  const agreement = replicates[0].quantities.map((_, k) => {
    const results = replicates.map((run) => run.quantities[k]);
    const rhat = splitRhat(results.map(({ halves }) => halves));
    const leastEss = Math.min(...results.map(({ ess }) => ess));
    const highRhat = isHighRhat(rhat, leastEss, replicates.length);
    return { rhat, highRhat, replicates: replicates.length };
  });
  return replicates.flatMap((run) =>
    run.quantities.map((quantity, k) =>
      withRunDraws(run, {
        m: run.m,
        replicate: run.replicate,
        quantity: quantity.name,
        iterations: run.iterations,
        acceptance: run.acceptance,
        mean: quantity.mean,
        sd: quantity.sd,
        ess: quantity.ess,
        seconds: run.seconds,
        ess_low: quantity.essLow,
        ess_high: quantity.essHigh,
        mcse: quantity.mcse,
        acceptance_se: run.acceptanceError,
        note: noteOn(run, quantity, agreement[k]),
        rhat: agreement[k].rhat,
        ...quantity.draws && { draws: quantity.draws },
      })
    )
  );
}

/** The rows of a sweep's runs. Those at one m are replicates of each other. */
export function sweepRows(runs: readonly FinishedRun[]): SummaryRow[] {
  // A slip in the study is in all its runs, whichever of them showed it.
  const cautions = [...new Set(runs.flatMap((run) => run.cautions ?? []))];
  const cautioned = runs.map((run) => ({ ...run, cautions }));
  return groupBy(cautioned, (run) => run.m).flatMap(rowsOfReplicates);
}

/** The rows of one run, taken alone. */
export function summaryRows(run: Run, result: RunResult): SummaryRow[] {
  return sweepRows([{ ...run, ...result }]);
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
  return [...group(items, key).values()];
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
  const value = 1 / mean(costs);
  const margin = Math.exp(Math.hypot(...margins) / sum(costs));
  return { m: replicates[0].m, value, low: value / margin, high: value * margin };
}

/** For each m, a list of the quantities' efficiencies. */
function byQuantity(rows: readonly SummaryRow[], effort: Effort): Point[][] {
  return groupBy(rows, (row) => row.m).map((runs) => {
    const quantities = groupBy(runs, (row) => row.quantity);
    return quantities.map((replicates) => pooledEfficiency(replicates, effort));
  });
}

/** At each m, the efficiency of the slowest quantity. One that never moved counts as slowest. */
export function slowest(rows: readonly SummaryRow[], effort: Effort): Point[] {
  const slowness = ({ value }: Point): number => Number.isNaN(value) ? Infinity : -value;
  return byQuantity(rows, effort).map((points) => best(points, slowness));
}

/** At each m, the geometric mean over quantities. They are correlated, so it keeps their mean margin. */
export function typical(rows: readonly SummaryRow[], effort: Effort): Point[] {
  return byQuantity(rows, effort).map((points) => {
    const centre = (end: keyof Interval): number =>
      Math.exp(mean(points.map((point) => Math.log(point[end]))));
    return { m: points[0].m, value: centre("value"), low: centre("low"), high: centre("high") };
  });
}

/** One row for each run. */
export function runsOf(rows: readonly SummaryRow[]): SummaryRow[] {
  return rows.filter((row) => row.quantity === rows[0].quantity);
}

export function acceptanceRates(rows: readonly SummaryRow[]): Point[] {
  return groupBy(runsOf(rows), (row) => row.m).map((runs) => {
    const rate = mean(runs.map((row) => row.acceptance));
    const error = Math.hypot(...runs.map((row) => row.acceptance_se)) / runs.length;
    return { m: runs[0].m, ...around(rate, error) };
  });
}

/** The paper's ESS* = ESS/(nm) at each m, for the slowest quantity, with 90% intervals. */
export function essStar(rows: readonly SummaryRow[]): Point[] {
  return slowest(rows, perSample);
}
