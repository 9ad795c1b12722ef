// A summary of a series that stays small however long the series grows.
import { mean, sum, times, variance } from "../numeric/arrays.ts";
import { studentQuantile } from "../numeric/special.ts";
import { autocorrelationTime } from "./ess.ts";
import type { Halves } from "./rhat.ts";

export const MAX_BLOCKS = 16_384;
const GROUPS = 20;

/** Units are powers of 2²⁰⁰, so that ordinary values have unit 1 and a change of unit is exact. */
const UNIT_BITS = 200;
const MAX_UNIT_BITS = 1000;

/** Sums over consecutive blocks of (value − origin)/unit, whose squares neither cancel nor overflow. */
export interface Blocks {
  /** The length that the series will reach. */
  length: number;
  size: number;
  origin: number;
  unit: number;
  /** The furthest that a value has been from the origin. */
  reach: number;
  sums: Float64Array;
  squares: Float64Array;
}

export interface SeriesSummary {
  mean: number;
  sd: number;
  /** The Monte Carlo standard error of the mean. */
  mcse: number;
  ess: number;
  /** The ends of a 90% interval for the ESS. */
  essLow: number;
  essHigh: number;
}

/** The means of consecutive stretches of a series, with their lengths. */
export interface Stretches {
  lengths: number[];
  means: number[];
}

export function emptyBlocks(length: number, maxBlocks: number = MAX_BLOCKS): Blocks {
  const size = Math.ceil(length / maxBlocks);
  const count = Math.ceil(length / size);
  const sums = new Float64Array(count);
  const squares = new Float64Array(count);
  return { length, size, origin: 0, unit: 1, reach: 0, sums, squares };
}

/** The same sums with room for a longer series. Blocks can only be merged whole. */
export function lengthenedBlocks(blocks: Blocks, length: number): Blocks {
  const merged = Math.ceil(length / MAX_BLOCKS / blocks.size);
  const size = merged * blocks.size;
  const regrouped = (totals: Float64Array): Float64Array =>
    new Float64Array(Math.ceil(length / size)).map((_, i) =>
      sum(totals.subarray(i * merged, (i + 1) * merged))
    );
  const { sums, squares } = blocks;
  return { ...blocks, length, size, sums: regrouped(sums), squares: regrouped(squares) };
}

function extendReach(blocks: Blocks, distance: number): void {
  blocks.reach = Math.min(distance, Number.MAX_VALUE);
  const bits = UNIT_BITS * Math.round(Math.log2(blocks.reach) / UNIT_BITS);
  const unit = 2 ** Math.max(-MAX_UNIT_BITS, Math.min(bits, MAX_UNIT_BITS));
  if (unit === blocks.unit) return;
  const factor = blocks.unit / unit;
  blocks.sums = blocks.sums.map((total) => total * factor);
  blocks.squares = blocks.squares.map((total) => total * factor * factor);
  blocks.unit = unit;
}

export function record(blocks: Blocks, index: number, value: number): void {
  if (index === 0) blocks.origin = value;
  const distance = Math.abs(value - blocks.origin);
  if (distance > blocks.reach) extendReach(blocks, distance);
  const block = Math.floor(index / blocks.size);
  const shifted = value / blocks.unit - blocks.origin / blocks.unit;
  blocks.sums[block] += shifted;
  blocks.squares[block] += shifted * shifted;
}

/**
 * The standard error of log ESS. The variance and the lag-window estimate of V are both means of
 * one term per block, so the log of their ratio is linearised and given a batch-means error.
 */
function logEssError(means: Float64Array, spreads: Float64Array, lags: number): number {
  const n = means.length;
  const centre = mean(means);
  const running = new Float64Array(n + 1);
  for (let i = 0; i < n; i++) running[i + 1] = running[i] + means[i] - centre;
  const products = means.map((value, i) => {
    const window = running[Math.min(n, i + lags + 1)] - running[Math.max(0, i - lags)];
    return (value - centre) * window;
  });
  const spread = mean(spreads);
  const product = mean(products);
  const influence = spreads.map((value, i) => value / spread - products[i] / product);
  const edge = (group: number): number => Math.floor(group * n / GROUPS);
  const batches = times(GROUPS, (group) => mean(influence.subarray(edge(group), edge(group + 1))));
  // Batches shorter than the lag window are correlated, so normal theory sets a floor.
  const floor = lags > n / GROUPS / 2 ? Math.sqrt(4 * lags / n) : 0;
  return Math.max(Math.sqrt(variance(batches) / GROUPS), floor);
}

function marginOf(logError: number): number {
  return Math.exp(studentQuantile(0.95, GROUPS - 1) * logError);
}

/** The mean and variance of `count` values, from their blocks' sums. */
function moments(
  sums: Float64Array,
  squares: Float64Array,
  count: number,
): { centre: number; spread: number } {
  const centre = sum(sums) / count;
  const spread = Math.max(0, sum(squares) - count * centre ** 2) / (count - 1);
  return { centre, spread };
}

function wholeBlockMeans({ size, sums }: Blocks, seen: number): Float64Array {
  return sums.subarray(0, Math.floor(seen / size)).map((total) => total / size);
}

function inOwnUnits({ origin, unit }: Blocks, shifted: number): number {
  return (origin / unit + shifted) * unit;
}

/** Summarise the series so far, `seen` values long. The ESS is that of every value, unthinned. */
export function summarise(blocks: Blocks, seen: number = blocks.length): SeriesSummary {
  const { size, unit, sums, squares } = blocks;
  const { centre, spread } = moments(sums, squares, seen);
  const means = wholeBlockMeans(blocks, seen);
  const { tau, lags } = autocorrelationTime([means]);
  const ess = Math.min(seen * spread / (size * variance(means) * tau), seen * Math.log10(seen));
  const spreads = means.map((value, i) => squares[i] / size - 2 * centre * value + centre ** 2);
  const margin = marginOf(logEssError(means, spreads, lags));
  return {
    mean: inOwnUnits(blocks, centre),
    sd: unit * Math.sqrt(spread),
    mcse: unit * Math.sqrt(spread / ess),
    ess,
    essLow: ess / margin,
    essHigh: ess * margin,
  };
}

/** The first and the last half of the whole blocks. An odd one in the middle is left out. */
export function halvesOf(blocks: Blocks, seen: number = blocks.length): Halves {
  const whole = Math.floor(seen / blocks.size);
  const count = Math.floor(whole / 2);
  const length = count * blocks.size;
  const halves = [0, whole - count].map((first) => {
    const within = (totals: Float64Array): Float64Array => totals.subarray(first, first + count);
    return moments(within(blocks.sums), within(blocks.squares), length);
  });
  return {
    length,
    means: halves.map(({ centre }) => inOwnUnits(blocks, centre)),
    sds: halves.map(({ spread }) => blocks.unit * Math.sqrt(spread)),
  };
}

function blocksOf(values: ArrayLike<number>, maxBlocks: number = MAX_BLOCKS): Blocks {
  const blocks = emptyBlocks(values.length, maxBlocks);
  for (let i = 0; i < values.length; i++) record(blocks, i, values[i]);
  return blocks;
}

/** The summary of a series that is held whole. */
export function summariseSeries(
  values: ArrayLike<number>,
  maxBlocks: number = MAX_BLOCKS,
): SeriesSummary {
  return summarise(blocksOf(values, maxBlocks));
}

/** V, the limit of n × the variance of the series' mean, with a 90% interval. */
export function asymptoticVariance(
  values: ArrayLike<number>,
): { value: number; low: number; high: number } {
  const blocks = blocksOf(values);
  const means = wholeBlockMeans(blocks, values.length);
  const { tau, lags } = autocorrelationTime([means]);
  const value = blocks.size * variance(means) * tau * blocks.unit ** 2;
  const margin = marginOf(logEssError(means, means.map(() => 1), lags));
  return { value, low: value / margin, high: value * margin };
}

/** The series so far, `seen` values long, in at most `count` stretches. */
export function coarseMeans(
  blocks: Blocks,
  count: number,
  seen: number = blocks.length,
): Stretches {
  const used = Math.ceil(seen / blocks.size);
  const merged = Math.max(1, Math.ceil(used / count));
  const span = merged * blocks.size;
  const lengths = times(Math.ceil(used / merged), (i) => Math.min(span, seen - i * span));
  const means = lengths.map((length, i) => {
    const total = sum(blocks.sums.subarray(i * merged, (i + 1) * merged));
    return inOwnUnits(blocks, total / length);
  });
  return { lengths, means };
}

/** The means without a last stretch that is shorter, and so noisier, than the others. */
export function evenMeans({ lengths, means }: Stretches): number[] {
  return means.filter((_, i) => lengths[i] === lengths[0]);
}
