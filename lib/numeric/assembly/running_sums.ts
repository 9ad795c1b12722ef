// The particle filter's weights.
import { expPair } from "./vector";

/** Turn logs into the running sums of exp(log − top). An odd count needs room for one more. */
export function runningSums(values: usize, count: usize, top: f64): void {
  const tops = f64x2.splat(top);
  const end = values + count * 8;
  for (let at = values; at < end; at += 16) {
    v128.store(at, inline.always(expPair(f64x2.sub(v128.load(at), tops))));
  }
  let total: f64 = 0;
  for (let at = values; at < end; at += 8) {
    total += load<f64>(at);
    store<f64>(at, total);
  }
}
