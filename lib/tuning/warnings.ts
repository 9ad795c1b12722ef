// What to say when tuning fails. These go into each run's warnings, where "; " separates reasons.
import type { Warning } from "../check.ts";
import { nameOf, numbersOf, pathsOf } from "../mcmc/layout.ts";
import type { Study } from "../mcmc/study.ts";
import { best, range } from "../numeric/arrays.ts";
import type { Region } from "./learn_proposal.ts";

/** Above this correlation, a chain that did not cover the posterior is blamed on the pair. */
const COLLINEAR = 0.995;
/** No sound posterior has values this large. */
const ABSURD = 1e100;

export function tooNoisy(m: number): Warning {
  const text =
    `tuning failed, as the estimates were still very noisy at m = ${m}: improve the estimator, for instance by averaging subject by subject or by a particle filter, or start nearer`;
  return { code: "too-noisy", text };
}

/** The name of the feature with the least ESS. */
function slowest(names: readonly string[], ess: readonly number[]): string {
  return names[best(range(0, names.length - 1), (i) => -ess[i])];
}

export function ownProposalTooSlow(
  { iterations, ess }: { iterations: number; ess: number[] },
  names: readonly string[],
): Warning {
  const name = slowest(names, ess);
  const text =
    `tuning failed, as ${iterations} iterations did not cover the posterior, least of all in ${name}: check that its prior is proper, and change the proposal's scale, or leave the proposal out so that one is learnt`;
  return { code: "not-covered", text };
}

export function notCovered({ covariance, adaptation }: Region, names: readonly string[]): Warning {
  const pairs = names.flatMap((_, j) => range(0, j - 1).map((i) => [i, j]));
  const correlation = ([i, j]: number[]): number =>
    Math.abs(covariance[i][j]) / Math.sqrt(covariance[i][i] * covariance[j][j]);
  const pair = best(pairs, correlation);
  if (pair && correlation(pair) > COLLINEAR) {
    const both = pair.map((i) => names[i]).join(" and ");
    const text =
      `tuning failed, as ${both} are almost collinear, and the posterior may be improper: centre the covariates, reparametrise, or tighten the prior`;
    return { code: "collinear", text };
  }
  const name = slowest(names, adaptation.ess);
  const text =
    `tuning failed, as ${adaptation.iterations} iterations did not cover the posterior, least of all in ${name}: it may be curved, heavy-tailed or improper, or have several modes, so check the priors, reparametrise, or give a proposal`;
  return { code: "not-covered", text };
}

/** Each mode's position, and its share of the mass. */
export function separateModes(modes: readonly { position: string; mass: number }[]): Warning {
  const listed = modes.map(({ position, mass }) => {
    const percent = Number((100 * mass).toPrecision(2));
    return `${position} (about ${percent}% of the mass)`;
  }).join(" and ");
  const text =
    `tuning found separate modes, near ${listed}, and there may be more: the sampler jumps between these, but compare several replicates, and remove any symmetry with the prior`;
  return { code: "modes", text };
}

/** On the log scale, a ridge without end looks like one that stops where the doubles do. */
export function runawayWarning({ natural }: Study<unknown>, draws: readonly number[][]): Warning[] {
  if (!natural) return [];
  const values = draws.map((point) => numbersOf(natural(point)));
  const names = pathsOf(natural(draws[0])).map(nameOf);
  const isAbsurd = (value: number, i: number): boolean =>
    Math.abs(value) > ABSURD && value !== values[0][i];
  const name = names.find((_, i) => values.some((numbers) => isAbsurd(numbers[i], i)));
  if (!name) return [];
  const text =
    `the posterior may be improper, as ${name} runs away beyond 1e100: give it a prior that confines it`;
  return [{ code: "runs-away", text }];
}

export function latentInX(names: readonly string[]): Warning {
  const listed = names.length > 3 ? names.slice(0, 3).join(", ") + ", …" : names.join(", ");
  const text =
    `the estimator overwrites ${listed}, which tuning has taken for a latent value and no parameter: take it out of start, pass it to keepLatent, and run with --latent (docs/filters.md)`;
  return { code: "latent-in-x", text };
}
