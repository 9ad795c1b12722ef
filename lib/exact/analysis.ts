import { dot, range } from "../numeric/arrays.ts";
import { exactChain, type FiniteChain } from "./chain.ts";
import { checkFiniteModel, checkFunction, type FiniteModel } from "./model.ts";

export interface ExactAnalysis {
  m: number;
  /** V(φ, P_m) */
  asymptoticVariance: number;
  /** var_π(φ) */
  targetVariance: number;
  /** Of the same chain on a Poisson clock. */
  continuousVariance: number;
  /** At stationarity. An accepted proposal of the same x counts. */
  acceptanceRate: number;
}

/** φ − π(φ) at each of the chain's states. */
export function centred({ states, stationary }: FiniteChain, phi: readonly number[]): number[] {
  const shifted = states.map(({ x }) => phi[x] - phi[states[0].x]);
  const mean = dot(stationary, shifted);
  // A second pass removes what rounding left of the mean.
  const once = shifted.map((value) => value - mean);
  const rest = dot(stationary, once);
  return once.map((value) => value - rest);
}

/**
 * 2⟨f, (−G)⁻¹f⟩ for the generator G = P − I of a reversible chain. States are eliminated lightest
 * first, and each pivot is a sum of flows (Grassmann, Taksar and Heyman), so none is lost to cancellation.
 */
function generatorVariance({ stationary, transition }: FiniteChain, f: readonly number[]): number {
  const order = range(0, f.length - 1).sort((i, j) => stationary[j] - stationary[i]);
  const flows = order.map((from, k) =>
    new Float64Array(k).map((_, j) => stationary[from] * transition[from][order[j]])
  );
  const source = order.map((state) => stationary[state] * f[state]);
  let total = 0;
  for (let k = order.length - 1; k > 0; k--) {
    const row = flows[k];
    const outflow = row.reduce((a, b) => a + b);
    // Only a state whose mass has underflowed has no way out.
    if (outflow === 0) continue;
    total += source[k] * (source[k] / outflow);
    for (let i = 0; i < k; i++) {
      const share = row[i] / outflow;
      const other = flows[i];
      if (share === 0) continue;
      source[i] += share * source[k];
      for (let j = 0; j < i; j++) other[j] += share * row[j];
    }
  }
  return 2 * total;
}

/** The exact variances and acceptance rate of P_m on a finite model, for the function x ↦ phi[x]. */
export function exactAnalysis(
  model: FiniteModel,
  phi: readonly number[],
  m: number,
): ExactAnalysis {
  checkFiniteModel(model);
  checkFunction(model, phi);
  const chain = exactChain(model, m);
  const f = centred(chain, phi);
  const targetVariance = dot(chain.stationary, f.map((value) => value * value));
  const continuousVariance = generatorVariance(chain, f);
  const asymptoticVariance = Math.max(0, continuousVariance - targetVariance);
  return {
    m,
    asymptoticVariance,
    targetVariance,
    continuousVariance,
    acceptanceRate: chain.acceptanceRate,
  };
}

/** The least that Theorem 1 lets V(φ, P_m) be, given the analysis at some s ≤ m. */
export function theoremBound(
  atS: Pick<ExactAnalysis, "m" | "asymptoticVariance" | "targetVariance">,
  m: number,
): number {
  return atS.m / m * (atS.asymptoticVariance + atS.targetVariance) - atS.targetVariance;
}
