// Factor and invert symmetric positive definite matrices, stored as triangular.ts describes.
import { at, less, reducePair, ROW, solveBackward, solveForward } from "./triangular";

/**
 * Write R with RᵀR = matrix + diag(diagonal), reading the upper triangle's leading `used` rows and
 * columns (an even number). Return the log determinant: NaN unless positive definite.
 */
export function cholesky(
  matrix: usize,
  diagonal: usize,
  factor: usize,
  n: usize,
  used: usize,
): f64 {
  let logDeterminant: f64 = 0;
  for (let j: usize = 0; j < used; j += 8) {
    const source = at(matrix, n, 0, j);
    const panel = at(factor, n, 0, j);
    solveForward(factor, n, source, panel, j);
    let roots: f64 = 1;
    for (let i = j; i < min<usize>(j + 8, used); i += 2) {
      reducePair(factor, n, source, panel, i);
      const corner = at(factor, n, i, i);
      const row = panel + i * ROW;
      const pivot = load<f64>(corner) + load<f64>(diagonal + i * 8);
      const tie = load<f64>(corner, 8);
      const next = load<f64>(corner, ROW + 8) + load<f64>(diagonal + i * 8, 8) - tie * tie / pivot;
      const first = 1 / Math.sqrt(pivot);
      const second = 1 / Math.sqrt(next);
      for (let part = corner; part < row + ROW; part += 16) {
        const above = f64x2.mul(v128.load(part), f64x2.splat(first));
        const below = less(v128.load(part, ROW), f64x2.splat(tie * first), above);
        v128.store(part, above);
        v128.store(part, f64x2.mul(below, f64x2.splat(second)), ROW);
      }
      store<f64>(corner, first);
      store<f64>(corner, second, ROW + 8);
      roots *= first * second;
    }
    logDeterminant -= 2 * Math.log(roots);
  }
  return logDeterminant;
}

/**
 * Write (RᵀR)⁻¹ in full. Each panel solves R Z = R⁻ᵀ, whose right side is zero above the diagonal
 * block, while the rows below that block are already known by symmetry.
 */
export function invert(factor: usize, inverse: usize, n: usize, used: usize): void {
  for (let end = (used + 7) & ~7; end > 0; end -= 8) {
    const j = end - 8;
    const rows = min<usize>(end, used);
    const panel = at(inverse, n, 0, j);
    const block = panel + j * ROW;
    const zero = f64x2.splat(0);
    for (let row = panel; row < panel + rows * ROW; row += ROW) {
      v128.store(row, zero);
      v128.store(row, zero, 16);
      v128.store(row, zero, 32);
      v128.store(row, zero, 48);
    }
    for (let k: usize = 0; k < rows - j; k++) store<f64>(block + k * (ROW + 8), 1);
    solveForward(at(factor, n, j, j), n, block, block, rows - j);
    solveBackward(factor, n, panel, rows, used);
    for (let i: usize = 0; i < j; i += 2) {
      let from = panel + i * ROW;
      let to = at(inverse, n, j, i);
      const stop = to + 8 * ROW;
      while (to < stop) {
        const above = v128.load(from);
        const below = v128.load(from, ROW);
        v128.store(to, v128.shuffle<f64>(above, below, 0, 2));
        v128.store(to, v128.shuffle<f64>(above, below, 1, 3), ROW);
        to += 2 * ROW;
        from += 16;
      }
    }
  }
}
