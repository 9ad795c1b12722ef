import jStat from "jstat";

export const logGamma: (x: number) => number = jStat.gammaln;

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
