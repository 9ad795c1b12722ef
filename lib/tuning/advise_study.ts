// The advice for a study in TypeScript: draw its pilot, time it, and advise.
import { textsOf } from "../check.ts";
import { type Control, watched } from "../mcmc/control.ts";
import { inspect, inspectSpec } from "../guards/inspect.ts";
import { startsByName } from "../guards/starts.ts";
import { guardedStudy } from "../guards/study.ts";
import { completeStudy, type StudySpec } from "../mcmc/spec.ts";
import type { Study } from "../mcmc/study.ts";
import { type Advice, adviceFrom, type AnyAdvice } from "../advice/advise.ts";
import { studyCost } from "../advice/cost.ts";
import { checkResources } from "../advice/guarantee.ts";
import type { ParticleAdvice } from "../advice/particles/advice.ts";
import { noiseFreeAcceptance } from "../advice/walk.ts";
import {
  hasDeclaredPriors,
  onFreeScale,
  type ParametersOf,
  type Priors,
  type StudyWithPriors,
} from "../priors/mod.ts";
import { acceptanceOf, evenlyFrom } from "./adapt.ts";
import { checkTunable } from "./limits.ts";
import { Session } from "./session.ts";
import {
  checkPilotOptions,
  forecastStudy,
  PILOT_POINTS,
  type PilotOptions,
  type ShortChain,
} from "./study_pilot.ts";
import { explore } from "./tune.ts";
import { tunedStudy } from "./tuned_study.ts";

type Options<X> = PilotOptions<X> & { cores?: number };

interface Prepared {
  study: Study<unknown>;
  chain?: ShortChain<unknown>;
  warnings?: string[];
}

/** A study with no proposal is first explored, as in tuning. The advice is for the walk that is learnt. */
async function withLearntWalk(
  study: Study<unknown>,
  { seed = 1, signal }: Options<unknown>,
): Promise<Prepared> {
  const spec = { ...study, proposal: undefined, starts: startsByName(study) };
  const exploring = (progress: Control) => explore(spec, new Session({ seed, progress }));
  const { learnt, starts, adaptation, target, warnings } = await watched("Tuning", exploring, {
    signal,
  });
  const { walk, latent } = learnt!;
  const points = evenlyFrom(adaptation.draws, PILOT_POINTS).map(target.toStudy);
  const noiseFreeRate = noiseFreeAcceptance(walk.covariance.length, walk.scale);
  return {
    study: tunedStudy(spec, { version: 2, walk, latent, starts }),
    chain: { points, m: adaptation.m, acceptance: acceptanceOf(adaptation.kept), noiseFreeRate },
    warnings: textsOf(warnings),
  };
}

/** With declared priors, `at` is written as a start is, on the natural scales. */
function pointIn(study: StudySpec<unknown>, at: unknown): unknown {
  if (at === undefined || !hasDeclaredPriors(study)) return at;
  const startingThere: StudySpec<unknown> = { ...study, start: at, starts: undefined };
  return onFreeScale(startingThere).start;
}

/** For a study with declared priors. It is a ParticleAdvice if the study has an estimator. */
export function adviseStudy<P extends Priors = never>(
  study: StudyWithPriors<P>,
  options?: Options<ParametersOf<P>>,
): Promise<Advice | ParticleAdvice>;
/** For a study with an estimator of its own, such as a filter: advise its number of particles. */
export function adviseStudy<X>(
  study: StudySpec<X> & Required<Pick<StudySpec<X>, "estimator">>,
  options?: Options<X>,
): Promise<ParticleAdvice>;
/**
 * Draw a study's pilot, measure its c₀ and c₁ in seconds, and advise. If the study turns out to
 * have an estimator the result is a ParticleAdvice, which has no guarantee and no gain.
 */
export function adviseStudy<X>(study: StudySpec<X>, options?: Options<X>): Promise<Advice>;
export async function adviseStudy(
  given: unknown,
  asked: Options<unknown> = {},
): Promise<AnyAdvice> {
  const { cores } = asked;
  checkResources({ startup: 0, perSample: 1, cores });
  checkPilotOptions(asked);
  const written = given as StudySpec<unknown>;
  const free = onFreeScale(written);
  const complete = completeStudy(free);
  const options = { ...asked, at: pointIn(written, asked.at) };
  const needsWalk = !free.proposal && options.at === undefined;
  if (needsWalk) checkTunable(free);
  const probed = textsOf([...inspectSpec(written, free), ...inspect(complete, 1, written)]);
  const guarded = guardedStudy(complete);
  const { study, chain, warnings: ofTuning = [] }: Prepared = needsWalk
    ? await withLearntWalk(guarded, options)
    : { study: guarded };
  const { forecast, warnings } = await watched(
    "Pilot",
    (control) => forecastStudy(study, { ...options, ...control, chain }),
    options,
  );
  const near = "particles" in forecast.pilot ? forecast.pilot.particles : 1;
  const cost = studyCost({ ...study, start: options.at ?? study.start }, near);
  const advice = adviceFrom(forecast, { ...cost, cores });
  const everyWarning = [...probed, ...ofTuning, ...advice.warnings, ...warnings];
  return { ...advice, unit: "seconds", warnings: everyWarning };
}
