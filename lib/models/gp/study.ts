import { checkChoice } from "../../check.ts";
import { independence, randomWalk } from "../../mcmc/proposals.ts";
import { coordinates, type Study } from "../../mcmc/study.ts";
import { type Importance, PARAMETERS } from "./definition.ts";
import { gaussianProcess } from "./fast.ts";
import { LAMBDA, type Pilot } from "./pilot.ts";
import type { PriorSd } from "./prior.ts";
import type { Observation } from "./survey.ts";

/** For workers, which load a study by its URL. In the npm package this file has another name. */
export const GP_STUDY_URL: string = import.meta.url;

export const PROPOSALS = ["walk", "independence"] as const;

export interface GpOptions {
  survey: Observation[];
  importance: Importance;
  proposal: typeof PROPOSALS[number];
  pilot: Pilot;
  /** Of the proposal, as a multiple of the pilot's spread. The default depends on the proposal. */
  scale?: number;
  priorSd?: PriorSd;
}

/** An independence proposal must be wider than the posterior, or the chain sticks in its tails. */
export const INDEPENDENCE_SCALE = 1.2;

export default function gpStudy(options: GpOptions): Study {
  const { survey, importance, proposal, pilot, scale, priorSd } = options;
  return {
    name: "gp",
    model: gaussianProcess(survey, importance, { priorSd }),
    proposal: checkChoice("proposal", proposal, PROPOSALS) === "walk"
      ? randomWalk(pilot.covariance, scale ?? LAMBDA)
      : independence(pilot.mean, pilot.covariance, scale ?? INDEPENDENCE_SCALE),
    start: pilot.mean,
    quantities: coordinates(PARAMETERS),
  };
}
