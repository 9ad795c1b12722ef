// What the readable estimator and the fast one share: the model and its importance proposals.
import type { Matrix } from "ml-matrix";
import { matrixOf } from "../../numeric/dense.ts";
import { logGamma, logistic } from "../../numeric/special.ts";
import type { Observation } from "./survey.ts";

export const PARAMETERS = ["mu", "beta1", "beta2", "log_tau2", "log_phi1", "log_phi2"] as const;

export const IMPORTANCE_PROPOSALS = ["logit", "mode", "mode-t"] as const;
export type Importance = typeof IMPORTANCE_PROPOSALS[number];

/**
 * The proposal's degrees of freedom; 0 stands for a Gaussian. A Student t's weights are bounded. The
 * Gaussian's have infinite variance if KH has an eigenvalue above 1, where H is the likelihood's
 * curvature at the mode.
 */
export const DEGREES: Record<Importance, number> = { logit: 20, mode: 0, "mode-t": 100 };

export function trendAt(theta: readonly number[], site: { x: number; y: number }): number {
  return theta[0] + theta[1] * site.x + theta[2] * site.y;
}

/** K, the covariance of the latent field. */
export function covariance(
  theta: readonly number[],
  sites: readonly { x: number; y: number }[],
): Matrix {
  const rangeX = Math.exp(theta[4]);
  const rangeY = Math.exp(theta[5]);
  return matrixOf(sites.length, sites.length, (i, j) => {
    const dx = (sites[i].x - sites[j].x) / rangeX;
    const dy = (sites[i].y - sites[j].y) / rangeY;
    return Math.exp(theta[3] - Math.sqrt(dx * dx + dy * dy));
  });
}

/** A Gaussian stand-in for one site's likelihood: exp(pull·η − precision·η²/2) on the logit scale. */
export interface Pseudodatum {
  precision: number;
  pull: number;
}

/** The empirical logit, with counts kept half a success away from 0 and n. */
export function logitPseudodatum({ trials, successes }: Observation): Pseudodatum {
  const y = Math.min(Math.max(successes, 0.5), trials - 0.5);
  const precision = y * (1 - y / trials);
  return { precision, pull: precision * Math.log(y / (trials - y)) };
}

const NEWTON = { steps: 30, tolerance: 0.05, longest: 2 };

/**
 * Pseudodata whose conditional mean is the field's mode, by Newton's method. `fit` gives that mean
 * on the logit scale. The start depends on θ and the data alone, so the estimator has no memory,
 * and stopping early costs a little variance but no bias.
 */
export function modePseudodata(
  sites: readonly Observation[],
  fit: (data: Pseudodatum[]) => number[],
): Pseudodatum[] {
  let data = sites.map(logitPseudodatum);
  let eta = fit(data);
  let moved = Infinity;
  for (let step = 0;; step++) {
    data = sites.map(({ trials, successes }, i) => {
      const p = logistic(eta[i]);
      const precision = trials * p * (1 - p);
      return { precision, pull: successes - trials * p + precision * eta[i] };
    });
    if (moved < NEWTON.tolerance || step === NEWTON.steps) return data;
    const next = fit(data);
    moved = Math.max(...next.map((value, i) => Math.abs(value - eta[i])));
    const damping = Math.min(1, NEWTON.longest / moved);
    eta = eta.map((value, i) => value + damping * (next[i] - value));
  }
}

/** The log of the Gaussian's normalising constant over the proposal's, in `size` dimensions. */
export function logConstantRatio(degrees: number, size: number): number {
  if (degrees === 0) return 0;
  return logGamma(degrees / 2) - logGamma((degrees + size) / 2) + size / 2 * Math.log(degrees / 2);
}
