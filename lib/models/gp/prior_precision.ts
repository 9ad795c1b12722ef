// K⁻¹ in WebAssembly memory, in the panel layout of numeric/assembly/triangular.ts.
import { roundUp, type Workspace } from "../../numeric/wasm.ts";
import type { Observation, Survey } from "./survey.ts";

/** Write K⁻¹ at θ, and return log det K. */
type Inverter = (theta: readonly number[]) => number;

export function priorPrecision(survey: Survey, space: Workspace, inverse: Float64Array): Inverter {
  return (survey.mirrored ? byFourBlocks : directly)(survey.sites, space, inverse);
}

/** Squared lags, and a routine that writes their covariances to `out`. */
function lagTable(
  lags: number[][],
  { routines, allocate }: Workspace,
): (theta: readonly number[], out: number, from: number, count: number) => void {
  const [dx2, dy2] = [0, 1].map((axis) => {
    const column = allocate(roundUp(lags.length, 2));
    lags.forEach((lag, k) => column[k] = lag[axis] ** 2);
    return column.byteOffset;
  });
  return (theta, out, from, count) =>
    routines.exponentialKernel(
      out,
      dx2 + from * 8,
      dy2 + from * 8,
      count,
      theta[3],
      Math.exp(-2 * theta[4]),
      Math.exp(-2 * theta[5]),
    );
}

function directly(sites: Observation[], space: Workspace, inverse: Float64Array): Inverter {
  const { routines, allocate } = space;
  const size = sites.length, n = roundUp(size, 8), used = roundUp(size, 2);
  const matrix = allocate(n * n), zeros = allocate(n).byteOffset;
  const lags: number[][] = [];
  for (let panel = 0; panel < n; panel += 8) {
    for (let i = 0; i < panel + 8; i++) {
      for (let j = panel; j < panel + 8; j++) {
        // Padding lies infinitely far away, so that it is independent of the real sites.
        lags.push(
          i < size && j < size
            ? [sites[i].x - sites[j].x, sites[i].y - sites[j].y]
            : [1e100, 1e100],
        );
      }
    }
  }
  const writeCovariances = lagTable(lags, space), address = matrix.byteOffset;
  return (theta) => {
    for (let panel = 0, from = 0; panel < n; panel += 8, from += panel * 8) {
      writeCovariances(theta, address + panel * n * 8, from, (panel + 8) * 8);
    }
    if (used > size) padToEven(matrix, n, size);
    const logDeterminant = routines.cholesky(address, zeros, address, n, used);
    routines.invert(address, inverse.byteOffset, n, used);
    return logDeterminant;
  };
}

/** The routines take rows in pairs, so an odd survey gains one independent site of variance 1. */
function padToEven(matrix: Float64Array, n: number, size: number): void {
  const column = (size >> 3) * n * 8 + (size & 7);
  for (let i = 0; i <= size; i++) matrix[column + i * 8] = i === size ? 1 : 0;
}

/** K commutes with both reflections, so their four characters split it into four blocks. */
function byFourBlocks(sites: Observation[], space: Workspace, inverse: Float64Array): Inverter {
  const { routines, allocate } = space;
  const used = sites.length / 4, n = roundUp(used, 8), blockBytes = n * n * 8;
  const lags: number[][] = [], known = new Map<string, number>(), lagOfEntry: number[] = [];
  for (let j = 0; j < used; j += 2) {
    for (let i = 0; i < j + 2; i++) {
      for (let k = 0; k < 8; k++) {
        const image = sites[(k >> 1) * used + j + (k & 1)];
        const lag = [Math.abs(sites[i].x - image.x), Math.abs(sites[i].y - image.y)];
        const name = lag.map((d) => d.toFixed(14)).join();
        if (!known.has(name)) known.set(name, lags.push(lag) - 1);
        lagOfEntry.push(known.get(name)!);
      }
    }
  }
  const count = roundUp(lags.length, 2), writeCovariances = lagTable(lags, space);
  const [covariances, blocks, inverses, zeros, addresses] = [
    count,
    4 * n * n,
    4 * n * n,
    n,
    lagOfEntry.length / 2,
  ]
    .map((length) => allocate(length).byteOffset);
  new Uint32Array(inverse.buffer, addresses).set(lagOfEntry.map((k) => covariances + k * 8));
  return (theta) => {
    writeCovariances(theta, covariances, 0, count);
    routines.splitBlocks(blocks, n, used, addresses);
    let logDeterminant = 0;
    for (let offset = 0; offset < 4 * blockBytes; offset += blockBytes) {
      logDeterminant += routines.cholesky(blocks + offset, zeros, blocks + offset, n, used);
      routines.invert(blocks + offset, inverses + offset, n, used);
    }
    routines.joinBlocks(inverses, n, used, inverse.byteOffset);
    return logDeterminant;
  };
}
