// What to say when the warm-up fails. These go into a run's note, where "; " separates reasons.
import { best, range } from "../numeric/arrays.ts";
import { HOPELESS_NOISE, type Lesson } from "./learn.ts";

/** Above this correlation, a walk that did not settle is blamed on the pair. */
const COLLINEAR = 0.995;

export function noiseCaution<X>({ trusted }: Lesson<X>): string | undefined {
  const { m, noise } = trusted.at(-1)!;
  if (noise <= HOPELESS_NOISE) return undefined;
  return `tuning failed, as the estimates were still very noisy at m = ${m}: improve the estimator, for instance by averaging subject by subject or by a particle filter, or start nearer`;
}

export function ownProposalCaution({ iterations }: { iterations: number }): string {
  return `tuning failed, as ${iterations} iterations did not cover the posterior: change the proposal's scale, or leave the proposal out so that one is learnt`;
}

export function unsettledCaution(
  { iterations }: { iterations: number },
  covariance: number[][],
  names: readonly string[],
): string {
  const pairs = names.flatMap((_, j) => range(0, j - 1).map((i) => [i, j]));
  const correlation = ([i, j]: number[]): number =>
    Math.abs(covariance[i][j]) / Math.sqrt(covariance[i][i] * covariance[j][j]);
  const pair = best(pairs, correlation);
  if (pair && correlation(pair) > COLLINEAR) {
    const both = pair.map((i) => names[i]).join(" and ");
    return `tuning failed, as ${both} are almost collinear: centre the covariates, reparametrise, or tighten the prior`;
  }
  return `tuning failed, as ${iterations} iterations did not cover the posterior, which may be curved, heavy-tailed or have several modes: reparametrise, for instance with logs of positive parameters, or give a proposal`;
}

export function modeCaution(here: readonly number[], there: readonly number[]): string {
  const [first, second] = [here, there].map((point) =>
    point.map((value) => Number(value.toPrecision(3))).join(", ")
  );
  return `tuning found separate modes or a long ridge, near (${first}) and (${second}), and a run may stay in one part: compare several replicates, and remove any symmetry with the prior or give a proposal that jumps`;
}
