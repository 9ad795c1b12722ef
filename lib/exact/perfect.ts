import { sum } from "../numeric/arrays.ts";
import type { Law } from "./model.ts";

/**
 * V/var_π(φ) when Q = π and the noise does not depend on x: 2 E[W/a(W)] − 1, where
 * a(w) = E[1 ∧ W′/w]. The law's values must be in increasing order.
 */
export function perfectProposalFactor({ values, probs }: Law): number {
  // Tails are summed from the top, where 1 − (the rest) would be rounding error.
  const above = [...probs];
  for (let i = above.length - 2; i >= 0; i--) above[i] += above[i + 1];
  let below = 0;
  const terms = values.map((w, i) => {
    const accept = below / w + above[i];
    below += probs[i] * w;
    return w === 0 ? 0 : probs[i] * w / accept;
  });
  return 2 * sum(terms) - 1;
}

/**
 * Bounds on that factor from var(W) alone. 1/a(w) is at least w, and by Jensen's inequality under
 * the size-biased law it is at most w + E[W²].
 */
export function perfectProposalBounds(relativeVariance: number): { low: number; high: number } {
  return { low: 2 * (1 + relativeVariance) - 1, high: 4 * (1 + relativeVariance) - 1 };
}
