// The spread of a Gaussian proposal, checked and turned into a normal law.
import { Matrix } from "ml-matrix";
import { checkPositive, InputError, shown } from "../check.ts";
import { dot, sum } from "../numeric/arrays.ts";
import { type Gaussian, gaussian } from "../numeric/dense.ts";

/** A covariance matrix, or the standard deviations of independent coordinates. */
export type Spread = readonly number[] | readonly number[][];

/** As a correlation. A numerically inverted Hessian is asymmetric by far less. */
const ASYMMETRY = 1e-3;
/** Beside an exact zero, a correlation above this marks a triangular factor. */
const ROUNDING = 1e-8;
/** Beyond these a standard deviation cannot be squared. */
const SMALLEST_SD = 1e-160;
const LARGEST_SD = 1e154;

function isFilledList(value: unknown): value is ArrayLike<unknown> {
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  return isList && (value as ArrayLike<unknown>).length > 0;
}

export function checkNumbers(name: string, values: unknown): void {
  if (isFilledList(values) && Array.from(values).every(Number.isFinite)) return;
  const given = shown(values);
  throw new InputError(`${name} is ${given}; use an array of finite numbers.`);
}

function checkSd(sd: number): void {
  checkPositive("A standard deviation", sd);
  if (sd >= SMALLEST_SD && sd <= LARGEST_SD) return;
  throw new InputError(`A standard deviation is ${sd}, too extreme to square; use other units.`);
}

function checkSquare(rows: readonly number[][]): void {
  rows.forEach((row, i) => {
    const number = i + 1;
    const name = `Row ${number} of the proposal's covariance`;
    checkNumbers(name, row);
    if (row.length === rows.length) return;
    throw new InputError(
      `${name} has length ${row.length}, and the number of rows is ${rows.length}; give a square matrix, or a flat list of standard deviations.`,
    );
  });
}

function checkSymmetric(rows: readonly number[][]): void {
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < i; j++) {
      const lower = rows[i][j];
      const upper = rows[j][i];
      const size = Math.sqrt(Math.abs(rows[i][i])) * Math.sqrt(Math.abs(rows[j][j]));
      const allowed = lower === 0 || upper === 0 ? ROUNDING : ASYMMETRY;
      if (Math.abs(lower - upper) <= allowed * size) continue;
      throw new InputError(
        `The proposal's covariance is not symmetric: [${i}][${j}] is ${lower} and [${j}][${i}] is ${upper}. If it is a Cholesky factor L, give L Lᵀ.`,
      );
    }
  }
}

/** The normal law with independent coordinates, which needs no matrix. */
function independentNormals(centre: readonly number[], sds: readonly number[]): Gaussian {
  const constant = 2 * sum(sds.map(Math.log)) + sds.length * Math.log(2 * Math.PI);
  return {
    draw: (rng) => sds.map((sd, i) => centre[i] + sd * rng.normal()),
    logDensity(x): number {
      const z = sds.map((sd, i) => (x[i] - centre[i]) / sd);
      return -(dot(z, z) + constant) / 2;
    },
  };
}

/** centre + scale × N(0, spread). The default centre is 0. */
export function gaussianWith(spread: Spread, scale: number, centre?: readonly number[]): Gaussian {
  if (!isFilledList(spread)) {
    const given = Array.isArray(spread) ? "empty" : shown(spread);
    throw new InputError(
      `The proposal's spread is ${given}; give an array of standard deviations, such as [0.5], or a covariance matrix as an array of rows.`,
    );
  }
  checkPositive("The proposal's scale", scale);
  const mean = centre ?? Array(spread.length).fill(0);
  if (isFilledList(spread[0])) {
    const rows = spread as number[][];
    checkSquare(rows);
    checkSymmetric(rows);
    return gaussian(mean, new Matrix(rows).mul(scale * scale), "The proposal's covariance");
  }
  const sds = Array.from(spread as number[]);
  sds.forEach(checkSd);
  // By way of the variance, so that a list and its diagonal matrix give the very same numbers.
  const scaled = sds.map((sd) => Math.sqrt(sd * sd * (scale * scale)));
  for (const sd of scaled) checkPositive("A standard deviation times the scale", sd);
  return independentNormals(mean, scaled);
}
