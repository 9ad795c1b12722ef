import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { InputError } from "../check.ts";
import type { Rng } from "../random/rng.ts";
import { dot, mean, sum, times } from "./arrays.ts";

/** ml-matrix refuses rounding asymmetry and factors indefinite matrices silently; this does neither. */
export function cholesky(matrix: Matrix, name: string): CholeskyDecomposition {
  const decomposition = new CholeskyDecomposition(Matrix.add(matrix, matrix.transpose()).div(2));
  if (decomposition.isPositiveDefinite()) return decomposition;
  throw new InputError(
    `${name} is not positive definite; look for a zero variance or a repeated row.`,
  );
}

export function logDeterminant(decomposition: CholeskyDecomposition): number {
  return 2 * sum(decomposition.lowerTriangularMatrix.diag().map(Math.log));
}

export function matrixOf(
  rows: number,
  columns: number,
  entry: (i: number, j: number) => number,
): Matrix {
  return new Matrix(times(rows, (i) => times(columns, (j) => entry(i, j))));
}

export function sampleMoments(
  draws: readonly number[][],
): { mean: number[]; covariance: number[][] } {
  const columns = new Matrix(draws).transpose().to2DArray();
  const means = columns.map(mean);
  const centred = columns.map((column, i) => column.map((value) => value - means[i]));
  return {
    mean: means,
    covariance: centred.map((a) => centred.map((b) => dot(a, b) / (draws.length - 1))),
  };
}

/** A multivariate normal law. */
export interface Gaussian {
  draw(rng: Rng): number[];
  logDensity(x: readonly number[]): number;
}

export function gaussian(centre: readonly number[], covariance: Matrix, name: string): Gaussian {
  const decomposition = cholesky(covariance, name);
  const root = decomposition.lowerTriangularMatrix.to2DArray();
  const constant = logDeterminant(decomposition) + centre.length * Math.log(2 * Math.PI);
  return {
    draw(rng: Rng): number[] {
      const z = times(centre.length, rng.normal);
      return root.map((row, i) => centre[i] + dot(row, z));
    },
    logDensity(x: readonly number[]): number {
      const z: number[] = [];
      root.forEach((row, i) => z.push((x[i] - centre[i] - dot(z, row)) / row[i]));
      return -(dot(z, z) + constant) / 2;
    },
  };
}
