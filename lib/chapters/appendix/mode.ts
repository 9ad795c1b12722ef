// The two importance proposals at the field's mode: a Gaussian, and a Student t.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { iterationCost } from "../../advice/cost.ts";
import { acceptanceRates, perIteration, scaled, typical } from "../../diagnostics/summary.ts";
import {
  covariance,
  modePseudodata,
  type Pseudodatum,
  trendAt,
} from "../../models/gp/definition.ts";
import { type Observation, prepareSurvey } from "../../models/gp/survey.ts";
import { maximum } from "../../numeric/arrays.ts";
import { cholesky, matrixOf } from "../../numeric/dense.ts";
import { stored } from "../../store/stored.ts";
import { type Table, table, type Text, text } from "../../view/figure.ts";
import { formatInterval, formatNumber } from "../../view/format.ts";
import { measuredCost } from "../common/costs.ts";
import { twoDigits } from "../common/wording.ts";
import { efficiencyUnder } from "../gp/curve.ts";
import type { Evidence } from "../gp/evidence.ts";

/** The eigenvalues of KH, where H is the log likelihood's curvature at the field's mode. */
export function curvatures(survey: readonly Observation[], theta: readonly number[]): number[] {
  const { sites } = prepareSurvey(survey);
  const prior = covariance(theta, sites);
  const trend = sites.map((site) => trendAt(theta, site));
  function fit(data: Pseudodatum[]): number[] {
    const noise = Matrix.diag(data.map(({ precision }) => 1 / precision));
    const residuals = data.map(({ pull, precision }, i) => pull / precision - trend[i]);
    const solved = cholesky(noise.add(prior), "K + D⁻¹").solve(Matrix.columnVector(residuals));
    return prior.mmul(solved).to1DArray().map((field, i) => field + trend[i]);
  }
  const roots = modePseudodata(sites, fit).map(({ precision }) => Math.sqrt(precision));
  const size = sites.length;
  const symmetric = matrixOf(size, size, (i, j) => roots[i] * prior.get(i, j) * roots[j]);
  return new EigenvalueDecomposition(symmetric, { assumeSymmetric: true }).realEigenvalues;
}

export function curvatureText(eigenvalues: readonly number[]): Text {
  const above = eigenvalues.filter((value) => value > 1).length;
  const largest = formatNumber(maximum(eigenvalues));
  const variance = above > 0 ? "infinite" : "finite";
  return text(
    `On the heavy data set, at the posterior mean, ${above} of the ${eigenvalues.length} eigenvalues exceed ` +
      `1, and the largest is ${largest}. So the Gaussian's weights have ${variance} variance.`,
  );
}

const PROPOSALS = [["Gaussian", "gp-mode"], ["Student t", "gp-mode-t"]];

export function modeTable(heavy: Evidence): Table {
  const cost = measuredCost("gp-mode");
  const lines = PROPOSALS.flatMap(([proposal, folder]) => {
    const { rows } = stored(folder);
    const rates = acceptanceRates(rows);
    return typical(rows, perIteration).map((point, i) => ({
      Proposal: proposal,
      m: formatNumber(point.m),
      Acceptance: formatInterval(rates[i], 2),
      "ESS per second": formatInterval(scaled(point, 1 / iterationCost(cost, point.m)), 2),
    }));
  });
  const logit = twoDigits(efficiencyUnder(heavy.curve, heavy.cost).atBest);
  return table(
    "What runs with the two proposals at the mode report on the heavy data set, with 90% " +
      "intervals. Both use the measured cost of the Gaussian. For comparison, the study's own " +
      `proposal has a predicted ESS per second of ${logit} at its best m.`,
    lines,
  );
}
