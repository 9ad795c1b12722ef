// The claims of the paper's Section 2, each checked exactly on finite models.
import { exactChain } from "../../exact/chain.ts";
import { checkProof, embed, imbalance } from "../../exact/embedding.ts";
import { withoutNoise } from "../../exact/model.ts";
import { isPositive, spectralVariance } from "../../exact/spectrum.ts";
import { analyse, theoremRatio, type Trial, TRUNCATION_M, truncations } from "../common/finite.ts";
import { PROPOSITION_1 } from "../common/paper.ts";
import {
  antitheticPair,
  noisyWalk,
  spikedPair,
  withIndependentProposals,
} from "../../models/finite.ts";
import { maximum, range, sum } from "../../numeric/arrays.ts";
import { formatFraction, formatNumber, formatResidual } from "../../view/format.ts";
import { type Claim, exactly } from "../common/claim.ts";

const ROUNDING = 1e-9;

/** A claim that some ratio is never above 1. */
function bounded(
  chapter: string,
  states: string,
  name: string,
  ratios: number[],
  over: string = "random models",
): Claim {
  const largest = maximum(ratios);
  return {
    chapter,
    states,
    computed: `In ${ratios.length} ${over}, ${name} is at most ${largest.toFixed(4)}.`,
    verdict: exactly(ratios.length > 0 && largest <= 1 + ROUNDING),
  };
}

function marginalClaim(chapter: string, trials: readonly Trial[]): Claim {
  const gap = maximum(trials.map(({ example: { model }, more }) => {
    const chain = exactChain(model, more.m),
      massAt = (x: number): number =>
        sum(chain.stationary.filter((_, i) => chain.states[i].x === x));
    return Math.max(
      imbalance(chain),
      ...model.target.map((p, x) => Math.abs(massAt(x) - p / sum(model.target))),
    );
  }));
  return {
    chapter,
    states: "Whatever the noise, the chain's x-marginal is π.",
    computed: `The largest error in balance or in the marginal is ${formatResidual(gap)}.`,
    verdict: exactly(gap < ROUNDING),
  };
}

function corollaryOne(chapter: string): Claim {
  const heavy = truncations(1.5), light = truncations(2.5);
  const growth = (cuts: typeof heavy, field: "single" | "averaged"): number =>
    cuts.at(-1)![field] / cuts.at(-2)![field];
  const inside = [...heavy, ...light].every(({ single, averaged }) =>
    averaged <= single && single + 1 <= TRUNCATION_M * (averaged + 1)
  );
  const together = (["single", "averaged"] as const).every((field) =>
    growth(heavy, field) > 1.5 && growth(light, field) < 1.01
  );
  return {
    chapter,
    states: "Corollary 1: V(Pₘ) is finite exactly when V(P₁) is.",
    computed: `Cutting a heavy tail four times further out multiplies them by ${
      formatNumber(growth(heavy, "averaged"))
    } and ${formatNumber(growth(heavy, "single"))}; a light tail, by ${
      formatNumber(growth(light, "averaged"))
    } and ${formatNumber(growth(light, "single"))}.`,
    verdict: exactly(inside && together),
  };
}

function proofClaim(chapter: string): Claim {
  const cases = [[1, 2], [1, 3], [2, 3], [2, 4]].map(([s, m]) => ({
    ratio: m / s,
    ...checkProof(embed(noisyWalk(20).model, s, m)),
  }));
  const holding = cases.filter((c) =>
    Math.max(c.imbalance, c.marginalGap, c.entryRatio - c.ratio, -c.dirichletSlack) < ROUNDING
  );
  return {
    chapter,
    states: "The proof: both kernels embed in one space, where their Dirichlet forms compare.",
    computed:
      `Reversibility, the marginals and both inequalities hold for ${holding.length} of ${cases.length} pairs (s, m).`,
    verdict: exactly(holding.length === cases.length),
  };
}

export function theoremClaims(trials: readonly Trial[]): Claim[] {
  const chapter = "01-theorem",
    positive = trials.filter(({ example, more }) => isPositive(exactChain(example.model, more.m)));
  const independent = trials.filter(({ example, more }) =>
    isPositive(exactChain(withIndependentProposals(example).model, more.m))
  );
  const ideal = ({ example: { model, phi } }: Trial): number =>
    analyse({ model: withoutNoise(model), phi }, 1).asymptoticVariance;
  return [
    marginalClaim(chapter, trials),
    bounded(
      chapter,
      "More estimates never raise the variance (Andrieu and Vihola).",
      "V(Pₘ)/V(Pₛ)",
      trials.map(({ fewer, more }) => more.asymptoticVariance / fewer.asymptoticVariance),
    ),
    bounded(
      chapter,
      "No m beats the noise-free chain (Andrieu and Vihola).",
      "its V over V(Pₘ)",
      trials.map((trial) => ideal(trial) / trial.more.asymptoticVariance),
    ),
    bounded(
      chapter,
      "Theorem 1: s{V(Pₛ) + var} ≤ m{V(Pₘ) + var} for s ≤ m.",
      "the left side over the right",
      trials.map(({ fewer, more }) => theoremRatio(fewer, more)),
    ),
    bounded(
      chapter,
      "Remark 1: the acceptance rate grows at most m/s-fold.",
      "the growth over m/s",
      trials.map(({ fewer, more }) =>
        more.acceptanceRate / fewer.acceptanceRate * fewer.m / more.m
      ),
    ),
    corollaryOne(chapter),
    bounded(
      chapter,
      "Corollary 2: V(Pₛ) ≤ (2m/s − 1) V(Pₘ) if Pₘ is positive.",
      "the left side over the right",
      positive.map(({ fewer, more }) =>
        fewer.asymptoticVariance / ((2 * more.m / fewer.m - 1) * more.asymptoticVariance)
      ),
      "random models that are positive",
    ),
    {
      chapter,
      states: "Independence samplers are always positive.",
      computed:
        `${independent.length} of ${trials.length} random ones have no negative eigenvalue.`,
      verdict: exactly(independent.length === trials.length),
    },
    proofClaim(chapter),
  ];
}

export function counterexampleClaims(): Claim[] {
  const chapter = "02-counterexamples",
    ratio = 2 * theoremRatio(analyse(antitheticPair(), 1), analyse(antitheticPair(), 2));
  const [one, two] = [1, 2].map((m) => analyse(spikedPair(), m).asymptoticVariance);
  const ours = [
    one,
    two,
    ...[1, 2].flatMap((m) =>
      exactChain(spikedPair().model, m).transition.flatMap((row) => [...row])
    ),
  ];
  const gap = maximum(
    [...PROPOSITION_1.variances, ...PROPOSITION_1.matrices.flat(2)].map((value, i) =>
      Math.abs(value - ours[i])
    ),
  );
  return [{
    chapter,
    states: "Proposition 1, part 1: with negatively correlated estimates the bound is attained.",
    computed: `V + var at m = 1 is ${formatFraction(ratio)} times that at m = 2.`,
    verdict: exactly(Math.abs(ratio - 2) < ROUNDING),
  }, {
    chapter,
    states:
      "Proposition 1, part 2: with independent ones V(P₁) = 5/6 and V(P₂) = 1/3, so V(P₁) > 2 V(P₂).",
    computed: `${formatFraction(one)} and ${
      formatFraction(two)
    }. The largest gap from its two matrices is ${formatResidual(gap)}.`,
    verdict: exactly(gap < ROUNDING && one > 2 * two),
  }];
}

export function continuousClaims(trials: readonly Trial[]): Claim[] {
  const chapter = "03-continuous-time";
  const gap = maximum(
    trials.map(({ example: { model, phi }, more }) =>
      Math.abs(
        (spectralVariance(exactChain(model, more.m), phi) + more.targetVariance) /
            more.continuousVariance - 1,
      )
    ),
  );
  const steps = range(1, 30).map((m) =>
    theoremRatio(analyse(spikedPair(), m), analyse(spikedPair(), m + 1))
  );
  return [
    {
      chapter,
      states: "On a Poisson clock the variance is Ṽ = V + var.",
      computed: `The generator and the spectrum agree to nine digits on ${
        gap < ROUNDING ? "all" : "only some of"
      } ${trials.length} random models.`,
      verdict: exactly(gap < ROUNDING),
    },
    bounded(
      chapter,
      "Proposition 2: s Ṽ(Pₛ) ≤ m Ṽ(Pₘ).",
      "the left side over the right",
      steps,
      "steps from m to m + 1 in the counterexample",
    ),
  ];
}
