// The exponential covariance, and its split into four blocks for sites with two reflections.
import { at, ROW } from "./triangular";
import { expPair } from "./vector";

/** out = exp(logScale − √(a·dx2 + b·dy2)), entry by entry, for an even count. */
export function exponentialKernel(
  out: usize,
  dx2: usize,
  dy2: usize,
  count: usize,
  logScale: f64,
  a: f64,
  b: f64,
): void {
  const scale = f64x2.splat(logScale);
  const alongX = f64x2.splat(a);
  const alongY = f64x2.splat(b);
  for (let k: usize = 0; k < count * 8; k += 16) {
    const squared = f64x2.add(
      f64x2.mul(alongX, v128.load(dx2 + k)),
      f64x2.mul(alongY, v128.load(dy2 + k)),
    );
    v128.store(out + k, inline.always(expPair(f64x2.sub(scale, f64x2.sqrt(squared)))));
  }
}

/** The 4-point Hadamard transform, written `stride` bytes apart. */
function hadamard(out: usize, stride: usize, p: v128, q: v128, r: v128, s: v128): void {
  const pq = f64x2.add(p, q);
  const rs = f64x2.add(r, s);
  const pLessQ = f64x2.sub(p, q);
  const rLessS = f64x2.sub(r, s);
  v128.store(out, f64x2.add(pq, rs));
  v128.store(out + stride, f64x2.add(pLessQ, rLessS));
  v128.store(out + 2 * stride, f64x2.sub(pq, rs));
  v128.store(out + 3 * stride, f64x2.sub(pLessQ, rLessS));
}

function gather(addresses: usize): v128 {
  return v128.load64_lane(load<u32>(addresses, 4), v128.load64_zero(load<u32>(addresses)), 1);
}

/**
 * Write the upper triangles of four consecutive blocks of order n, `used` of it in use. For each
 * pair of columns and each row, `addresses` lists the covariances with the columns' four images.
 */
export function splitBlocks(blocks: usize, n: usize, used: usize, addresses: usize): void {
  for (let j: usize = 0; j < used; j += 2) {
    let to = at(blocks, n, 0, j);
    const stop = to + (j + 2) * ROW;
    while (to < stop) {
      inline.always(
        hadamard(
          to,
          n * n * 8,
          gather(addresses),
          gather(addresses + 8),
          gather(addresses + 16),
          gather(addresses + 24),
        ),
      );
      to += ROW;
      addresses += 32;
    }
  }
}

const JOINED = memory.data(64, 16);

/** Undo splitBlocks on the blocks' inverses, giving the upper triangle of the whole inverse. */
export function joinBlocks(blocks: usize, n: usize, used: usize, whole: usize): void {
  const stride = n * n * 8;
  const down = used * ROW;
  const quarter = f64x2.splat(0.25);
  for (let j: usize = 0; j < used; j += 2) {
    const from = at(blocks, n, 0, j);
    const c0 = at(whole, 4 * used, 0, j);
    const c1 = at(whole, 4 * used, 0, used + j);
    const c2 = at(whole, 4 * used, 0, 2 * used + j);
    const c3 = at(whole, 4 * used, 0, 3 * used + j);
    for (let i: usize = 0; i < down; i += ROW) {
      const entry = from + i;
      inline.always(
        hadamard(
          JOINED,
          16,
          v128.load(entry),
          v128.load(entry + stride),
          v128.load(entry + 2 * stride),
          v128.load(entry + 3 * stride),
        ),
      );
      // The block in row g and column h of the whole is transform number g XOR h.
      const t0 = f64x2.mul(v128.load(JOINED), quarter);
      const t1 = f64x2.mul(v128.load(JOINED + 16), quarter);
      const t2 = f64x2.mul(v128.load(JOINED + 32), quarter);
      const t3 = f64x2.mul(v128.load(JOINED + 48), quarter);
      v128.store(c0 + i, t0);
      v128.store(c1 + i, t1);
      v128.store(c2 + i, t2);
      v128.store(c3 + i, t3);
      let row = i + down;
      v128.store(c1 + row, t0);
      v128.store(c2 + row, t3);
      v128.store(c3 + row, t2);
      row += down;
      v128.store(c2 + row, t0);
      v128.store(c3 + row, t1);
      v128.store(c3 + row + down, t0);
    }
  }
}
