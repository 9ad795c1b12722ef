// Importance weights for a latent Gaussian field with binomial observations, eight at a time.
import { chiSquare, normals } from "./normal";
import { less, ROW, solveBackward } from "./triangular";
import { logPair, softplusFactor } from "./vector";

// One value for each column of the panel. Four columns go together, as two neighbouring vectors.
const MIXING = memory.data(64, 64);
const RADIUS = memory.data(64, 64);
const POSITIVE = memory.data(64, 64);
const PRODUCT = memory.data(64, 64);

/** Turn four columns of normals z into u + scale·z. Start their weights at −|u + scale·z|²/2. */
function shiftAndScale(column: usize, size: usize, u: usize, lane: usize, out: usize): void {
  const scale0 = v128.load(lane, MIXING);
  const scale1 = v128.load(lane, MIXING + 16);
  let radius0 = f64x2.splat(0);
  let radius1 = radius0;
  let norm0 = radius0;
  let norm1 = radius0;
  const end = u + size * 8;
  while (u < end) {
    const shift = v128.load64_splat(u);
    const z0 = f64x2.mul(v128.load(column), scale0);
    const z1 = f64x2.mul(v128.load(column, 16), scale1);
    const shifted0 = f64x2.add(z0, shift);
    const shifted1 = f64x2.add(z1, shift);
    radius0 = f64x2.add(radius0, f64x2.mul(z0, z0));
    radius1 = f64x2.add(radius1, f64x2.mul(z1, z1));
    norm0 = f64x2.add(norm0, f64x2.mul(shifted0, shifted0));
    norm1 = f64x2.add(norm1, f64x2.mul(shifted1, shifted1));
    v128.store(column, shifted0);
    v128.store(column, shifted1, 16);
    u += 8;
    column += ROW;
  }
  v128.store(lane, radius0, RADIUS);
  v128.store(lane, radius1, RADIUS + 16);
  const half = f64x2.splat(-0.5);
  norm0 = f64x2.mul(norm0, half);
  norm1 = f64x2.mul(norm1, half);
  v128.store(out, norm0);
  v128.store(out, norm1, 16);
}

/**
 * Over the sites up to `end`, add y·s + d·s²/2 to four weights. With η = trend + s, leave Σ max(η, 0)
 * in POSITIVE and Π (1 + exp(−|η|)) in PRODUCT. A site's row is (trend, y, d/2, n).
 */
function accumulate(column: usize, sites: usize, end: usize, lane: usize, out: usize): void {
  const zero = f64x2.splat(0);
  let total0 = v128.load(out);
  let total1 = v128.load(out, 16);
  let positive0 = zero;
  let positive1 = zero;
  let product0 = f64x2.splat(1);
  let product1 = product0;
  while (sites < end) {
    const s0 = v128.load(column);
    const s1 = v128.load(column, 16);
    const trend = v128.load64_splat(sites);
    const y = v128.load64_splat(sites, 8);
    const halfD = v128.load64_splat(sites, 16);
    total0 = f64x2.add(total0, f64x2.mul(s0, f64x2.add(f64x2.mul(s0, halfD), y)));
    total1 = f64x2.add(total1, f64x2.mul(s1, f64x2.add(f64x2.mul(s1, halfD), y)));
    const eta0 = f64x2.add(s0, trend);
    const eta1 = f64x2.add(s1, trend);
    positive0 = f64x2.add(positive0, f64x2.pmax(eta0, zero));
    positive1 = f64x2.add(positive1, f64x2.pmax(eta1, zero));
    product0 = f64x2.mul(product0, inline.always(softplusFactor(eta0)));
    product1 = f64x2.mul(product1, inline.always(softplusFactor(eta1)));
    sites += 32;
    column += ROW;
  }
  v128.store(out, total0);
  v128.store(out, total1, 16);
  v128.store(lane, positive0, POSITIVE);
  v128.store(lane, positive1, POSITIVE + 16);
  v128.store(lane, product0, PRODUCT);
  v128.store(lane, product1, PRODUCT + 16);
}

/** Add Σ y·s + d·s²/2 − n·log(1 + exp(η)) to four weights. Neighbours with equal n share one logarithm. */
function addFieldTerms(column: usize, size: usize, sites: usize, lane: usize, out: usize): void {
  const last = sites + size * 32;
  while (sites < last) {
    const trials = load<f64>(sites, 24);
    let end = sites + 32;
    while (end < last && load<f64>(end, 24) == trials) end += 32;
    accumulate(column, sites, end, lane, out);
    for (let pair: usize = 0; pair < 32; pair += 16) {
      const softplus = f64x2.add(
        v128.load(lane + pair, POSITIVE),
        inline.always(logPair(v128.load(lane + pair, PRODUCT))),
      );
      v128.store(out + pair, less(v128.load(out + pair), f64x2.splat(trials), softplus));
    }
    column += (end - sites) * 2;
    sites = end;
  }
}

/**
 * Write m log weights, each plus `offset`, for fields R⁻¹(u + z). z is Student-t, or normal when
 * `degrees` is 0. `out` needs room for m rounded up to a multiple of 4; `panel` is scratch.
 */
export function logWeights(
  out: usize,
  m: usize,
  factor: usize,
  n: usize,
  size: usize,
  u: usize,
  sites: usize,
  panel: usize,
  degrees: i32,
  offset: f64,
): void {
  const used = (size + 1) & ~1;
  const nu = f64(degrees);
  let done: usize = 0;
  while (done < m) {
    const width = min<usize>(8, m - done) * 8;
    // Columns left over are solved too, and must not drift to infinity.
    if (width < ROW) memory.fill(panel, 0, n * ROW);
    for (let lane: usize = 0; lane < width; lane += 8) {
      normals(panel + lane, size, ROW);
      store<f64>(MIXING + lane, degrees ? Math.sqrt(nu / chiSquare(degrees)) : 1);
    }
    for (let lane: usize = 0; lane < width; lane += 32) {
      shiftAndScale(panel + lane, size, u, lane, out + lane);
    }
    solveBackward(factor, n, panel, used, used);
    for (let lane: usize = 0; lane < width; lane += 32) {
      addFieldTerms(panel + lane, size, sites, lane, out + lane);
    }
    for (let lane: usize = 0; lane < width; lane += 8) {
      const radius = load<f64>(RADIUS + lane);
      const spread = degrees ? (nu + f64(size)) * Math.log(1 + radius / nu) : radius;
      store<f64>(out + lane, load<f64>(out + lane) + spread / 2 + offset);
    }
    done += 8;
    out += ROW;
  }
}
