// The study as tuning leaves it. Nothing in it adapts any more, so its chain is exact.
import type { Proposal } from "../mcmc/kernel.ts";
import { completeStudy, type StudySpec, walkOn } from "../mcmc/spec.ts";
import type { Study } from "../mcmc/study.ts";
import { withKeyedStream } from "../numeric/fast_stream.ts";
import { type IndependenceMoves, mixedProposal, type RandomWalk } from "./mixed_proposal.ts";
import { layoutOf } from "./parameters.ts";

/** The part of a tuning that its runs depend on. */
export interface TunedSampler {
  /** A stored tuning without one has a plain walk, and uses the run's own stream throughout. */
  version?: 2;
  /** Absent when the study has a proposal of its own. */
  walk?: RandomWalk;
  independence?: IndependenceMoves;
  /** The numbers in x that the estimator overwrites, by their place among all its numbers. */
  latent?: number[];
  /** A typical point, any other modes, and then points spread over the posterior. */
  starts: unknown[];
}

function learntProposal<X>(start: X, walk: RandomWalk, sampler: TunedSampler): Proposal<X> {
  if (!sampler.version) return walkOn(start, walk.covariance, walk.scale);
  const { toVector, fromVector } = layoutOf(start, sampler.latent);
  const { draw, logRatio } = mixedProposal(walk, sampler.independence);
  return {
    draw: (x, rng) => fromVector(withKeyedStream(rng.uniform(), (fast) => draw(toVector(x), fast))),
    ...logRatio && { logRatio: (x, proposed) => logRatio(toVector(x), toVector(proposed)) },
  };
}

/** Each estimate is keyed by one draw from the run's stream, which stays the only state to save. */
function onFastStream<X>({ model, estimator }: Study<X>): Partial<Study<X>> {
  if (estimator) {
    return {
      estimator(m) {
        const estimate = estimator(m);
        return (x, rng) => withKeyedStream(rng.uniform(), (fast) => estimate(x, fast));
      },
    };
  }
  return {
    model: {
      logPrior: (x) => model.logPrior(x),
      logWeights: (x, m, rng) =>
        withKeyedStream(rng.uniform(), (fast) => model.logWeights(x, m, fast)),
    },
  };
}

export function tunedStudy<X>(spec: StudySpec<X>, sampler: TunedSampler): Study<X> {
  const { walk, version } = sampler;
  const starts = sampler.starts as X[];
  return completeStudy(spec, {
    ...walk && !spec.proposal && { proposal: learntProposal(spec.start, walk, sampler) },
    ...version && onFastStream(completeStudy(spec)),
    start: starts[0],
    starts,
  });
}
