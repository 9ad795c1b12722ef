import { EigenvalueDecomposition } from "ml-matrix";
import { InputError } from "../check.ts";
import { dot, sum } from "../numeric/arrays.ts";
import { matrixOf } from "../numeric/dense.ts";
import { centred } from "./analysis.ts";
import type { FiniteChain } from "./chain.ts";

const MAX_SPECTRUM = 500;

/** A reversible P is similar to the symmetric matrix √(P_ij P_ji). */
function decompose({ transition: p }: FiniteChain): EigenvalueDecomposition {
  if (p.length > MAX_SPECTRUM) {
    throw new InputError(
      `The chain has ${p.length} states and a spectrum allows ${MAX_SPECTRUM}; lower m.`,
    );
  }
  const symmetric = matrixOf(p.length, p.length, (i, j) => Math.sqrt(p[i][j] * p[j][i]));
  return new EigenvalueDecomposition(symmetric, { assumeSymmetric: true });
}

/** In increasing order; the last is 1. */
export function eigenvalues(chain: FiniteChain): number[] {
  return decompose(chain).realEigenvalues;
}

/** V as Σ a²(1 + λ)/(1 − λ): a route that shares nothing with exactAnalysis's solve. */
export function spectralVariance(chain: FiniteChain, phi: readonly number[]): number {
  const { realEigenvalues, eigenvectorMatrix } = decompose(chain);
  const f = centred(chain, phi).map((value, i) => value * Math.sqrt(chain.stationary[i]));
  const terms = realEigenvalues.slice(0, -1).map((lambda, k) => {
    const amplitude = dot(f, eigenvectorMatrix.getColumn(k));
    return amplitude ** 2 * (1 + lambda) / (1 - lambda);
  });
  return sum(terms);
}
