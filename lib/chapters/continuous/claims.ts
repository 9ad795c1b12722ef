// Proposition 2 and the identity behind it, checked exactly.
import { positivePair, spikedPair } from "../../models/finite.ts";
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
import { exactRoutes, type Routes } from "./experiments.ts";

export interface Evidence {
  /** On random models. */
  routes: Routes[];
  /** Each step from m to m + 1 in both models that break the conjecture. */
  steps: Pair[];
}

export function gatherEvidence(count: number, seed: number): Evidence {
  const steps = [spikedPair(), positivePair()].flatMap((example) =>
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
    computed: "The generator and the spectrum agree to nine digits in " +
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
