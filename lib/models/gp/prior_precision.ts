// K⁻¹ in WebAssembly memory, in the panel layout of numeric/assembly/triangular.ts.
import { roundUp, type Workspace } from "../../numeric/wasm.ts";
import type { Observation, Survey } from "./survey.ts";

/** Write K⁻¹ at θ, and return log det K. */
type Inverter = (theta: readonly number[]) => number;

export function priorPrecision(survey: Survey, space: Workspace, inverse: Float64Array): Inverter {
  const inverter = survey.mirrored ? byFourBlocks : directly;
  return inverter(survey.sites, space, inverse);
}

/** Squared lags, and a routine that writes their covariances to `out`. */
function lagTable(
  lags: number[][],
  { routines, allocate }: Workspace,
): (theta: readonly number[], out: number, from: number, count: number) => void {
  const [dx2, dy2] = [0, 1].map((axis) => {
    const column = allocate(roundUp(lags.length, 2));
    column.set(lags.map((lag) => lag[axis] ** 2));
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
  const size = sites.length;
  const n = roundUp(size, 8);
  const used = roundUp(size, 2);
  const matrix = allocate(n * n);
  const zeros = allocate(n).byteOffset;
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
  const writeCovariances = lagTable(lags, space);
  const address = matrix.byteOffset;
  return (theta) => {
    let from = 0;
    for (let panel = 0; panel < n; panel += 8) {
      const count = (panel + 8) * 8;
      writeCovariances(theta, address + panel * n * 8, from, count);
      from += count;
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

/** The distinct lags from a quadrant's sites to their mirror images, and which each entry has. */
function mirroredLags(sites: Observation[]): { lags: number[][]; lagOfEntry: number[] } {
  const used = sites.length / 4;
  const lags: number[][] = [];
  const lagOfEntry: number[] = [];
  const known = new Map<string, number>();
  for (let j = 0; j < used; j += 2) {
    for (let i = 0; i < j + 2; i++) {
      // Two neighbouring columns, in each of the four quadrants.
      for (let k = 0; k < 8; k++) {
        const image = sites[(k >> 1) * used + j + (k & 1)];
        const lag = [Math.abs(sites[i].x - image.x), Math.abs(sites[i].y - image.y)];
        const name = lag.map((d) => d.toFixed(14)).join();
        if (!known.has(name)) {
          known.set(name, lags.length);
          lags.push(lag);
        }
        lagOfEntry.push(known.get(name)!);
      }
    }
  }
  return { lags, lagOfEntry };
}

/** K commutes with both reflections, so their four characters split it into four blocks. */
function byFourBlocks(sites: Observation[], space: Workspace, inverse: Float64Array): Inverter {
  const { routines, allocate } = space;
  const used = sites.length / 4;
  const n = roundUp(used, 8);
  const blockBytes = n * n * 8;
  const { lags, lagOfEntry } = mirroredLags(sites);
  const count = roundUp(lags.length, 2);
  const writeCovariances = lagTable(lags, space);
  const covariances = allocate(count).byteOffset;
  const blocks = allocate(4 * n * n).byteOffset;
  const inverses = allocate(4 * n * n).byteOffset;
  const zeros = allocate(n).byteOffset;
  const addresses = allocate(lagOfEntry.length / 2).byteOffset;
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
