// The advice for a study in TypeScript: draw its pilot, time it, and advise.
import { watched } from "../mcmc/control.ts";
import { completeStudy, type StudySpec } from "../mcmc/spec.ts";
import { type Advice, adviceFrom, type AnyAdvice } from "./advise.ts";
import { studyCost } from "./cost.ts";
import { checkResources } from "./guarantee.ts";
import type { ParticleAdvice } from "./particles/advice.ts";
import { checkPilotOptions, forecastStudy, type PilotOptions } from "./study_pilot.ts";

export { forecastStudy };

type Options<X> = PilotOptions<X> & { cores?: number };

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
  const study = completeStudy(spec);
  const { cores } = options;
  checkResources({ startup: 0, perSample: 1, cores });
  checkPilotOptions(options);
  const { forecast, warnings } = await watched(
    "Pilot",
    (control) => forecastStudy(study, { ...options, ...control }),
    options,
  );
  const near = "particles" in forecast.pilot ? forecast.pilot.particles : 1;
  const cost = studyCost({ ...study, start: options.at ?? study.start }, near);
  const advice = adviceFrom(forecast, { ...cost, cores });
  return { ...advice, unit: "seconds", warnings: [...advice.warnings, ...warnings] };
}
