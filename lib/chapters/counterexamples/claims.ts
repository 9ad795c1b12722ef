// Proposition 1 and our own counterexample, checked exactly.
import { exactChain } from "../../exact/chain.ts";
import { withoutNoise } from "../../exact/model.ts";
import {
  type Example,
  positivePair,
  spikedPair,
  withAntitheticNoise,
} from "../../models/finite.ts";
import { maximum } from "../../numeric/arrays.ts";
import { formatFraction, formatNumber, formatResidual } from "../../view/format.ts";
import { type Claim, exactFindings, exactly, type Findings } from "../common/claim.ts";
import {
  allWithin,
  analyse,
  conjectureRatio,
  firstStep,
  leastEigenvalue,
  type Pair,
  randomTrials,
  ROUNDING,
  theoremRatio,
  TRIALS,
} from "../common/finite.ts";
import { PROPOSITION_1 } from "../common/paper.ts";
import { remembered } from "../common/remembered.ts";

export interface Evidence {
  /** Part 1's noise on random targets and proposals, at s = 1 and m = 2. */
  antithetic: (Pair & { noiseFree: number })[];
  /** Part 2's V and transition matrix, at m = 1 and at m = 2. */
  variances: number[];
  matrices: number[][][];
  /** Our own example, with the least eigenvalues of its P_1 and P_2. */
  positive: Pair & { leastEigenvalues: number[] };
}

function antitheticPair(original: Example): Evidence["antithetic"][number] {
  const example = withAntitheticNoise(original);
  const noiseFree = analyse({ ...example, model: withoutNoise(example.model) }, 1);
  return { ...firstStep(example), noiseFree: noiseFree.asymptoticVariance };
}

export function gatherEvidence(count: number, seed: number): Evidence {
  const spiked = spikedPair();
  const positive = positivePair();
  const leastEigenvalues = [1, 2].map((m) => leastEigenvalue(positive, m));
  return {
    antithetic: randomTrials(count, seed).map(({ example }) => antitheticPair(example)),
    variances: [1, 2].map((m) => analyse(spiked, m).asymptoticVariance),
    matrices: [1, 2].map((m) => exactChain(spiked.model, m).transition.map((row) => [...row])),
    positive: { ...firstStep(positive), leastEigenvalues },
  };
}

function tightnessClaim({ antithetic }: Evidence): Claim {
  const gaps = antithetic.flatMap((pair) => [
    Math.abs(theoremRatio(pair) - 1),
    Math.abs(pair.more.asymptoticVariance / pair.noiseFree - 1),
  ]);
  const largest = formatResidual(maximum(gaps));
  return {
    states: "Proposition 1, part 1: two negatively correlated estimates can cancel the noise, " +
      "and Theorem 1 is then an equality.",
    computed:
      `For ${antithetic.length} random targets and proposals, the largest relative gap is ${largest}.`,
    verdict: exactly(allWithin(gaps, ROUNDING)),
  };
}

/** How far each of our numbers is from the paper's. A missing or extra one is infinitely far. */
function gapsFrom(printed: readonly number[], ours: readonly number[]): number[] {
  if (ours.length !== printed.length) return [Infinity];
  return printed.map((value, i) => Math.abs(value - ours[i]));
}

function conjectureClaim({ variances, matrices }: Evidence): Claim {
  const varianceGaps = gapsFrom(PROPOSITION_1.variances, variances);
  const matrixGaps = gapsFrom(PROPOSITION_1.matrices.flat(2), matrices.flat(2));
  const [one, two] = variances.map(formatFraction);
  const largest = formatResidual(maximum(matrixGaps));
  return {
    states: "Proposition 1, part 2: with independent estimates, V(P₁) = 5/6 and V(P₂) = 1/3, " +
      "so V(P₁) > 2 V(P₂).",
    computed:
      `They are ${one} and ${two}. The largest gap from the paper's matrices is ${largest}.`,
    verdict: exactly(allWithin([...varianceGaps, ...matrixGaps], ROUNDING)),
  };
}

function positiveClaim({ positive }: Evidence): Claim {
  const ratio = conjectureRatio(positive);
  const least = Math.min(...positive.leastEigenvalues);
  const shownRatio = ratio.toFixed(3);
  const shownLeast = formatNumber(least);
  return {
    states: "V(P₁) can exceed 2 V(P₂) even if both kernels are positive.",
    computed: `In our example V(P₁) is ${shownRatio} times 2 V(P₂), and no eigenvalue of either ` +
      `kernel is below ${shownLeast}.`,
    verdict: exactly(ratio > 1 + ROUNDING && least > 0),
  };
}

export function judge(evidence: Evidence): Findings {
  return exactFindings(
    "02-counterexamples",
    "The bound can be attained, and a tidier one is false: both examples come out exactly.",
    [tightnessClaim(evidence), conjectureClaim(evidence)],
    [positiveClaim(evidence)],
  );
}

export const findings: (seed?: number) => Findings = remembered((seed: number = 1) =>
  judge(gatherEvidence(TRIALS, seed))
);
