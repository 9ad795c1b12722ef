// Importance weights for a latent Gaussian field with binomial observations, eight at a time.
import { chiSquare, normals } from "./normal";
import { less, ROW, solveBackward } from "./triangular";
import { logPair, onePlusExpPair } from "./vector";

const MIXING = memory.data(64, 16);
const RADIUS = memory.data(64, 16);

/** Turn two columns of normals z into u + scale·z. Start their weights at −|u + scale·z|²/2. */
function shiftAndScale(column: usize, size: usize, u: usize, lane: usize, out: usize): void {
  const scale = v128.load(MIXING + lane);
  let radius = f64x2.splat(0), norm = radius;
  for (let i: usize = 0; i < size; i++, column += ROW) {
    const z = f64x2.mul(v128.load(column), scale);
    const shifted = f64x2.add(z, v128.load64_splat(u + i * 8));
    radius = f64x2.add(radius, f64x2.mul(z, z));
    norm = f64x2.add(norm, f64x2.mul(shifted, shifted));
    v128.store(column, shifted);
  }
  v128.store(RADIUS + lane, radius);
  v128.store(out, f64x2.mul(norm, f64x2.splat(-0.5)));
}

/**
 * Σ y·s + d·s²/2 − n·log(1 + exp(trend + s)) for two fields s. `sites` has a row (trend, y, d/2, n)
 * for each site. Neighbours with equal n share one logarithm; each factor is at most 2.
 */
function fieldTerms(column: usize, size: usize, sites: usize): v128 {
  const zero = f64x2.splat(0), end = sites + size * 32;
  let total = zero;
  while (sites < end) {
    const trials = load<f64>(sites, 24);
    let product = f64x2.splat(1), positive = zero;
    do {
      const s = v128.load(column);
      const slope = f64x2.add(f64x2.mul(s, v128.load64_splat(sites, 16)), v128.load64_splat(sites, 8));
      total = f64x2.add(total, f64x2.mul(s, slope));
      const eta = f64x2.add(s, v128.load64_splat(sites));
      const above = f64x2.pmax(eta, zero);
      positive = f64x2.add(positive, above);
      product = f64x2.mul(product, inline.always(onePlusExpPair(f64x2.sub(f64x2.sub(eta, above), above))));
      column += ROW, sites += 32;
    } while (sites < end && load<f64>(sites, 24) == trials);
    total = less(total, f64x2.splat(trials), f64x2.add(positive, inline.always(logPair(product))));
  }
  return total;
}

/**
 * Write m log weights, each plus `offset`, for fields R⁻¹(u + z). z is Student-t, or normal when
 * `degrees` is 0. `out` needs room for m rounded up to even; `panel` is scratch.
 */
export function logWeights(
  out: usize, m: usize, factor: usize, n: usize, size: usize, u: usize, sites: usize, panel: usize, degrees: i32, offset: f64,
): void {
  const used = (size + 1) & ~1, nu = f64(degrees);
  for (let done: usize = 0; done < m; done += 8, out += ROW) {
    const width = min<usize>(8, m - done) * 8;
    // Columns left over are solved too, and must not drift to infinity.
    if (width < ROW) memory.fill(panel, 0, n * ROW);
    for (let lane: usize = 0; lane < width; lane += 8) {
      normals(panel + lane, size, ROW);
      store<f64>(MIXING + lane, degrees ? Math.sqrt(nu / chiSquare(degrees)) : 1);
    }
    for (let lane: usize = 0; lane < width; lane += 16) shiftAndScale(panel + lane, size, u, lane, out + lane);
    solveBackward(factor, n, panel, used, used);
    for (let lane: usize = 0; lane < width; lane += 16) {
      v128.store(out + lane, f64x2.add(v128.load(out + lane), fieldTerms(panel + lane, size, sites)));
    }
    for (let lane: usize = 0; lane < width; lane += 8) {
      const radius = load<f64>(RADIUS + lane);
      const spread = degrees ? (nu + f64(size)) * Math.log(1 + radius / nu) : radius;
      store<f64>(out + lane, load<f64>(out + lane) + spread / 2 + offset);
    }
  }
}
