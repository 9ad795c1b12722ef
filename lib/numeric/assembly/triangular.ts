// Triangular solves on panels of eight columns, from which all the dense algebra is built.
//
// A matrix of order n (a multiple of 8) is a row of panels, and a panel is n rows of 8 doubles.
// A Cholesky factor R is upper triangular and holds the reciprocals of its diagonal.

export const ROW: usize = 64;

/** The address of entry (i, j). */
export function at(matrix: usize, n: usize, i: usize, j: usize): usize {
  return matrix + ((j >> 3) * n + i) * ROW + (j & 7) * 8;
}

/** sum − factor × x */
export function less(sum: v128, factor: v128, x: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(factor, x));
}

/**
 * Solve two rows of a panel, given the solved rows from `row` up to `target`. The 2 × 8 block stays
 * in registers. Callers inline this with constant flags, which makes every offset a constant.
 * Going backward, `row` and `coefficient` start one pair past the last; `jump` leads from one panel
 * of the factor to the one before. Unless `divide` is set the rows are only reduced.
 */
function solvePair(
  source: usize,
  target: usize,
  row: usize,
  coefficient: usize,
  jump: usize,
  backward: bool,
  divide: bool,
): void {
  const rowA: usize = backward ? ROW : 0;
  const rowB: usize = backward ? 0 : ROW;
  // The factor's entries that tie row A or B of the target to row A or B of a solved pair.
  const aa: usize = backward ? ROW + 8 : 0;
  const ba: usize = 8;
  const ab: usize = ROW;
  const bb: usize = backward ? 0 : ROW + 8;
  let a0 = v128.load(source + rowA);
  let a1 = v128.load(source + rowA, 16);
  let a2 = v128.load(source + rowA, 32);
  let a3 = v128.load(source + rowA, 48);
  let b0 = v128.load(source + rowB);
  let b1 = v128.load(source + rowB, 16);
  let b2 = v128.load(source + rowB, 32);
  let b3 = v128.load(source + rowB, 48);
  let first: v128;
  let second: v128;
  let x: v128;
  let y: v128;
  while (row != target) {
    first = v128.load64_splat(coefficient + aa);
    second = v128.load64_splat(coefficient + ba);
    x = v128.load(row + rowA);
    y = v128.load(row + rowA, 16);
    a0 = less(a0, first, x);
    a1 = less(a1, first, y);
    b0 = less(b0, second, x);
    b1 = less(b1, second, y);
    x = v128.load(row + rowA, 32);
    y = v128.load(row + rowA, 48);
    a2 = less(a2, first, x);
    a3 = less(a3, first, y);
    b2 = less(b2, second, x);
    b3 = less(b3, second, y);
    first = v128.load64_splat(coefficient + ab);
    second = v128.load64_splat(coefficient + bb);
    x = v128.load(row + rowB);
    y = v128.load(row + rowB, 16);
    a0 = less(a0, first, x);
    a1 = less(a1, first, y);
    b0 = less(b0, second, x);
    b1 = less(b1, second, y);
    x = v128.load(row + rowB, 32);
    y = v128.load(row + rowB, 48);
    a2 = less(a2, first, x);
    a3 = less(a3, first, y);
    b2 = less(b2, second, x);
    b3 = less(b3, second, y);
    row += backward ? -2 * ROW : 2 * ROW;
    if (backward) coefficient += (coefficient & 63) == 0 ? jump : -16;
    else coefficient += 2 * ROW;
  }
  if (divide) {
    first = v128.load64_splat(coefficient + aa);
    second = v128.load64_splat(coefficient + bb);
    x = v128.load64_splat(coefficient + ba);
    a0 = f64x2.mul(a0, first);
    b0 = f64x2.mul(less(b0, x, a0), second);
    a1 = f64x2.mul(a1, first);
    b1 = f64x2.mul(less(b1, x, a1), second);
    a2 = f64x2.mul(a2, first);
    b2 = f64x2.mul(less(b2, x, a2), second);
    a3 = f64x2.mul(a3, first);
    b3 = f64x2.mul(less(b3, x, a3), second);
  }
  // Neighbouring halves are loaded and stored together, so that V8 can fuse them into 256 bits.
  v128.store(target + rowA, a0);
  v128.store(target + rowA, a1, 16);
  v128.store(target + rowA, a2, 32);
  v128.store(target + rowA, a3, 48);
  v128.store(target + rowB, b0);
  v128.store(target + rowB, b1, 16);
  v128.store(target + rowB, b2, 32);
  v128.store(target + rowB, b3, 48);
}

/** Solve the first `rows` rows of Rᵀ panel = source. */
export function solveForward(
  factor: usize,
  n: usize,
  source: usize,
  panel: usize,
  rows: usize,
): void {
  for (let i: usize = 0; i < rows; i += 2) {
    inline.always(
      solvePair(source + i * ROW, panel + i * ROW, panel, at(factor, n, 0, i), 0, false, true),
    );
  }
}

/** Take the rows above i out of rows i and i + 1, whose pivots are not yet known. */
export function reducePair(factor: usize, n: usize, source: usize, panel: usize, i: usize): void {
  inline.always(
    solvePair(source + i * ROW, panel + i * ROW, panel, at(factor, n, 0, i), 0, false, false),
  );
}

/** Solve the first `rows` rows of R x = panel in place; rows from there to `used` are known. */
export function solveBackward(
  factor: usize,
  n: usize,
  panel: usize,
  rows: usize,
  used: usize,
): void {
  const last = panel + (used - 2) * ROW;
  const jump = 48 - n * ROW;
  for (let i = rows; i > 0; i -= 2) {
    const target = panel + (i - 2) * ROW;
    inline.always(
      solvePair(target, target, last, at(factor, n, i - 2, used - 2), jump, true, true),
    );
  }
}

/** Solve Rᵀ x = b in place, for one contiguous vector. */
export function solveVector(factor: usize, n: usize, b: usize): void {
  for (let j: usize = 0; j < n; j += 8) {
    const part = b + j * 8;
    let row = at(factor, n, 0, j);
    let s0 = v128.load(part);
    let s1 = v128.load(part, 16);
    let s2 = v128.load(part, 32);
    let s3 = v128.load(part, 48);
    let solved = b;
    while (solved < part) {
      const x = v128.load64_splat(solved);
      s0 = less(s0, x, v128.load(row));
      s1 = less(s1, x, v128.load(row, 16));
      s2 = less(s2, x, v128.load(row, 32));
      s3 = less(s3, x, v128.load(row, 48));
      solved += 8;
      row += ROW;
    }
    v128.store(part, s0);
    v128.store(part, s1, 16);
    v128.store(part, s2, 32);
    v128.store(part, s3, 48);
    let k: usize = 0;
    while (k < ROW) {
      const x = load<f64>(part + k) * load<f64>(row + k);
      store<f64>(part + k, x);
      for (let l = k + 8; l < ROW; l += 8) {
        store<f64>(part + l, load<f64>(part + l) - x * load<f64>(row + l));
      }
      k += 8;
      row += ROW;
    }
  }
}
