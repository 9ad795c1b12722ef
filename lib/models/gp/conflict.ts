// Signs that a survey's data conflict with the prior. docs/surveys.md gives their false alarms.
import { sum } from "../../numeric/arrays.ts";
import type { Observation } from "./survey.ts";

/** The logit of the pooled prevalence, with half a success and half a failure added. */
export function pooledLogit(survey: readonly Observation[]): number {
  const successes = sum(survey.map((row) => row.successes));
  const trials = sum(survey.map((row) => row.trials));
  return Math.log((successes + 0.5) / (trials - successes + 0.5));
}

/**
 * Whether the prevalence lies beyond two prior standard deviations of μ, and 1 for the field. The
 * posterior of μ does not show this conflict: a field of long range absorbs what μ cannot reach.
 */
export function prevalenceConflicts(survey: readonly Observation[], interceptSd: number): boolean {
  return Math.abs(pooledLogit(survey)) > 2 * interceptSd + 1;
}

/** Whether a posterior mean lies far out in its prior's tail. */
export function meanConflicts(posteriorMean: number, priorSd: number): boolean {
  return Math.abs(posteriorMean) > 2.5 * priorSd;
}
