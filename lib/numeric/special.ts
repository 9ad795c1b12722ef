import jStat from "jstat";

/** jStat's log gamma overflows below this, where Γ(x) is 1/x to every digit. */
const NEAR_ZERO = 1e-290;

export function logGamma(x: number): number {
  return x < NEAR_ZERO ? -Math.log(x) : jStat.gammaln(x);
}

export function normalCdf(x: number): number {
  return jStat.normal.cdf(x, 0, 1);
}

export function studentQuantile(p: number, degrees: number): number {
  return jStat.studentt.inv(p, degrees);
}

export function chiSquareTail(x: number, degrees: number): number {
  return 1 - jStat.chisquare.cdf(x, degrees);
}

export function logistic(x: number): number {
  return 1 / (1 + Math.exp(-x));
}

/** log(1 + eˣ), without overflow. */
export function softplus(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

/** From here on, two terms of Stirling's series are good to 10⁻¹³. */
const STIRLING_FROM = 100;

function stirlingRemainder(x: number): number {
  return (1 - 1 / (30 * x * x)) / (12 * x);
}

/** log Γ(x + step) − log Γ(x), without the cancellation that a huge x would cause. */
export function logGammaRise(x: number, step: number): number {
  if (x < STIRLING_FROM) return logGamma(x + step) - logGamma(x);
  const leading = (x - 0.5) * Math.log1p(step / x) + step * (Math.log(x + step) - 1);
  return leading + stirlingRemainder(x + step) - stirlingRemainder(x);
}

const LOG_FACTORIALS = new Float64Array(2048);
for (let k = 2; k < LOG_FACTORIALS.length; k++) {
  LOG_FACTORIALS[k] = LOG_FACTORIALS[k - 1] + Math.log(k);
}

export function logFactorial(count: number): number {
  return count < LOG_FACTORIALS.length ? LOG_FACTORIALS[count] : logGamma(count + 1);
}

/** The log of the binomial coefficient, for whole numbers with 0 ≤ k ≤ n. */
export function logChoose(n: number, k: number): number {
  if (n < LOG_FACTORIALS.length) {
    return LOG_FACTORIALS[n] - LOG_FACTORIALS[k] - LOG_FACTORIALS[n - k];
  }
  const fewer = Math.min(k, n - k);
  return logGammaRise(n - fewer + 1, fewer) - logFactorial(fewer);
}
