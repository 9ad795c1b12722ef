// A summary of a series that stays small however long the series grows.
import { mean, sum, times, variance } from "../numeric/arrays.ts";
import { studentQuantile } from "../numeric/special.ts";
import { autocorrelationTime } from "./ess.ts";

export const MAX_BLOCKS = 16_384;
const GROUPS = 20;

/** Sums over consecutive blocks, of values less an origin that spares the squares from cancelling. */
export interface Blocks {
  /** The length that the series will reach. */
  length: number;
  size: number;
  origin: number;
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

export function emptyBlocks(length: number, maxBlocks: number = MAX_BLOCKS): Blocks {
  const size = Math.ceil(length / maxBlocks), count = Math.ceil(length / size);
  return {
    length,
    size,
    origin: 0,
    sums: new Float64Array(count),
    squares: new Float64Array(count),
  };
}

export function record(blocks: Blocks, index: number, value: number): void {
  if (index === 0) blocks.origin = value;
  const block = Math.floor(index / blocks.size), shifted = value - blocks.origin;
  blocks.sums[block] += shifted;
  blocks.squares[block] += shifted * shifted;
}

/**
 * The standard error of log ESS. The variance and the lag-window estimate of V are both means of
 * one term per block, so the log of their ratio is linearised and given a batch-means error.
 */
function logEssError(means: Float64Array, spreads: Float64Array, lags: number): number {
  const n = means.length, centre = mean(means), running = new Float64Array(n + 1);
  means.forEach((value, i) => running[i + 1] = running[i] + value - centre);
  const products = means.map((value, i) =>
    (value - centre) * (running[Math.min(n, i + lags + 1)] - running[Math.max(0, i - lags)])
  );
  const spread = mean(spreads), product = mean(products);
  const influence = spreads.map((value, i) => value / spread - products[i] / product);
  const edge = (group: number): number => Math.floor(group * n / GROUPS);
  const batches = times(GROUPS, (group) => mean(influence.subarray(edge(group), edge(group + 1))));
  // Batches shorter than the lag window are correlated, so normal theory sets a floor.
  return Math.max(
    Math.sqrt(variance(batches) / GROUPS),
    lags > n / GROUPS / 2 ? Math.sqrt(4 * lags / n) : 0,
  );
}

function marginOf(logError: number): number {
  return Math.exp(studentQuantile(0.95, GROUPS - 1) * logError);
}

/** Summarise the series so far, `seen` values long. The ESS is that of every value, unthinned. */
export function summarise(
  { length, size, origin, sums, squares }: Blocks,
  seen: number = length,
): SeriesSummary {
  const centre = sum(sums) / seen,
    spread = Math.max(0, sum(squares) - seen * centre ** 2) / (seen - 1);
  const whole = Math.floor(seen / size),
    means = sums.subarray(0, whole).map((total) => total / size);
  const { tau, lags } = autocorrelationTime([means]);
  const ess = Math.min(seen * spread / (size * variance(means) * tau), seen * Math.log10(seen));
  const spreads = means.map((value, i) => squares[i] / size - 2 * centre * value + centre ** 2);
  const margin = marginOf(logEssError(means, spreads, lags));
  return {
    mean: origin + centre,
    sd: Math.sqrt(spread),
    mcse: Math.sqrt(spread / ess),
    ess,
    essLow: ess / margin,
    essHigh: ess * margin,
  };
}

function blocksOf(values: ArrayLike<number>, maxBlocks: number): Blocks {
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
  const { size, sums } = blocksOf(values, MAX_BLOCKS);
  const means = sums.subarray(0, Math.floor(values.length / size)).map((total) => total / size);
  const { tau, lags } = autocorrelationTime([means]), value = size * variance(means) * tau;
  const margin = marginOf(logEssError(means, means.map(() => 1), lags));
  return { value, low: value / margin, high: value * margin };
}

/** The means of at most `count` consecutive stretches, with their lengths. */
export function coarseMeans(
  { length, size, origin, sums }: Blocks,
  count: number,
): { lengths: number[]; means: number[] } {
  const merged = Math.ceil(sums.length / count);
  const lengths = times(
    Math.ceil(sums.length / merged),
    (i) => Math.min(merged * size, length - i * merged * size),
  );
  return {
    lengths,
    means: lengths.map((n, i) => origin + sum(sums.subarray(i * merged, (i + 1) * merged)) / n),
  };
}
