// The law of the logit proposal's weights, out to values that a plain sample never meets.
import { inverse, Matrix } from "ml-matrix";
import { lawOf, type NoiseLaw } from "../../../lib/advice/noise_law.ts";
import {
  covariance,
  DEGREES,
  logConstantRatio,
  logitPseudodatum,
  modePseudodata,
  type Pseudodatum,
  trendAt,
} from "../../../lib/models/gp/definition.ts";
import { gaussianProcess } from "../../../lib/models/gp/fast.ts";
import { type Observation, prepareSurvey } from "../../../lib/models/gp/survey.ts";
import { dot, logMeanExp, sum } from "../../../lib/numeric/arrays.ts";
import { bulkNormals } from "../../../lib/numeric/bulk_normals.ts";
import { cholesky, logDeterminant } from "../../../lib/numeric/dense.ts";
import { softplus } from "../../../lib/numeric/special.ts";
import type { Rng } from "../../../lib/random/rng.ts";

/** As a share of the gap between the two centres. Any value is unbiased; 0.7 to 1 err least. */
const PUSH = 0.8;

/** The latent field's Gaussian law given pseudodata, whose precision is K⁻¹ + D. */
interface Conditional {
  centre: number[];
  /** L, where the precision is LLᵀ. */
  root: Matrix;
  logDeterminant: number;
  /** A field's squared distance from the centre, less the prior's part SᵀK⁻¹S. */
  penalty(field: Float64Array): number;
}

function conditional(data: Pseudodatum[], trend: number[], priorPrecision: Matrix): Conditional {
  const diagonal = data.map(({ precision }) => precision);
  const factor = cholesky(Matrix.diag(diagonal).add(priorPrecision), "K⁻¹ + D");
  const shift = data.map(({ pull, precision }, i) => pull - precision * trend[i]);
  const centre = factor.solve(Matrix.columnVector(shift)).to1DArray();
  const atZero = dot(centre, shift);
  return {
    centre,
    root: factor.lowerTriangularMatrix,
    logDeterminant: logDeterminant(factor),
    penalty(field): number {
      let total = atZero;
      for (let i = 0; i < field.length; i++) {
        total += field[i] * (diagonal[i] * field[i] - 2 * shift[i]);
      }
      return total;
    },
  };
}

/**
 * Fields drawn from the mode proposal, each with its log weight and the one that the logit proposal
 * would give it. The largest logit weights lie beyond the mode, on the side away from the logit
 * proposal's centre, so every other draw is pushed that way and the weights allow for the push.
 */
export function pairedLogWeights(
  survey: readonly Observation[],
  theta: readonly number[],
  draws: number,
  rng: Rng,
): { mode: Float64Array; logit: Float64Array } {
  const { sites, logChoose } = prepareSurvey(survey);
  const size = sites.length;
  const trend = sites.map((site) => trendAt(theta, site));
  const prior = cholesky(covariance(theta, sites), "K");
  const priorPrecision = prior.solve(Matrix.eye(size));
  const given = (data: Pseudodatum[]): Conditional => conditional(data, trend, priorPrecision);
  const fit = (data: Pseudodatum[]): number[] => given(data).centre.map((s, i) => s + trend[i]);
  const logit = given(sites.map(logitPseudodatum));
  const mode = given(modePseudodata(sites, fit));
  // L⁻ᵀz has the mode proposal's covariance. It is triangular, so each row starts at the diagonal.
  const rows = inverse(mode.root).transpose().to2DArray().map((row) => Float64Array.from(row));
  const constant = logChoose - logDeterminant(prior) / 2;
  const nu = DEGREES.logit;
  const logitConstant = logConstantRatio(nu, size) - logit.logDeterminant / 2;
  const away = mode.centre.map((s, i) => PUSH * (s - logit.centre[i]));
  const push = Matrix.rowVector(away).mmul(mode.root).to1DArray();
  const pushSize = dot(push, push);

  const normals = bulkNormals(size);
  normals.keyFrom(rng);
  const field = new Float64Array(size);
  const logs = { mode: new Float64Array(draws), logit: new Float64Array(draws) };
  for (let draw = 0; draw < draws; draw++) {
    const z = normals.next();
    if (draw % 2 === 1) {
      for (let i = 0; i < size; i++) z[i] += push[i];
    }
    let logLikelihood = 0;
    for (let i = 0; i < size; i++) {
      const row = rows[i];
      let value = mode.centre[i];
      for (let j = i; j < size; j++) value += row[j] * z[j];
      field[i] = value;
      const eta = trend[i] + value;
      logLikelihood += sites[i].successes * eta - sites[i].trials * softplus(eta);
    }
    const modeRadius = dot(z, z);
    const priorRadius = modeRadius - mode.penalty(field);
    const logitRadius = priorRadius + logit.penalty(field);
    const logJoint = constant + logLikelihood - priorRadius / 2;
    const logMixture = softplus(dot(z, push) - pushSize / 2) - Math.LN2;
    logs.mode[draw] = logJoint + (modeRadius - mode.logDeterminant) / 2 - logMixture;
    logs.logit[draw] = logJoint + logitConstant + (nu + size) / 2 * Math.log1p(logitRadius / nu);
  }
  return logs;
}

/** Values of W, each with its chance. */
export interface WeightedSample {
  values: Float64Array;
  chances: Float64Array;
}

/**
 * A plain sample shows the small weights, and a size-biased one the large. Between them they expect
 * n₁ + n₂w draws for each unit of chance at w, so each draw counts for the inverse of that.
 */
export function pooledSample(plain: Float64Array, sizeBiased: WeightedSample): WeightedSample {
  const biasedCount = sizeBiased.values.length;
  const expected = (w: number): number => plain.length + biasedCount * w;
  const plainChances = plain.map((w) => 1 / expected(w));
  const biasedChances = sizeBiased.values.map((w, i) => {
    return biasedCount * sizeBiased.chances[i] / expected(w);
  });
  return {
    values: Float64Array.from([...plain, ...sizeBiased.values]),
    chances: Float64Array.from([...plainChances, ...biasedChances]),
  };
}

export interface WeightLaw {
  law: NoiseLaw;
  /** What the pooled chances add to. It is 1, within Monte Carlo error, if the two samples agree. */
  totalChance: number;
}

/**
 * The law of one logit weight over its mean, from `draws` fields of each proposal. Weighted by the
 * mode weight, the mode proposal's fields follow the field's posterior, and under that posterior the
 * logit weight has its size-biased law.
 */
export function logitWeightLaw(
  survey: readonly Observation[],
  theta: readonly number[],
  draws: number,
  rng: Rng,
): WeightLaw {
  const paired = pairedLogWeights(survey, theta, draws, rng);
  const logLikelihood = logMeanExp(paired.mode);
  const relative = (log: number): number => Math.exp(log - logLikelihood);
  const plain = gaussianProcess(survey).logWeights([...theta], draws, rng);
  const { values, chances } = pooledSample(Float64Array.from(plain, relative), {
    values: paired.logit.map(relative),
    chances: paired.mode.map((log) => relative(log) / draws),
  });
  return { law: lawOf(values, chances), totalChance: sum(chances) };
}
