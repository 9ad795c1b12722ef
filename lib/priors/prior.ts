// The priors that a study can declare. Each density is written for the free coordinate z, Jacobian
// included and constants dropped, so it stays exact where the natural value would underflow.
import { checkPositive, InputError, shown } from "../check.ts";
import { softplus } from "../numeric/special.ts";
import { LARGEST_LOG, type Scale, scaleBetween } from "./scale.ts";

/** The law of one real parameter. */
export interface Law {
  scale: Scale;
  logDensity(z: number): number;
  /** The z at which `logDensity` peaks, if it does. */
  peak: number;
}

/** A registered symbol, since a study may have imported another copy of the library. */
export const DECLARED: unique symbol = Symbol.for("pseudo-marginal.prior");

/** What a function of `prior` makes. T is the type of the parameter. */
export interface Prior<T = number> {
  readonly [DECLARED]: Law | { value: T };
}

export function isPrior(value: unknown): value is Prior<unknown> {
  return typeof value === "object" && value !== null && DECLARED in value;
}

const REAL = scaleBetween(-Infinity, Infinity);
const POSITIVE = scaleBetween(0, Infinity);
const UNIT = scaleBetween(0, 1);

function declared(scale: Scale, peak: number, logDensity: Law["logDensity"]): Prior {
  return { [DECLARED]: { scale, peak, logDensity } };
}

function checkFinite(name: string, value: number): void {
  if (Number.isFinite(value)) return;
  const given = shown(value);
  throw new InputError(`${name} is ${given}; use a finite number.`);
}

/** BUGS and Stan give these priors a location, which would be read here as the scale. */
function checkAlone(usage: string, others: readonly unknown[]): void {
  if (others.length === 0) return;
  throw new InputError(`${usage} takes one number; it begins at 0, and has no location.`);
}

function normal(mean: number, sd: number): Prior {
  checkFinite("prior.normal's mean", mean);
  checkPositive("prior.normal's sd", sd);
  return declared(REAL, mean, (z) => -(((z - mean) / sd) ** 2) / 2);
}

function studentT(degrees: number, location: number = 0, scale: number = 1): Prior {
  checkPositive("prior.studentT's number of degrees of freedom", degrees);
  checkFinite("prior.studentT's location", location);
  checkPositive("prior.studentT's scale", scale);
  const power = (degrees + 1) / 2;
  return declared(REAL, location, (z) => {
    const standard = (z - location) / scale;
    return -power * Math.log1p(standard * standard / degrees);
  });
}

function logNormal(meanLog: number, sdLog: number): Prior {
  checkFinite("prior.logNormal's mean of the log", meanLog);
  checkPositive("prior.logNormal's sd of the log", sdLog);
  return declared(POSITIVE, meanLog, (z) => -(((z - meanLog) / sdLog) ** 2) / 2);
}

function halfNormal(sd: number, ...others: never[]): Prior {
  checkAlone("prior.halfNormal(sd)", others);
  checkPositive("prior.halfNormal's sd", sd);
  const peak = Math.log(sd);
  return declared(POSITIVE, peak, (z) => z - Math.exp(2 * (z - peak)) / 2);
}

function halfCauchy(scale: number, ...others: never[]): Prior {
  checkAlone("prior.halfCauchy(scale)", others);
  checkPositive("prior.halfCauchy's scale", scale);
  const peak = Math.log(scale);
  return declared(POSITIVE, peak, (z) => z - softplus(2 * (z - peak)));
}

function gamma(shape: number, rate: number): Prior {
  checkPositive("prior.gamma's shape", shape);
  checkPositive("prior.gamma's rate", rate);
  const peak = Math.log(shape) - Math.log(rate);
  return declared(POSITIVE, peak, (z) => shape * (z - peak - Math.expm1(z - peak)));
}

function inverseGamma(shape: number, scale: number): Prior {
  checkPositive("prior.inverseGamma's shape", shape);
  checkPositive("prior.inverseGamma's scale", scale);
  const peak = Math.log(scale) - Math.log(shape);
  return declared(POSITIVE, peak, (z) => shape * (peak - z - Math.expm1(peak - z)));
}

function exponential(rate: number, ...others: never[]): Prior {
  checkAlone("prior.exponential(rate)", others);
  checkPositive("prior.exponential's rate", rate);
  return gamma(1, rate);
}

function beta(a: number, b: number): Prior {
  checkPositive("prior.beta's a", a);
  checkPositive("prior.beta's b", b);
  return declared(UNIT, Math.log(a / b), (z) => -a * softplus(-z) - b * softplus(z));
}

function flat(low: number = -Infinity, high: number = Infinity): Prior {
  if (!(typeof low === "number" && typeof high === "number" && low < high)) {
    const bounds = shown(low) + " and " + shown(high);
    throw new InputError(`A prior's bounds are ${bounds}; give two numbers, the lower first.`);
  }
  const scale = scaleBetween(low, high);
  const hasOneBound = Number.isFinite(low) !== Number.isFinite(high);
  // Further out the natural value stops growing, so no likelihood could offset the Jacobian.
  const end = hasOneBound ? LARGEST_LOG : Infinity;
  return declared(scale, 0, (z) => z > end ? -Infinity : scale.logJacobian(z));
}

function uniform(low: number, high: number): Prior {
  checkFinite("prior.uniform's lower bound", low);
  checkFinite("prior.uniform's upper bound", high);
  return flat(low, high);
}

function fixed<T>(value: T): Prior<T> {
  if (value === undefined || Number.isNaN(value)) {
    throw new InputError(`prior.fixed's value is ${value}; give the constant, such as 1.`);
  }
  return { [DECLARED]: { value } };
}

/** The families of prior, for a study's `priors`. docs/models.md lists their densities. */
export interface PriorFamilies {
  /** By its standard deviation, not its variance or precision. */
  normal(mean: number, sd: number): Prior;
  studentT(degrees: number, location?: number, scale?: number): Prior;
  logNormal(meanLog: number, sdLog: number): Prior;
  halfNormal(sd: number): Prior;
  halfCauchy(scale: number): Prior;
  /** Its mean is shape / rate. */
  gamma(shape: number, rate: number): Prior;
  /** The law of 1/x, where x is gamma with this shape, and `scale` as its rate. */
  inverseGamma(shape: number, scale: number): Prior;
  exponential(rate: number): Prior;
  beta(a: number, b: number): Prior;
  uniform(low: number, high: number): Prior;
  /** A constant density between bounds that may be infinite, as they are by default. */
  flat(low?: number, high?: number): Prior;
  /** A constant, which the model receives with the parameters. */
  fixed<T>(value: T): Prior<T>;
}

export const prior: PriorFamilies = {
  normal,
  studentT,
  logNormal,
  halfNormal,
  halfCauchy,
  gamma,
  inverseGamma,
  exponential,
  beta,
  uniform,
  flat,
  fixed,
};
