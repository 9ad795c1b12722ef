// From a model to a walk and an m: the warm-up, a pilot at its typical points, and the advice.
import { adviceFrom, type AnyAdvice } from "../advice/advise.ts";
import { type Cost, studyCost } from "../advice/cost.ts";
import { forecastStudy } from "./study_pilot.ts";
import { noiseFreeAcceptance } from "../advice/walk.ts";
import type { Control, Watcher } from "../mcmc/control.ts";
import type { StudySpec } from "../mcmc/spec.ts";
import { type Journal, stepsOf } from "./steps.ts";
import { warmedStudy, type WarmUp, warmUp } from "./warm_up.ts";

/** What was chosen for a study. It depends on the study, the seed and `advice.cost` alone. */
export interface Tuning extends Omit<WarmUp, "tour"> {
  m: number;
  advice: AnyAdvice;
  /** The m at which the warm-up ended. */
  warmUpM: number;
}

export interface TuneOptions {
  seed: number;
  /** False when the caller has a list of m. No pilot is then drawn, and `m` is a rough choice. */
  chooseM?: boolean;
  /** In place of timing the model. */
  cost?: Cost;
  /** Cut tuning short after about this long. */
  seconds?: number;
  /** For tuning as a whole. */
  progress?: Control;
  stage?: Watcher;
  journal?: Journal;
}

/** These ask for other points or more estimates, which the user of a tuning does not choose. */
const FOR_OWN_PILOTS = /^The (noise differs|pilot is small)/;

/** Timings are no surer than this, and a short number can be typed again. */
function rounded({ startup, perSample }: Cost): Cost {
  return { startup: Number(startup.toPrecision(2)), perSample: Number(perSample.toPrecision(2)) };
}

export async function tune(spec: StudySpec<unknown>, options: TuneOptions): Promise<Tuning> {
  const { seed } = options;
  const step = stepsOf(seed, options.journal);
  const stage: Watcher = (label, work) =>
    options.stage ? options.stage(label, work) : work(options.progress ?? {});
  const { tour, ...warm } = await warmUp(spec, { stage, step });
  const study = warmedStudy(spec, warm);
  const { walk } = warm;
  const acceptance = walk && noiseFreeAcceptance(walk.covariance.length, walk.scale);

  async function advise(control: Control): Promise<AnyAdvice> {
    const pilot = { ...control, seed, tour, acceptance };
    const { forecast, warnings } = await forecastStudy(study, pilot);
    const cost = options.cost ?? rounded(studyCost(study, tour.m));
    const advice = adviceFrom(forecast, cost);
    const doubts = advice.warnings.filter((warning) => !FOR_OWN_PILOTS.test(warning));
    return { ...advice, unit: "seconds", warnings: [...doubts, ...warnings] };
  }
  const advice = await stage("Choosing m", advise);
  // The efficiency is flat near its peak, and a larger m gives more from each iteration.
  const [, m] = advice.range;
  return { ...warm, m, advice, warmUpM: tour.m };
}
