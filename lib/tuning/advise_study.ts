// The advice for a study in TypeScript: draw its pilot, time it, and advise.
import { watched, type Watcher } from "../mcmc/control.ts";
import { probeStudy } from "../guards/probes.ts";
import { completeStudy, type StudySpec } from "../mcmc/spec.ts";
import type { Study } from "../mcmc/study.ts";
import { warmedStudy, warmUp } from "./warm_up.ts";
import { type Advice, adviceFrom, type AnyAdvice } from "../advice/advise.ts";
import { studyCost } from "../advice/cost.ts";
import { checkResources } from "../advice/guarantee.ts";
import type { ParticleAdvice } from "../advice/particles/advice.ts";
import { checkPilotOptions, forecastStudy, type PilotOptions, type Tour } from "./study_pilot.ts";

type Options<X> = PilotOptions<X> & { cores?: number };

/** A study with no proposal is first warmed up, which learns a walk and finds typical points. */
async function prepared<X>(
  spec: StudySpec<X>,
  { seed, signal, at }: Options<X>,
): Promise<{ study: Study<X>; tour?: Tour<X>; cautions: string[] }> {
  if (spec.proposal || at !== undefined) return { study: completeStudy(spec), cautions: [] };
  const stage: Watcher = (label, work) => watched(label, work, { signal });
  const warm = await warmUp(spec, { seed, stage });
  return { study: warmedStudy(spec, warm), tour: warm.tour, cautions: warm.cautions };
}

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
export async function adviseStudy<X>(
  spec: StudySpec<X>,
  options: Options<X> = {},
): Promise<AnyAdvice> {
  const { cores } = options;
  checkResources({ startup: 0, perSample: 1, cores });
  checkPilotOptions(options);
  const probed = probeStudy(completeStudy(spec), 1);
  const { study, tour, cautions } = await prepared(spec, options);
  const { forecast, warnings } = await watched(
    "Pilot",
    (control) => forecastStudy(study, { ...options, ...control, tour }),
    options,
  );
  const near = "particles" in forecast.pilot ? forecast.pilot.particles : 1;
  const cost = studyCost({ ...study, start: options.at ?? study.start }, near);
  const advice = adviceFrom(forecast, { ...cost, cores });
  const everyWarning = [...probed, ...cautions, ...advice.warnings, ...warnings];
  return { ...advice, unit: "seconds", warnings: everyWarning };
}
