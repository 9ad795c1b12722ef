import FFT from "fft.js";
import { InputError } from "../check.ts";
import { maximum, mean, variance } from "../numeric/arrays.ts";

/** An integrated autocorrelation time, and the last lag that went into it. */
export interface AutocorrelationTime {
  tau: number;
  lags: number;
}

/** More chains than this for each draw suggests a list of states, passed as a list of chains. */
const CHAINS_PER_DRAW = 2;

/** Autocovariances at every lag, with divisor n. */
function autocovariances(chain: Float64Array): Float64Array {
  const n = chain.length;
  const centre = mean(chain);
  const size = 2 ** Math.ceil(Math.log2(2 * n));
  const fft = new FFT(size);
  const signal = new Float64Array(size);
  const spectrum = new Float64Array(2 * size);
  for (let i = 0; i < n; i++) signal[i] = chain[i] - centre;
  fft.realTransform(spectrum, signal);
  for (let k = 0; k <= size / 2; k++) {
    const power = spectrum[2 * k] ** 2 + spectrum[2 * k + 1] ** 2;
    signal[k] = power;
    signal[(size - k) % size] = power;
  }
  // The power spectrum is real and even, so a second forward transform inverts it.
  fft.realTransform(spectrum, signal);
  return signal.subarray(0, n).map((_, lag) => spectrum[2 * lag] / (size * n));
}

/** Copies near unit scale, so that no square overflows. Undefined if a chain is stuck or not finite. */
function standardised(chains: readonly ArrayLike<number>[]): Float64Array[] | undefined {
  // Halving first keeps the differences finite.
  const origin = chains[0][0] / 2;
  const copies = chains.map((chain) => Float64Array.from(chain).map((value) => value / 2 - origin));
  if (copies.some((copy) => copy.every((value) => value === copy[0]))) return undefined;
  const scale = maximum(copies.map((copy) => maximum(copy.map(Math.abs))));
  if (!Number.isFinite(scale)) return undefined;
  return copies.map((copy) => copy.map((value) => value / scale));
}

function checkChains(chains: readonly ArrayLike<number>[]): void {
  const isChain = (chain: ArrayLike<number>): boolean => typeof chain?.length === "number";
  if (!Array.isArray(chains) || chains.length === 0 || !chains.every(isChain)) {
    throw new InputError(
      "ess takes an array of one or more chains; for a single chain write ess([chain]).",
    );
  }
  const { length } = chains[0];
  const other = chains.find((chain) => chain.length !== length);
  if (other) {
    throw new InputError(
      `The chains have ${length} and ${other.length} draws; cut them to one length.`,
    );
  }
}

/** Geyer's initial monotone sequence, on autocorrelations pooled across chains as Stan pools them. */
export function autocorrelationTime(chains: readonly ArrayLike<number>[]): AutocorrelationTime {
  checkChains(chains);
  const n = chains[0].length;
  const scaled = n < 4 ? undefined : standardised(chains);
  if (!scaled) return { tau: NaN, lags: 0 };
  const covariances = scaled.map(autocovariances);
  const pooled = (lag: number): number => mean(covariances.map((c) => c[lag]));
  const within = pooled(0) * n / (n - 1);
  const total = pooled(0) + (chains.length > 1 ? variance(scaled.map(mean)) : 0);
  const rho = (lag: number): number => lag === 0 ? 1 : 1 - (within - pooled(lag)) / total;

  let tau = -1;
  let ceiling = Infinity;
  let lag = 0;
  for (; lag < n - 5 && rho(lag) + rho(lag + 1) > 0; lag += 2) {
    ceiling = Math.min(ceiling, rho(lag) + rho(lag + 1));
    tau += 2 * ceiling;
  }
  tau += Math.max(0, rho(lag));
  return { tau: Math.max(tau, 1 / Math.log10(n * chains.length)), lags: lag };
}

/**
 * Stan's effective sample size for equally long chains, not split. It is NaN when a chain never
 * moves, holds a value that is not finite, or has fewer than four draws.
 */
export function ess(chains: readonly ArrayLike<number>[]): number {
  const { tau } = autocorrelationTime(chains);
  const draws = chains[0].length;
  if (draws > 0 && chains.length > CHAINS_PER_DRAW * draws) {
    console.warn(
      `ess was given ${chains.length} chains of ${draws} draws each. If these are the states of one chain, the result is wrong; pass one parameter at a time, as ess([states.map((x) => x[0])]).`,
    );
  }
  return chains.length * draws / tau;
}
