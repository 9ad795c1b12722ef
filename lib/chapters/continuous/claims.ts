// Proposition 2 and the identity behind it, checked exactly.
import { exactChain } from "../../exact/chain.ts";
import { spectralVariance } from "../../exact/spectrum.ts";
import { type Example, sharpPair, spikedPair } from "../../models/finite.ts";
import { range } from "../../numeric/arrays.ts";
import { type Claim, exactFindings, exactly, type Findings } from "../common/claim.ts";
import {
  analyse,
  inequalityClaim,
  type Pair,
  randomTrials,
  ROUNDING,
  TRIALS,
} from "../common/finite.ts";
import { remembered } from "../common/remembered.ts";

/** The variance on the Poisson clock, by routes that do not share their arithmetic. */
interface Routes {
  /** V + var_π(φ), with V from the eigenvalues of P_m. */
  fromSpectrum: number;
  /** Ṽ, by solving with the generator. */
  fromGenerator: number;
}

function exactRoutes(example: Example, m: number): Routes {
  const { targetVariance, continuousVariance } = analyse(example, m);
  const discrete = spectralVariance(exactChain(example.model, m), example.phi);
  return { fromSpectrum: discrete + targetVariance, fromGenerator: continuousVariance };
}

export interface Evidence {
  /** On random models. */
  routes: Routes[];
  /** Each step from m to m + 1 in both models that break the conjecture. */
  steps: Pair[];
}

export function gatherEvidence(count: number, seed: number): Evidence {
  const steps = [spikedPair(), sharpPair(2)].flatMap((example) =>
    range(1, 30).map((m) => ({ fewer: analyse(example, m), more: analyse(example, m + 1) }))
  );
  return {
    routes: randomTrials(count, seed).map(({ example, more }) => exactRoutes(example, more.m)),
    steps,
  };
}

function identityClaim(routes: readonly Routes[]): Claim {
  const agreeing = routes.filter(({ fromSpectrum, fromGenerator }) =>
    Math.abs(fromSpectrum / fromGenerator - 1) < ROUNDING
  );
  return {
    states: "On a Poisson clock the variance is Ṽ = V + var.",
    computed:
      "Solving for Ṽ directly, and finding V + var from eigenvalues, agree to nine digits in " +
      `${agreeing.length} of ${routes.length} random models.`,
    verdict: exactly(routes.length > 0 && agreeing.length === routes.length),
  };
}

export function judge({ routes, steps }: Evidence): Findings {
  const ratios = steps.map(({ fewer, more }) =>
    fewer.m * fewer.continuousVariance / (more.m * more.continuousVariance)
  );
  const proposition = inequalityClaim(
    "Proposition 2: s Ṽ(Pₛ) ≤ m Ṽ(Pₘ) for s ≤ m.",
    ratios,
    "steps from one m to the next in the two models that break it in discrete time",
  );
  return exactFindings(
    "03-continuous-time",
    "On a Poisson clock the tidier bound holds, even in the models that break it in discrete time.",
    [identityClaim(routes), proposition],
  );
}

export const findings: (seed?: number) => Findings = remembered((seed: number = 1) =>
  judge(gatherEvidence(TRIALS, seed))
);
