// Log densities for a model's observations. An impossible observation gives −∞, and an impossible
// parameter is refused. jStat's own densities underflow, so only its log gamma is used.
import { logChoose, logFactorial, logGamma, logGammaRise, softplus } from "../numeric/special.ts";
import {
  checkAboveZero,
  checkNegativeBinomial,
  checkNotNegative,
  checkNumber,
  checkProbability,
  checkWhole,
  type NegativeBinomial,
  refuseArgument,
} from "../random/arguments.ts";

const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

/** count × log, where 0 × ∞ is 0. */
function timesLog(count: number, log: number): number {
  return count === 0 ? 0 : count * log;
}

function normal(x: number, mean: number, sd: number): number {
  checkNumber("logDensity.normal's observation", x);
  checkNumber("logDensity.normal's mean", mean);
  checkNotNegative("logDensity.normal's sd", sd);
  if (sd === 0) return x === mean ? Infinity : -Infinity;
  if (sd === Infinity) return -Infinity;
  const standard = (x - mean) / sd;
  return -standard * standard / 2 - Math.log(sd) - LOG_ROOT_TWO_PI;
}

function logNormal(x: number, meanLog: number, sdLog: number): number {
  checkNumber("logDensity.logNormal's observation", x);
  checkNumber("logDensity.logNormal's mean of the log", meanLog);
  checkNotNegative("logDensity.logNormal's sd of the log", sdLog);
  if (x <= 0) return -Infinity;
  const log = Math.log(x);
  return normal(log, meanLog, sdLog) - log;
}

function studentT(x: number, degrees: number, location: number = 0, scale: number = 1): number {
  checkNumber("logDensity.studentT's observation", x);
  checkAboveZero("logDensity.studentT's number of degrees of freedom", degrees);
  checkNumber("logDensity.studentT's location", location);
  checkAboveZero("logDensity.studentT's scale", scale);
  const logRoot = Math.log(degrees) / 2 + Math.log(scale);
  const logSquare = 2 * (Math.log(Math.abs(x - location)) - logRoot);
  const constant = logGammaRise(degrees / 2, 0.5) - logRoot - Math.log(Math.PI) / 2;
  return constant - (degrees + 1) / 2 * softplus(logSquare);
}

function gamma(x: number, shape: number, rate: number): number {
  checkNumber("logDensity.gamma's observation", x);
  checkAboveZero("logDensity.gamma's shape", shape);
  checkNotNegative("logDensity.gamma's rate", rate);
  if (x < 0 || x === Infinity || rate === Infinity) return -Infinity;
  const constant = shape * Math.log(rate) - logGamma(shape);
  return constant + timesLog(shape - 1, Math.log(x)) - rate * x;
}

function exponential(x: number, rate: number): number {
  checkNumber("logDensity.exponential's observation", x);
  checkNotNegative("logDensity.exponential's rate", rate);
  if (x < 0 || x === Infinity || rate === Infinity) return -Infinity;
  return Math.log(rate) - rate * x;
}

function beta(x: number, a: number, b: number): number {
  checkNumber("logDensity.beta's observation", x);
  checkAboveZero("logDensity.beta's a", a);
  checkAboveZero("logDensity.beta's b", b);
  if (x < 0 || x > 1) return -Infinity;
  const smaller = Math.min(a, b);
  const constant = logGammaRise(Math.max(a, b), smaller) - logGamma(smaller);
  return constant + timesLog(a - 1, Math.log(x)) + timesLog(b - 1, Math.log1p(-x));
}

function checkCounts(count: number, trials: number): void {
  checkWhole("A binomial count", count);
  if (Number.isInteger(trials) && trials >= 0) return;
  refuseArgument("A binomial's number of trials", trials, "a whole number, 0 or more");
}

function binomial(count: number, trials: number, probability: number): number {
  checkCounts(count, trials);
  checkProbability("logDensity.binomial's probability", probability);
  if (count < 0 || count > trials) return -Infinity;
  const successes = timesLog(count, Math.log(probability));
  return logChoose(trials, count) + successes + timesLog(trials - count, Math.log1p(-probability));
}

function binomialLogit(count: number, trials: number, logit: number): number {
  checkCounts(count, trials);
  checkNumber("logDensity.binomialLogit's logit", logit);
  if (count < 0 || count > trials) return -Infinity;
  const size = Math.abs(logit);
  const unlikely = logit > 0 ? trials - count : count;
  const odds = Math.exp(-size);
  // log1p takes twice as long as log, and is needed only for small odds.
  const logOfTotal = size < 8 ? Math.log(1 + odds) : Math.log1p(odds);
  return logChoose(trials, count) - timesLog(unlikely, size) - trials * logOfTotal;
}

function poisson(count: number, mean: number): number {
  checkWhole("logDensity.poisson's count", count);
  checkNotNegative("logDensity.poisson's mean", mean);
  if (count < 0 || mean === Infinity) return -Infinity;
  return timesLog(count, Math.log(mean)) - mean - logFactorial(count);
}

function negativeBinomial(count: number, law: NegativeBinomial): number {
  checkWhole("logDensity.negativeBinomial's count", count);
  checkNegativeBinomial(law);
  const { mean, size } = law;
  if (count < 0 || mean === Infinity) return -Infinity;
  const logOdds = Math.log(mean) - Math.log(size);
  const ways = logGammaRise(size, count) - logFactorial(count);
  return ways - timesLog(count, softplus(-logOdds)) - size * softplus(logOdds);
}

/** Each takes the observation and then the parameters, and keeps every constant. */
export interface LogDensities {
  normal(x: number, mean: number, sd: number): number;
  logNormal(x: number, meanLog: number, sdLog: number): number;
  studentT(x: number, degrees: number, location?: number, scale?: number): number;
  gamma(x: number, shape: number, rate: number): number;
  exponential(x: number, rate: number): number;
  beta(x: number, a: number, b: number): number;
  binomial(count: number, trials: number, probability: number): number;
  /** By the log odds, which stays accurate where the probability would round to 0 or 1. */
  binomialLogit(count: number, trials: number, logit: number): number;
  poisson(count: number, mean: number): number;
  negativeBinomial(count: number, law: NegativeBinomial): number;
}

export const logDensity: LogDensities = {
  normal,
  logNormal,
  studentT,
  gamma,
  exponential,
  beta,
  binomial,
  binomialLogit,
  poisson,
  negativeBinomial,
};
