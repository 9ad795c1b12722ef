// Distances and steps in the units of a covariance. They run at every iteration, hence the loops.
import { Matrix } from "ml-matrix";
import { cholesky } from "../numeric/dense.ts";
import type { Rng } from "../random/rng.ts";

export class Ellipse {
  /** The rows of the covariance's Cholesky factor. */
  readonly root: number[][];
  readonly logVolume: number;
  #whitened: Float64Array;

  constructor(covariance: number[][]) {
    const factor = cholesky(new Matrix(covariance), "The learnt covariance").lowerTriangularMatrix;
    this.root = factor.to2DArray();
    this.logVolume = this.root.reduce((total, row, i) => total + Math.log(row[i]), 0);
    this.#whitened = new Float64Array(covariance.length);
  }

  squaredDistance(a: readonly number[], b: readonly number[]): number {
    const z = this.#whitened;
    let total = 0;
    for (let i = 0; i < z.length; i++) {
      const row = this.root[i];
      let rest = a[i] - b[i];
      for (let j = 0; j < i; j++) rest -= row[j] * z[j];
      z[i] = rest / row[i];
      total += z[i] * z[i];
    }
    return total;
  }

  /** from + scale × N(0, covariance) */
  step(from: readonly number[], scale: number, rng: Rng): number[] {
    const z = this.#whitened;
    const point = from.slice();
    for (let i = 0; i < z.length; i++) {
      const row = this.root[i];
      z[i] = scale * rng.normal();
      let move = 0;
      for (let j = 0; j <= i; j++) move += row[j] * z[j];
      point[i] += move;
    }
    return point;
  }
}
