// The scheme is linear and Gaussian, so its law and the posterior have closed forms.
import { inverse, Matrix } from "ml-matrix";
import { dot, range, sum } from "../../numeric/arrays.ts";
import { type Gaussian, gaussian, matrixOf } from "../../numeric/dense.ts";
import {
  basisAt,
  meshRatio,
  MODES,
  noiseIncrement,
  PRIOR_SD,
  type Scheme,
  SENSORS,
} from "./solver.ts";

/** At the sensors u(T, ·) is N(forward ζ, σ² unitCovariance). */
export function sensorLaw(scheme: Scheme): { forward: Matrix; unitCovariance: Matrix } {
  const ratio = meshRatio(scheme);
  const { cells, steps } = scheme;
  const count = SENSORS.length;
  // The sines are the eigenvectors of a step.
  const decay = (k: number): number => 1 - 4 * ratio * Math.sin(k * Math.PI / (2 * cells)) ** 2;
  const wave = (k: number, i: number): number => Math.sin(k * Math.PI * SENSORS[i]);
  const kick = noiseIncrement({ ...scheme, sigma: 1 });
  const modes = range(1, cells - 1);
  const gathered = modes.map((k) =>
    kick ** 2 * sum(range(0, steps - 1).map((t) => decay(k) ** (2 * t)))
  );
  const between = (i: number, j: number): number =>
    2 / cells * dot(gathered, modes.map((k) => wave(k, i) * wave(k, j)));
  return {
    forward: matrixOf(count, MODES, (i, k) => decay(k + 1) ** steps * wave(k + 1, i)),
    unitCovariance: matrixOf(count, count, between),
  };
}

export interface ExactHeat {
  logLikelihood(zeta: readonly number[]): number;
  /** The posterior mean of ζ. */
  mean: number[];
  posterior: Gaussian;
  /** The posterior mean and standard deviation of u(0, x). */
  fieldAt(x: number): { mean: number; sd: number };
}

export function exactHeat(scheme: Scheme, y: readonly number[], sensorNoise: number): ExactHeat {
  const { forward, unitCovariance } = sensorLaw(scheme);
  const fromField = unitCovariance.mul(scheme.sigma ** 2);
  const noise = Matrix.eye(y.length).mul(sensorNoise ** 2).add(fromField);
  const weighted = forward.transpose().mmul(inverse(noise));
  const priorPrecision = Matrix.diag(PRIOR_SD.map((sd) => sd ** -2));
  const covariance = inverse(priorPrecision.add(weighted.mmul(forward)));
  const mean = covariance.mmul(weighted).mmul(Matrix.columnVector(y)).to1DArray();
  const residual = gaussian(y, noise, "The data's covariance");
  const rows = forward.to2DArray();
  return {
    mean,
    posterior: gaussian(mean, covariance, "The posterior covariance"),
    logLikelihood: (zeta) => residual.logDensity(rows.map((row) => dot(row, zeta))),
    fieldAt(x): { mean: number; sd: number } {
      const basis = basisAt(x);
      const withEachMode = covariance.to2DArray().map((row) => dot(row, basis));
      return { mean: dot(basis, mean), sd: Math.sqrt(dot(basis, withEachMode)) };
    },
  };
}
