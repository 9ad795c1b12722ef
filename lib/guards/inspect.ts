// Looking a study over before it is used. docs/checks.md lists what is looked for.
import type { Warning } from "../check.ts";
import { numbersOf } from "../mcmc/layout.ts";
import { completeStudy, type StudySpec } from "../mcmc/spec.ts";
import { MAX_QUANTITIES, type Study } from "../mcmc/study.ts";
import { Monitor } from "./monitor.ts";
import { probe } from "./probes.ts";
import { constraintNotLog, misspeltParts, watchingDraws } from "./slips/mod.ts";
import { doubtfulStarts } from "./starts.ts";

function cutQuantities<X>(written: StudySpec<X>, free: StudySpec<X>): Warning[] {
  const count = numbersOf(free.start).length;
  const isAllReported = count <= MAX_QUANTITIES || written.quantities !== undefined;
  if (isAllReported) return [];
  return [{
    code: "quantities-cut",
    text:
      `The study has ${count} parameters, and only the first ${MAX_QUANTITIES} are reported: name those that you want in quantities.`,
  }];
}

/** Warnings that take no estimate. `free` is the study as written, after `onFreeScale`. */
export function inspectSpec(written: StudySpec<unknown>, free: StudySpec<unknown>): Warning[] {
  const study = completeStudy(free);
  return new Monitor().during(() => [
    ...misspeltParts(written),
    ...constraintNotLog(written),
    ...cutQuantities(written, free),
    // If a walk is to be learnt, tuning refuses such starts.
    ...free.proposal ? doubtfulStarts(study) : [],
  ]);
}

/**
 * Throw an InputError for a sure slip, and give a warning for each likely one. This calls the
 * study's functions, and so advances any state that they keep.
 */
export function inspect<X>(study: Study<X>, m: number): Warning[] {
  return watchingDraws(() => probe(study, m));
}
