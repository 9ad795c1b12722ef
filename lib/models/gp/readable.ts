import { Matrix } from "ml-matrix";
import type { Model } from "../../mcmc/average.ts";
import { dot, sum, times } from "../../numeric/arrays.ts";
import { bulkNormals } from "../../numeric/bulk_normals.ts";
import { cholesky, logDeterminant } from "../../numeric/dense.ts";
import { softplus } from "../../numeric/special.ts";
import {
  covariance,
  DEGREES,
  type Importance,
  logConstantRatio,
  logitPseudodatum,
  modePseudodata,
  type Pseudodatum,
  trendAt,
} from "./definition.ts";
import { logPriorWith } from "./prior.ts";
import { type Observation, prepareSurvey } from "./survey.ts";

/** The estimator's definition, on ml-matrix. The fast one must match it draw for draw. */
export function readableGaussianProcess(
  rows: readonly Observation[],
  importance: Importance = "logit",
): Model {
  const { sites, logChoose } = prepareSurvey(rows);
  const size = sites.length;
  const nu = DEGREES[importance];
  const draws = bulkNormals(size);
  return {
    logPrior: logPriorWith(),
    logWeights(theta, m, rng): number[] {
      const trend = sites.map((site) => trendAt(theta, site));
      const prior = cholesky(covariance(theta, sites), "K");
      const priorPrecision = prior.solve(Matrix.eye(size));
      const condition = (data: Pseudodatum[]) => {
        const precision = cholesky(
          Matrix.diag(data.map((d) => d.precision)).add(priorPrecision),
          "K⁻¹ + D",
        );
        const shift = data.map((d, i) => d.pull - d.precision * trend[i]);
        return { precision, centre: precision.solve(Matrix.columnVector(shift)).to1DArray() };
      };
      const conditionalLogits = (data: Pseudodatum[]): number[] =>
        condition(data).centre.map((s, i) => s + trend[i]);
      const pseudodata = importance === "logit"
        ? sites.map(logitPseudodatum)
        : modePseudodata(sites, conditionalLogits);
      const { precision, centre } = condition(pseudodata);
      const constant = logChoose + logConstantRatio(nu, size) -
        (logDeterminant(prior) + logDeterminant(precision)) / 2;

      draws.keyFrom(rng);
      return times(m, () => {
        const z = Matrix.columnVector(draws.next());
        if (nu) z.mul(Math.sqrt(nu / draws.chiSquare(nu)));
        // With precision LLᵀ, (LLᵀ)⁻¹Lz = L⁻ᵀz has the conditional covariance.
        const noise = precision.solve(precision.lowerTriangularMatrix.mmul(z)).to1DArray();
        const field = centre.map((s, i) => s + noise[i]);
        const radius = z.dot(z);
        const logLikelihood = sum(
          sites.map(({ trials, successes }, i) =>
            successes * (trend[i] + field[i]) - trials * softplus(trend[i] + field[i])
          ),
        );
        const pulled = priorPrecision.mmul(Matrix.columnVector(field)).to1DArray();
        const logField = -dot(field, pulled) / 2;
        const logProposal = nu ? -(nu + size) / 2 * Math.log1p(radius / nu) : -radius / 2;
        return constant + logLikelihood + logField - logProposal;
      });
    },
  };
}
