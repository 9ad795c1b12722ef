// The numbers on which chapter 1's verdicts rest.
import { exactChain } from "../../exact/chain.ts";
import { checkProof, embed, imbalance, type ProofCheck } from "../../exact/embedding.ts";
import { type Example, noisyWalk, withIndependentProposals } from "../../models/finite.ts";
import { maximum, sum } from "../../numeric/arrays.ts";
import { analyse, leastEigenvalue, type Pair, randomTrials, type Trial } from "../common/finite.ts";
import { cutTail, noiseFreeVariance, type Tail } from "./experiments.ts";

/** A random model, with what the claims ask of P_m there. */
export interface Measured extends Pair {
  /** V with one estimate, and with no noise. */
  single: number;
  noiseFree: number;
  /** The largest error in detailed balance or in the x-marginal. */
  stationaryError: number;
  leastEigenvalue: number;
  /** The same, with proposals that ignore the current state. */
  leastIndependentEigenvalue: number;
}

export interface Evidence {
  models: Measured[];
  heavyTail: Tail;
  lightTail: Tail;
  /** The proof's steps, for several pairs (s, m). */
  proofs: (ProofCheck & { s: number; m: number })[];
}

const PROOF_PAIRS = [[1, 2], [1, 3], [2, 3], [2, 4]];

function stationaryError({ model }: Example, m: number): number {
  const chain = exactChain(model, m);
  const total = sum(model.target);
  const marginalErrors = model.target.map((weight, x) => {
    const masses = chain.stationary.filter((_, i) => chain.states[i].x === x);
    return Math.abs(sum(masses) - weight / total);
  });
  return maximum([imbalance(chain), ...marginalErrors]);
}

function measured({ example, fewer, more }: Trial): Measured {
  return {
    fewer,
    more,
    single: analyse(example, 1).asymptoticVariance,
    noiseFree: noiseFreeVariance(example),
    stationaryError: stationaryError(example, more.m),
    leastEigenvalue: leastEigenvalue(example, more.m),
    leastIndependentEigenvalue: leastEigenvalue(withIndependentProposals(example), more.m),
  };
}

export function gatherEvidence(count: number, seed: number): Evidence {
  const walk = noisyWalk(20);
  return {
    models: randomTrials(count, seed).map(measured),
    heavyTail: cutTail(1.5),
    lightTail: cutTail(2.5),
    proofs: PROOF_PAIRS.map(([s, m]) => ({ s, m, ...checkProof(embed(walk.model, s, m)) })),
  };
}
