// All that a sweep asks of a study before it samples, on whichever thread holds the study.
import { type Cost, measureCost } from "../advice/cost.ts";
import { Lookout } from "../guards/lookout.ts";
import { probeStudy } from "../guards/probes.ts";
import type { Study } from "../mcmc/study.ts";
import {
  fingerprint,
  type Identity,
  identityOf,
  type IdentityOptions,
} from "../store/fingerprint.ts";
import { withOwnStarts } from "./sampler.ts";

/** What to find out. Each number is an m. */
export interface Questions {
  identify?: IdentityOptions;
  /** The fingerprint alone, for a sweep that has no folder. */
  glanceAt?: number;
  probeAt?: number;
  timeUpTo?: number;
}

export interface Findings {
  identity?: Identity;
  cautions: string[];
  cost?: Cost;
}

/** A fault in the model is better reported by the run that meets it. */
function unlessItFails<T>(work: () => T): T | undefined {
  try {
    return new Lookout().during(work);
  } catch {
    return undefined;
  }
}

export function inspect(
  study: Study<unknown>,
  { identify, glanceAt, probeAt, timeUpTo }: Questions,
): Findings {
  // The identity comes first, while any state of the study's own is as it was loaded.
  let identity = identify && identityOf(study, identify);
  if (glanceAt) {
    identity ??= unlessItFails(() => ({
      fingerprint: fingerprint(study, glanceAt),
      behaviour: [],
    }));
  }
  const cautions = probeAt ? probeStudy(study, probeAt) : [];
  if (!timeUpTo) return { identity, cautions };
  const cost = unlessItFails(() => measureCost(withOwnStarts(study), 20, timeUpTo));
  return { identity, cautions, cost };
}
