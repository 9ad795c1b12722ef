// Proposition 1 and our own two examples, checked exactly.
import { exactChain } from "../../exact/chain.ts";
import { withoutNoise } from "../../exact/model.ts";
import { type Example, spikedPair, withAntitheticNoise } from "../../models/finite.ts";
import { maximum } from "../../numeric/arrays.ts";
import { formatFraction, formatNumber, formatPercent, formatResidual } from "../../view/format.ts";
import { type Claim, exactFindings, exactly, type Findings } from "../common/claim.ts";
import {
  allWithin,
  analyse,
  firstStep,
  type Pair,
  randomTrials,
  ROUNDING,
  theoremRatio,
  TRIALS,
} from "../common/finite.ts";
import { PROPOSITION_1 } from "../common/paper.ts";
import { remembered } from "../common/remembered.ts";
import { inWords } from "../common/wording.ts";
import { type CorrelatedGain, correlatedGain } from "./correlated.ts";
import { type Sharpness, sharpness } from "./sharpness.ts";

/** The bound is reached only in a limit, so an example must come this close to it. */
const NEARLY = 0.98;

export interface Evidence {
  /** Part 1's noise on random targets and proposals, at s = 1 and m = 2. */
  antithetic: (Pair & { noiseFree: number })[];
  /** Part 2's V and transition matrix, at m = 1 and at m = 2. */
  variances: number[];
  matrices: number[][][];
  /** Our own two examples. */
  sharp: Sharpness[];
  correlated: CorrelatedGain;
}

function antitheticPair(original: Example): Evidence["antithetic"][number] {
  const example = withAntitheticNoise(original);
  const noiseFree = analyse({ ...example, model: withoutNoise(example.model) }, 1);
  return { ...firstStep(example), noiseFree: noiseFree.asymptoticVariance };
}

export function gatherEvidence(count: number, seed: number): Evidence {
  const spiked = spikedPair();
  return {
    antithetic: randomTrials(count, seed).map(({ example }) => antitheticPair(example)),
    variances: [1, 2].map((m) => analyse(spiked, m).asymptoticVariance),
    matrices: [1, 2].map((m) => exactChain(spiked.model, m).transition.map((row) => [...row])),
    sharp: [2, 3, 5, 10].map((m) => sharpness(m)),
    correlated: correlatedGain(0.001),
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

function sharpnessClaim({ sharp }: Evidence): Claim {
  const reached = sharp.map(({ m, single, averaged }) => single / averaged / (2 * m - 1));
  const least = Math.min(...reached);
  const arePositive = sharp.every(({ leastEigenvalue }) => leastEigenvalue > 0);
  const ms = inWords(sharp.map(({ m }) => m));
  const percent = formatPercent(least);
  return {
    states: "Corollary 2 is sharp at s = 1, even with independent estimates and positive kernels.",
    computed: `At m = ${ms}, V(P₁)/V(Pₘ) reaches at least ${percent} of the bound.`,
    verdict: exactly(arePositive && least > NEARLY && allWithin(reached, 1)),
  };
}

function correlatedClaim({ correlated: { gain } }: Evidence): Claim {
  const factor = formatNumber(gain);
  return {
    states: "Theorem 1 does not extend to correlated pseudo-marginal moves.",
    computed:
      `In our example a second estimate divides V + var by ${factor}, where 2 would be the most.`,
    verdict: exactly(gain > 2 + ROUNDING),
  };
}

export function judge(evidence: Evidence): Findings {
  return exactFindings(
    "02-counterexamples",
    "The bound can be attained, and a tidier one is false. Our code gives the paper's fractions.",
    [tightnessClaim(evidence), conjectureClaim(evidence)],
    [sharpnessClaim(evidence), correlatedClaim(evidence)],
  );
}

export const findings: (seed?: number) => Findings = remembered((seed: number = 1) =>
  judge(gatherEvidence(TRIALS, seed))
);
