// The paper's general results, each checked exactly on finite models.
import { maximum } from "../../numeric/arrays.ts";
import { formatNumber, formatResidual } from "../../view/format.ts";
import { type Claim, exactFindings, exactly, type Findings } from "../common/claim.ts";
import { allWithin, inequalityClaim, ROUNDING, theoremRatio, TRIALS } from "../common/finite.ts";
import { remembered } from "../common/remembered.ts";
import { type Evidence, gatherEvidence, type Measured } from "./evidence.ts";
import { type Tail, TAIL_M } from "./experiments.ts";

/** A variance diverges if the last cut multiplies it by more than this, and settles if by less. */
const DIVERGING = 1.5;
const SETTLED = 1.01;

function marginalClaim(models: readonly Measured[]): Claim {
  const errors = models.map((model) => model.stationaryError);
  const largest = formatResidual(maximum(errors));
  return {
    states: "Whatever the noise, the chain's x-marginal is π.",
    computed:
      `In ${models.length} random models, the largest error in it or in detailed balance is ${largest}.`,
    verdict: exactly(allWithin(errors, ROUNDING)),
  };
}

function orderingClaims(models: readonly Measured[]): Claim[] {
  return [
    inequalityClaim(
      "More estimates never hurt: V(Pₘ) ≤ V(Pₛ) for s ≤ m (Andrieu and Vihola, 2016).",
      models.map(({ fewer, more }) => more.asymptoticVariance / fewer.asymptoticVariance),
    ),
    inequalityClaim(
      "No m beats the noise-free chain P∞, so returns must diminish: V(P∞) ≤ V(Pₘ) (Andrieu and Vihola, 2015).",
      models.map(({ noiseFree, more }) => noiseFree / more.asymptoticVariance),
    ),
  ];
}

function theoremClaims(models: readonly Measured[]): Claim[] {
  return [
    inequalityClaim(
      "Theorem 1: s{V(Pₛ) + var} ≤ m{V(Pₘ) + var} for s ≤ m.",
      models.map(theoremRatio),
    ),
    inequalityClaim(
      "Remark 1: the acceptance rates obey αₘ ≤ (m/s) αₛ.",
      models.map(({ fewer, more }) =>
        more.acceptanceRate / (more.m / fewer.m * fewer.acceptanceRate)
      ),
    ),
  ];
}

function singleClaim(models: readonly Measured[]): Claim {
  const ratios = models.map(({ single, more }) => single / (more.m * more.asymptoticVariance));
  const wins = ratios.filter((ratio) => ratio <= 1).length;
  const worst = formatNumber(maximum(ratios));
  return {
    states: "If the cost is proportional to m, it is often better to set m = 1.",
    computed: `One estimate beats a larger m in ${wins} of ${models.length} random models. ` +
      `At worst V(P₁) is ${worst} times m V(Pₘ); only a kernel that is not positive can reach 2.`,
    verdict: exactly(wins > models.length / 2),
  };
}

/** What the last cut multiplies V(P_m) and V(P_1) by. */
function lastGrowth({ cuts }: Tail): number[] {
  const [before, last] = cuts.slice(-2);
  return [last.averaged / before.averaged, last.single / before.single];
}

function finitenessClaim(heavy: Tail, light: Tail): Claim {
  const inBand = [...heavy.cuts, ...light.cuts].every(({ single, averaged }) =>
    averaged <= single && single + 1 <= TAIL_M * (averaged + 1)
  );
  const bothDiverge = lastGrowth(heavy).every((growth) => growth > DIVERGING);
  const bothSettle = lastGrowth(light).every((growth) => growth < SETTLED);
  const [byHeavy, byLight] = [heavy, light].map((tail) =>
    lastGrowth(tail).map((growth) => formatNumber(growth)).join(" and ")
  );
  return {
    states: "Corollary 1: V(Pₘ) is finite exactly when V(P₁) is.",
    computed:
      `Cutting off a heavy tail four times further out multiplies the two variances by ${byHeavy}. ` +
      `With a light tail the factors are ${byLight}.`,
    verdict: exactly(inBand && bothDiverge && bothSettle),
  };
}

function positiveClaims(models: readonly Measured[]): Claim[] {
  const positive = models.filter((model) => model.leastEigenvalue > -ROUNDING);
  const cases = "random models with a positive kernel";
  return [
    inequalityClaim(
      "A positive kernel never beats independent draws: var ≤ V.",
      positive.map(({ more }) => more.targetVariance / more.asymptoticVariance),
      cases,
    ),
    inequalityClaim(
      "Corollary 2: V(Pₛ) ≤ (2m/s − 1) V(Pₘ) if Pₘ is positive.",
      positive.map(({ fewer, more }) => {
        const factor = 2 * more.m / fewer.m - 1;
        return fewer.asymptoticVariance / (factor * more.asymptoticVariance);
      }),
      cases,
    ),
  ];
}

function independenceClaim(models: readonly Measured[]): Claim {
  const positive = models.filter((model) => model.leastIndependentEigenvalue > -ROUNDING);
  return {
    states: "Independence samplers are always positive.",
    computed: `Of ${models.length} random ones, ${positive.length} have no negative eigenvalue.`,
    verdict: exactly(models.length > 0 && positive.length === models.length),
  };
}

function proofClaim(proofs: Evidence["proofs"]): Claim {
  const sound = proofs.filter(({ s, m, imbalance, marginalGap, entryRatio, dirichletSlack }) =>
    allWithin([imbalance, marginalGap, entryRatio - m / s, -dirichletSlack], ROUNDING)
  );
  return {
    states:
      "The proof: the two kernels on the larger space share a target, move x as Pₛ and Pₘ do, and " +
      "have flows and Dirichlet forms whose ratio is at most m/s.",
    computed:
      `With both matrices built in full, every step holds for ${sound.length} of ${proofs.length} pairs (s, m).`,
    verdict: exactly(proofs.length > 0 && sound.length === proofs.length),
  };
}

export function judge({ models, heavyTail, lightTail, proofs }: Evidence): Findings {
  const claims = [
    marginalClaim(models),
    ...orderingClaims(models),
    ...theoremClaims(models),
    singleClaim(models),
    finitenessClaim(heavyTail, lightTail),
    ...positiveClaims(models),
    independenceClaim(models),
    proofClaim(proofs),
  ];
  return exactFindings(
    "01-theorem",
    "Our exact computations agree with the theorem, its corollaries and each step of its proof.",
    claims,
  );
}

export const findings: (seed?: number) => Findings = remembered((seed: number = 1) =>
  judge(gatherEvidence(TRIALS, seed))
);
