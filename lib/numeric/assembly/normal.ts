// Standard normals: Marsaglia and Tsang's ziggurat on Blackman and Vigna's xoshiro256++.

const LAYERS = 1024;
const EDGE = memory.data((LAYERS + 1) * 8, 16);
const HEIGHT = memory.data((LAYERS + 1) * 8, 16);
const TWO_TO_MINUS_52: f64 = 2.220446049250313e-16;

let state0: u64 = 0;
let state1: u64 = 0;
let state2: u64 = 0;
let state3: u64 = 0;

function splitMix(seed: u64): u64 {
  let z = seed + 0x9e3779b97f4a7c15;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

/** Restart the generator from the bits of two uniforms. */
export function key(first: f64, second: f64): void {
  state0 = splitMix(reinterpret<u64>(first));
  state1 = splitMix(state0 ^ reinterpret<u64>(second));
  state2 = splitMix(state1 + state0);
  state3 = splitMix(state2 + state1);
}

function nextBits(): u64 {
  const bits = rotl<u64>(state0 + state3, 23) + state0;
  const shifted = state1 << 17;
  state2 ^= state0;
  state3 ^= state1;
  state1 ^= state2;
  state0 ^= state3;
  state2 ^= shifted;
  state3 = rotl<u64>(state3, 45);
  return bits;
}

export function uniform(): f64 {
  return (f64(i64(inline.always(nextBits()) >> 12)) + 0.5) * TWO_TO_MINUS_52;
}

/** A chi-square variable with an even number of degrees of freedom, at most 36. */
export function chiSquare(degrees: i32): f64 {
  let product: f64 = 1;
  for (let i = 0; i < degrees; i += 2) product *= inline.always(uniform());
  return -2 * Math.log(product);
}

/** Stack layers of equal area on a base whose tail starts at r; return the height reached. */
function stackLayers(r: f64): f64 {
  let fraction = r;
  for (let k = 100; k > 0; k--) fraction = r + f64(k) / fraction;
  let height = Math.exp(-r * r / 2);
  let edge = r;
  const area = height * (r + 1 / fraction);
  store<f64>(EDGE, area / height);
  for (let layer = 1; layer < LAYERS; layer++) {
    if (height >= 1) return 2;
    edge = Math.sqrt(-2 * Math.log(height));
    store<f64>(EDGE + layer * 8, edge);
    store<f64>(HEIGHT + layer * 8, height);
    height += area / edge;
  }
  store<f64>(HEIGHT + LAYERS * 8, 1);
  return height;
}

function buildZiggurat(): void {
  let low: f64 = 3;
  let high: f64 = 5;
  for (let i = 0; i < 52; i++) {
    const middle = (low + high) / 2;
    if (stackLayers(middle) > 1) low = middle;
    else high = middle;
  }
  stackLayers(high);
}
buildZiggurat();

/** Settle a point outside its layer's inner rectangle. NaN means that it is rejected. */
function settle(x: f64, layer: usize): f64 {
  if (layer == 0) {
    const r = load<f64>(EDGE + 8);
    let excess: f64;
    do {
      excess = -Math.log(uniform()) / r;
    } while (-2 * Math.log(uniform()) < excess * excess);
    return copysign<f64>(r + excess, x);
  }
  const below = load<f64>(HEIGHT + layer);
  const above = load<f64>(HEIGHT + layer + 8);
  return below + uniform() * (above - below) < Math.exp(-x * x / 2) ? x : NaN;
}

/** Write `count` normals, `stride` bytes apart. */
export function normals(out: usize, count: usize, stride: usize): void {
  const end = out + count * stride;
  while (out < end) {
    // The common case repeats nextBits on locals and makes no call, to stay in registers.
    let s0 = state0;
    let s1 = state1;
    let s2 = state2;
    let s3 = state3;
    let x: f64;
    let layer: usize;
    do {
      const bits = rotl<u64>(s0 + s3, 23) + s0;
      const shifted = s1 << 17;
      s2 ^= s0;
      s3 ^= s1;
      s1 ^= s2;
      s0 ^= s3;
      s2 ^= shifted;
      s3 = rotl<u64>(s3, 45);
      layer = usize(bits) & ((LAYERS - 1) << 3);
      x = f64(i64(bits) >> 13) * (4 * TWO_TO_MINUS_52) * load<f64>(layer, EDGE);
      if (!(abs<f64>(x) < load<f64>(layer, EDGE + 8))) break;
      store<f64>(out, x);
      out += stride;
    } while (out < end);
    state0 = s0;
    state1 = s1;
    state2 = s2;
    state3 = s3;
    if (out >= end) return;
    x = settle(x, layer);
    if (x == x) {
      store<f64>(out, x);
      out += stride;
    }
  }
}
