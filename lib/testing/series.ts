import { times } from "../numeric/arrays.ts";
import type { Rng } from "../random/rng.ts";

/** A stationary AR(1) series of variance 1, whose ESS is n(1 − ρ)/(1 + ρ). */
export function autoregression(n: number, rho: number, rng: Rng): number[] {
  let x = rng.normal();
  return times(n, () => {
    x = rho * x + Math.sqrt(1 - rho * rho) * rng.normal();
    return x;
  });
}
