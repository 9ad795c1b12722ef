// A posterior's moments without a chain, by importance sampling with the model's own estimates.
import { completeStudy, type StudySpec } from "../../../lib/mcmc/spec.ts";
import { estimatorOf } from "../../../lib/mcmc/study.ts";
import { dot, maximum, sum, times } from "../../../lib/numeric/arrays.ts";
import { fastStreamFrom } from "../../../lib/numeric/fast_stream.ts";
import { stream } from "../../../lib/random/rng.ts";
import { studentMixture } from "../../../lib/tuning/student_mixture.ts";
import type { Tuning } from "../../../lib/tuning/tune.ts";

export interface Reference {
  mean: number;
  sd: number;
  /** Of the mean. */
  error: number;
}

/** The draws come from the tunings' independence distributions, pooled, each with a wider copy. */
function proposalFrom(tunings: readonly Tuning[]): ReturnType<typeof studentMixture> {
  const components = tunings.flatMap(({ independence, walk, starts }) => {
    const centre = starts[0] as number[];
    return independence?.components ?? [{ weight: 1, centre, covariance: walk!.covariance }];
  });
  return studentMixture(components.flatMap(({ weight, centre, covariance }) => {
    const share = weight / tunings.length;
    const wider = covariance.map((row) => row.map((value) => 3 * value));
    return [
      { weight: 0.8 * share, centre, covariance },
      { weight: 0.2 * share, centre, covariance: wider },
    ];
  }));
}

export function referenceFor(
  spec: StudySpec,
  tunings: readonly Tuning[],
  size: number,
): Record<string, Reference> {
  const study = completeStudy(spec);
  const proposal = proposalFrom(tunings);
  const estimator = estimatorOf(study, tunings[0].m);
  const rng = fastStreamFrom(stream(1, "reference"));
  const points = times(size, () => proposal.draw(rng));
  const logWeights = points.map((x) => {
    const logPrior = study.model.logPrior(x);
    return logPrior === -Infinity
      ? logPrior
      : logPrior + estimator(x, rng) - proposal.logDensity(x);
  });
  const top = maximum(logWeights);
  const unscaled = logWeights.map((log) => Math.exp(log - top));
  const total = sum(unscaled);
  const weights = unscaled.map((weight) => weight / total);
  const squaredWeights = weights.map((weight) => weight * weight);
  const entries = Object.entries(study.quantities).map(([name, quantity]) => {
    const values = points.map(quantity);
    const mean = dot(weights, values);
    const squares = values.map((value) => (value - mean) ** 2);
    const sd = Math.sqrt(dot(weights, squares));
    return [name, { mean, sd, error: Math.sqrt(dot(squaredWeights, squares)) }];
  });
  return Object.fromEntries(entries);
}
