import { checkChoice, checkM, InputError, MAX_M } from "../../check.ts";
import type { Model } from "../../mcmc/average.ts";
import { roundUp, workspace } from "../../numeric/wasm.ts";
import {
  DEGREES,
  type Importance,
  IMPORTANCE_PROPOSALS,
  logConstantRatio,
  logitPseudodatum,
  modePseudodata,
  PARAMETERS,
  type Pseudodatum,
  trendAt,
} from "./definition.ts";
import { logPriorWith, type PriorSd } from "./prior.ts";
import { priorPrecision } from "./prior_precision.ts";
import { type Observation, prepareSurvey } from "./survey.ts";

/**
 * Logistic regression with a latent Gaussian process: readable.ts, on WebAssembly SIMD. The priors
 * are N(0, 1), unless `priorSd` gives a standard deviation for μ, β₁ and β₂, or a list of all six.
 */
export function gaussianProcess(
  rows: readonly Observation[],
  importance: Importance = "logit",
  { priorSd }: { priorSd?: PriorSd } = {},
): Model {
  const degrees = DEGREES[checkChoice("importance", importance, IMPORTANCE_PROPOSALS)];
  const logPrior = logPriorWith(priorSd);
  const survey = prepareSurvey(rows);
  const { sites } = survey;
  const size = sites.length;
  // The routines take columns in panels of eight, and rows in pairs.
  const n = roundUp(size, 8);
  const used = roundUp(size, 2);
  const space = workspace(5 * (n + 32) ** 2 + MAX_M);
  const { routines, allocate } = space;
  const inverse = allocate(n * n);
  const factor = allocate(n * n).byteOffset;
  const panel = allocate(8 * n);
  const diagonal = allocate(n);
  const u = allocate(n);
  // For each site: the trend, the successes, half the pseudodatum's precision, and the trials.
  const table = allocate(4 * n);
  const invertPrior = priorPrecision(survey, space, inverse);
  const out = allocate(MAX_M);
  const constant = survey.logChoose + logConstantRatio(degrees, size);
  const logitData = sites.map(logitPseudodatum);
  const trend = new Float64Array(size);
  let weights = out.subarray(0, 0);

  /** Factor K⁻¹ + D as RᵀR, leave R × (conditional mean) in u, and return the log determinant. */
  function condition(data: Pseudodatum[]): number {
    for (let i = 0; i < size; i++) {
      diagonal[i] = data[i].precision;
      table[4 * i + 2] = data[i].precision / 2;
      u[i] = data[i].pull - data[i].precision * trend[i];
    }
    u.fill(0, size);
    const logDeterminant = routines.cholesky(
      inverse.byteOffset,
      diagonal.byteOffset,
      factor,
      n,
      used,
    );
    routines.solveVector(factor, n, u.byteOffset);
    return logDeterminant;
  }

  function conditionalLogits(data: Pseudodatum[]): number[] {
    condition(data);
    panel.fill(0);
    for (let i = 0; i < size; i++) panel[8 * i] = u[i];
    routines.solveBackward(factor, n, panel.byteOffset, used, used);
    return sites.map((_, i) => trend[i] + panel[8 * i]);
  }

  return {
    logPrior,
    logWeights(theta, m, rng): Float64Array {
      checkM(m);
      if (theta.length !== PARAMETERS.length) {
        const names = PARAMETERS.join(", ");
        throw new InputError(`θ has ${theta.length} coordinates; give ${names}.`);
      }
      let offset = constant - invertPrior(theta) / 2;
      for (let i = 0; i < size; i++) {
        trend[i] = trendAt(theta, sites[i]);
        table[4 * i] = trend[i];
        table[4 * i + 1] = sites[i].successes;
        table[4 * i + 3] = sites[i].trials;
        offset += sites[i].successes * trend[i];
      }
      const data = importance === "logit" ? logitData : modePseudodata(sites, conditionalLogits);
      offset -= condition(data) / 2;
      space.keyFrom(rng);
      routines.logWeights(
        out.byteOffset,
        m,
        factor,
        n,
        size,
        u.byteOffset,
        table.byteOffset,
        panel.byteOffset,
        degrees,
        offset,
      );
      if (weights.length !== m) weights = out.subarray(0, m);
      return weights;
    },
  };
}
