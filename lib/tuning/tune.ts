// From a model to a sampler: find the posterior, learn a proposal if there is none, and choose m.
import type { AnyAdvice } from "../advice/advise.ts";
import type { Cost } from "../advice/cost.ts";
import { textsOf } from "../check.ts";
import { wideRanges } from "../guards/slips/wide_range.ts";
import { completeStudy, type StudySpec } from "../mcmc/spec.ts";
import { evenlyFrom } from "./adapt.ts";
import { type Basis, chooseM } from "./choose_m.ts";
import { type Exploration, exploreAndLearn, exploreWithOwnProposal } from "./explore.ts";
import { checkTunable } from "./limits.ts";
import { Session, type SessionOptions, type TuningStage } from "./session.ts";
import { Target } from "./target.ts";
import { measureCost } from "./timing.ts";
import { type TunedSampler, tunedStudy } from "./tuned_study.ts";

/**
 * What was chosen for a study, as plain JSON. Unless it was cut short, the sampler depends on the
 * study and the seed alone, and m on `advice.cost` too.
 */
export interface Tuning extends TunedSampler {
  m: number;
  advice: AnyAdvice;
  /** Of tuning's own chain, and the m at which it ended. */
  iterations: number;
  warmUpM: number;
  /** Warnings about the posterior, which every run carries. */
  cautions: string[];
  /** Absent before version 2. */
  basis?: Basis;
  /** The stages that a time limit ended. */
  cutShort?: TuningStage[];
}

export interface TuneOptions extends SessionOptions {
  /** False when the caller has a list of m. No pilot is then drawn, and `m` is a rough choice. */
  chooseM?: boolean;
  /** In place of timing the model. */
  cost?: Cost;
}

const POINTS_TO_SCAN = 6;

/** All of tuning that does not depend on the costs. */
export async function explore(spec: StudySpec<unknown>, session: Session): Promise<Exploration> {
  checkTunable(spec);
  const study = completeStudy(spec);
  const hasOwnProposal = Boolean(spec.proposal);
  const exploreWith = hasOwnProposal ? exploreWithOwnProposal : exploreAndLearn;
  const found = await exploreWith(study, session) as Exploration;

  session.begin("scanning bounded parameters", 0);
  const { draws, m } = found.adaptation;
  const points = evenlyFrom(draws, POINTS_TO_SCAN).map(found.target.toStudy);
  const target = new Target<unknown>(study, session, (x) => x, true);
  const wide = await wideRanges(study, points, hasOwnProposal, {
    estimate: (x, line) => target.logEstimate(x, m, line),
    mustStop: () => session.mustStop(),
  });
  return { ...found, warnings: [...found.warnings, ...wide] };
}

export async function tune(spec: StudySpec<unknown>, options: TuneOptions): Promise<Tuning> {
  const session = new Session(options);
  try {
    const exploration = await explore(spec, session);
    const { learnt, starts, adaptation, warnings } = exploration;
    const sampler: TunedSampler = { version: 2, ...learnt, starts };

    session.begin("choosing m", 0);
    const cost = options.cost ??
      await measureCost(tunedStudy(spec, sampler), adaptation.m, session);
    const choice = await chooseM(exploration, cost, options.chooseM ?? true);
    options.progress?.onProgress?.(1);
    return {
      ...sampler,
      ...choice,
      iterations: adaptation.iterations,
      warmUpM: adaptation.m,
      cautions: textsOf(warnings),
      ...session.cutShort.size > 0 && { cutShort: [...session.cutShort] },
    };
  } finally {
    session.entries?.save();
  }
}
