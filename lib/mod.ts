/**
 * Pseudo-marginal Metropolis–Hastings with averages of unbiased estimators. docs/library.md is the guide.
 * @module
 */
export { InputError } from "./check.ts";
export { type Rng, stream } from "./random/rng.ts";
export { binomial, gamma, poisson } from "./random/distributions.ts";
export { draw } from "./random/draw.ts";
export { logMeanExp } from "./numeric/arrays.ts";
export {
  logDensity,
  type ParametersOf,
  type Prior,
  prior,
  type StudyWithPriors,
} from "./priors/mod.ts";

export type { Estimator, Kernel, Proposal, State } from "./mcmc/kernel.ts";
export type { Model } from "./mcmc/average.ts";
export { average, pseudoMarginal } from "./guards/sampler.ts";
export {
  type FilterOptions,
  particleFilter,
  type StateSpace,
} from "./guards/filter/particle_filter.ts";
export { type RandomEffects, randomEffects } from "./guards/filter/random_effects.ts";
export { keepLatent } from "./mcmc/latent/keep.ts";
export { poissonClock } from "./mcmc/poisson_clock.ts";
export { crankNicolson, independence, randomWalk } from "./mcmc/proposals.ts";
export type { StudySpec } from "./mcmc/spec.ts";
export type { Study } from "./mcmc/study.ts";

export { ess } from "./diagnostics/ess.ts";
export { latentDraws } from "./diagnostics/latent.ts";
export { essStar, type Point, type SummaryRow } from "./diagnostics/summary.ts";
export {
  type Advice,
  advise,
  type AdviseOptions,
  type ParticleOptions,
  type SizedOptions,
} from "./advice/advise.ts";
export type { ParticleAdvice } from "./advice/particles/advice.ts";
export { adviseStudy } from "./tuning/advise_study.ts";
export { type GuaranteedAdvice, guaranteedM } from "./advice/guarantee.ts";

export { type ExactAnalysis, exactAnalysis } from "./exact/analysis.ts";
export type { FiniteModel } from "./exact/model.ts";
export { finiteStudy } from "./exact/study.ts";

export { gaussianProcess } from "./models/gp/fast.ts";
export { default as heatStudy } from "./models/heat/study.ts";
export { stateSpaceStudy } from "./models/state_space.ts";

export { readCsv } from "./store/read_csv.ts";
export { readResults } from "./store/stored.ts";
export { sweep, type SweepOptions } from "./sweep/sweep.ts";
