// What can be refused before any estimate is made.
import { InputError } from "../check.ts";
import { numbersOf } from "../mcmc/layout.ts";
import type { StudySpec } from "../mcmc/spec.ts";

/** Learning a covariance takes of the order of d² iterations, and each costs d². */
const MAX_PARAMETERS = 100;

/** Refuses a study with no proposal if none could be learnt for it. */
export function checkTunable<X>({ proposal, start }: StudySpec<X>): void {
  if (proposal) return;
  const count = numbersOf(start).length;
  if (count > 0 && count <= MAX_PARAMETERS) return;
  throw new InputError(
    `start holds ${count} numbers, and a walk is learnt for 1 to ${MAX_PARAMETERS}; give the study a proposal.`,
  );
}
