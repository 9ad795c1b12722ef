// exp and log on two doubles at once. No fused multiply-add, so every engine gives the same bits.

// Constants are loaded from memory because V8 rebuilds a vector literal on every use.
const ONE = memory.data<f64>([1]);
const FLOOR = memory.data<f64>([-700]);
const LOG2E = memory.data<f64>([1.4426950408889634]);
const LN2 = memory.data<f64>([0.6931471805599453]);
// 1.5 × 2^52 + 1023: adding it rounds to an integer and leaves a biased exponent in the low bits.
const ROUND = memory.data<f64>([6755399441056767]);
// Coefficients of the [5/5] Padé approximant of exp, whose error is below 1e-15 on ±(log 2)/2.
const PADE = memory.data<f64>([30240, 15120, 3360, 420, 30]);

/** exp(x) for x ≤ 700. Arguments below −700 count as −700. */
export function expPair(argument: v128): v128 {
  const x = f64x2.pmax(argument, v128.load64_splat(FLOOR));
  const round = v128.load64_splat(ROUND);
  const rounded = f64x2.add(f64x2.mul(x, v128.load64_splat(LOG2E)), round);
  const r = f64x2.sub(x, f64x2.mul(f64x2.sub(rounded, round), v128.load64_splat(LN2)));
  const s = f64x2.mul(r, r);
  let even = f64x2.add(f64x2.mul(s, v128.load64_splat(PADE + 32)), v128.load64_splat(PADE + 16));
  even = f64x2.add(f64x2.mul(s, even), v128.load64_splat(PADE));
  let odd = f64x2.mul(s, f64x2.add(s, v128.load64_splat(PADE + 24)));
  odd = f64x2.mul(r, f64x2.add(odd, v128.load64_splat(PADE + 8)));
  return f64x2.mul(f64x2.div(f64x2.add(even, odd), f64x2.sub(even, odd)), i64x2.shl(rounded, 52));
}

/** 1 + exp(−|x|). */
export function softplusFactor(x: v128): v128 {
  return f64x2.add(inline.always(expPair(f64x2.neg(f64x2.abs(x)))), v128.load64_splat(ONE));
}

const ATANH = memory.data<f64>([
  2.0 / 17,
  2.0 / 15,
  2.0 / 13,
  2.0 / 11,
  2.0 / 9,
  2.0 / 7,
  0.4,
  2.0 / 3,
  2,
]);

/** log(x) for x ≥ 1. */
export function logPair(x: v128): v128 {
  const one = v128.load64_splat(ONE);
  // x = 2^k f with f within a factor √2 of 1, and log f = 2 atanh((f − 1)/(f + 1)).
  const k = i64x2.shr_u(i64x2.sub(f64x2.mul(x, f64x2.splat(Math.SQRT2)), one), 52);
  const f = i64x2.sub(x, i64x2.shl(k, 52));
  const t = f64x2.div(f64x2.sub(f, one), f64x2.add(f, one));
  const s = f64x2.mul(t, t);
  let series = v128.load64_splat(ATANH);
  for (let term: usize = 8; term < 72; term += 8) {
    series = f64x2.add(f64x2.mul(series, s), v128.load64_splat(ATANH + term));
  }
  const exponent = f64x2.sub(i64x2.add(k, v128.load64_splat(ROUND)), v128.load64_splat(ROUND));
  return f64x2.add(f64x2.mul(series, t), f64x2.mul(exponent, v128.load64_splat(LN2)));
}
