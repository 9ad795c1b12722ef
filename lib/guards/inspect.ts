// Looking a study over before it is used. docs/checks.md lists what is looked for.
import type { Warning } from "../check.ts";
import { numbersOf } from "../mcmc/layout.ts";
import { completeStudy, type StudySpec } from "../mcmc/spec.ts";
import { MAX_QUANTITIES, type Study } from "../mcmc/study.ts";
import { hasDeclaredPriors } from "../priors/mod.ts";
import { Monitor } from "./monitor.ts";
import { probe } from "./probes.ts";
import {
  constraintNotLog,
  misspeltParts,
  overwrittenParameters,
  watchingDraws,
} from "./slips/mod.ts";
import { doubtfulStarts } from "./starts.ts";

function cutQuantities(written: StudySpec<unknown>, study: Study<unknown>): Warning[] {
  const own = Object.keys(written.quantities ?? {});
  // Declared parameters are reported beside the study's own quantities. Other numbers give way to them.
  if (own.length > 0 && !hasDeclaredPriors(written)) return [];
  const count = numbersOf(study.start).length;
  const room = MAX_QUANTITIES - own.length;
  if (count <= room) return [];
  return [{
    code: "quantities-cut",
    text:
      `The study has ${count} parameters, and only the first ${room} are reported: name any others that you want in quantities.`,
  }];
}

/** Warnings that take no estimate. `free` is the study as written, after `onFreeScale`. */
export function inspectSpec(written: StudySpec<unknown>, free: StudySpec<unknown>): Warning[] {
  const study = completeStudy(free);
  return new Monitor().during(() => [
    ...misspeltParts(written),
    ...constraintNotLog(written),
    ...cutQuantities(written, study),
    // If a walk is to be learnt, tuning refuses such starts.
    ...free.proposal ? doubtfulStarts(study) : [],
  ]);
}

/**
 * Throw an InputError for a sure slip, and give a warning for each likely one. This calls the
 * study's functions, and so advances any state that they keep. `written` is the study before
 * `onFreeScale`.
 */
export function inspect<X>(study: Study<X>, m: number, written?: StudySpec<unknown>): Warning[] {
  const probed = watchingDraws(() => probe(study, m));
  if (!written) return probed;
  return [...probed, ...new Monitor().during(() => overwrittenParameters(written))];
}
