// The stochastic heat equation on (0, 1), by explicit Euler steps.
import { checkInteger, checkNonNegative, InputError } from "../../check.ts";
import { dot, range, times } from "../../numeric/arrays.ts";
import { bulkNormals } from "../../numeric/bulk_normals.ts";
import type { Rng } from "../../random/rng.ts";

export interface Scheme {
  /** σ, the strength of the space-time white noise. */
  sigma: number;
  /** T, when the field is observed. */
  time: number;
  /** 1/Δx */
  cells: number;
  steps: number;
}

export const MODES = 10;
/** Sensors stand at i/10. */
export const SENSORS: readonly number[] = range(1, 9).map((i) => i / 10);
export const PRIOR_SD: readonly number[] = range(1, MODES).map((k) => 1 / k);

export function basisAt(x: number): number[] {
  return range(1, MODES).map((k) => Math.sin(k * Math.PI * x));
}

/** Δt/Δx², once the scheme is known to be sound. */
export function meshRatio({ sigma, time, cells, steps }: Scheme): number {
  checkNonNegative("sigma", sigma);
  checkNonNegative("time", time);
  checkInteger("cells", cells, 20, 400);
  checkInteger("steps", steps, 1, 20_000);
  if (cells % 10 !== 0) {
    throw new InputError(
      `cells is ${cells}; use a multiple of 10, so that each sensor is on a node.`,
    );
  }
  const ratio = time / steps * cells ** 2;
  if (ratio <= 0.5) return ratio;
  const shown = ratio.toPrecision(3);
  const fewest = Math.ceil(2 * time * cells ** 2);
  throw new InputError(
    `With ${steps} steps Δt/Δx² is ${shown}, and above 0.5 the scheme is unstable; use at least ${fewest} steps.`,
  );
}

/** The standard deviation of the noise that each node gains in a step. */
export function noiseIncrement({ sigma, time, cells, steps }: Scheme): number {
  return sigma * Math.sqrt(time / steps * cells);
}

export interface Solver {
  /** u(0, ·) at the nodes, both ends included. */
  initialField(zeta: readonly number[]): number[];
  /** One draw of u(T, ·), in an array that the next call overwrites. */
  solve(initial: readonly number[], rng: Rng): Float64Array;
}

export function steppingSolver(scheme: Scheme): Solver {
  const ratio = meshRatio(scheme);
  const { cells, steps } = scheme;
  const kick = noiseIncrement(scheme);
  const basis = times(cells + 1, (j) => basisAt(j / cells));
  const draws = bulkNormals(steps * (cells - 1));
  const u = new Float64Array(cells + 1);
  const keep = 1 - 2 * ratio;
  return {
    initialField: (zeta) => basis.map((row) => dot(row, zeta)),
    solve(initial, rng): Float64Array {
      draws.keyFrom(rng);
      const noise = draws.next();
      u.set(initial);
      u[0] = 0;
      u[cells] = 0;
      for (let k = 0; k < noise.length;) {
        let left = 0;
        let here = u[1];
        for (let j = 1; j < cells; j++) {
          const right = u[j + 1];
          u[j] = keep * here + ratio * (left + right) + kick * noise[k++];
          left = here;
          here = right;
        }
      }
      return u;
    },
  };
}

export function atSensors(field: ArrayLike<number>): number[] {
  return SENSORS.map((x) => field[Math.round(x * (field.length - 1))]);
}
