// Draws with parameters, in the order that `logDensity` and `prior` take them. The stream comes last.
import {
  checkAboveZero,
  checkNegativeBinomial,
  checkNotNegative,
  checkNumber,
  checkStream,
  type NegativeBinomial,
  refuseArgument,
} from "./arguments.ts";
import { binomial, gamma as unitGamma, poisson } from "./distributions.ts";
import type { Rng } from "./rng.ts";

function normal(mean: number, sd: number, rng: Rng): number {
  checkNumber("draw.normal's mean", mean);
  checkNotNegative("draw.normal's sd", sd);
  checkStream(rng, "draw.normal(mean, sd, rng)");
  return mean + sd * rng.normal();
}

function uniform(low: number, high: number, rng: Rng): number {
  checkNumber("draw.uniform's lower bound", low);
  if (!(high >= low)) refuseArgument("draw.uniform's upper bound", high, low + " or more");
  checkStream(rng, "draw.uniform(low, high, rng)");
  return low + (high - low) * rng.uniform();
}

function exponential(rate: number, rng: Rng): number {
  checkNotNegative("draw.exponential's rate", rate);
  checkStream(rng, "draw.exponential(rate, rng)");
  return rng.exponential() / rate;
}

function gamma(shape: number, rate: number, rng: Rng): number {
  checkStream(rng, "draw.gamma(shape, rate, rng)");
  checkAboveZero("draw.gamma's rate", rate);
  return unitGamma(shape, rng) / rate;
}

/** With a tiny shape the draw itself underflows, but its log does not. */
function logOfGamma(shape: number, rng: Rng): number {
  return Math.log(unitGamma(shape + 1, rng)) - rng.exponential() / shape;
}

function beta(a: number, b: number, rng: Rng): number {
  checkAboveZero("draw.beta's a", a);
  checkAboveZero("draw.beta's b", b);
  checkStream(rng, "draw.beta(a, b, rng)");
  const logOdds = logOfGamma(a, rng) - logOfGamma(b, rng);
  return 1 / (1 + Math.exp(-logOdds));
}

function negativeBinomial(law: NegativeBinomial, rng: Rng): number {
  checkNegativeBinomial(law);
  checkStream(rng, "draw.negativeBinomial({ mean, size }, rng)");
  const frailty = unitGamma(law.size, rng) / law.size;
  return poisson(law.mean * frailty, rng);
}

/** One random number from each of the usual laws. */
export interface Draws {
  normal(mean: number, sd: number, rng: Rng): number;
  uniform(low: number, high: number, rng: Rng): number;
  exponential(rate: number, rng: Rng): number;
  /** Its mean is shape / rate. */
  gamma(shape: number, rate: number, rng: Rng): number;
  beta(a: number, b: number, rng: Rng): number;
  binomial(trials: number, probability: number, rng: Rng): number;
  poisson(mean: number, rng: Rng): number;
  negativeBinomial(law: NegativeBinomial, rng: Rng): number;
}

export const draw: Draws = {
  normal,
  uniform,
  exponential,
  gamma,
  beta,
  binomial,
  poisson,
  negativeBinomial,
};
