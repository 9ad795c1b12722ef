// Noticing an estimator that writes to a declared parameter. It is given a copy, so the chain is
// unharmed, but the table shows the parameter and not what was written there.
import type { Warning } from "../../check.ts";
import { nameOf, pathsOf, valueAt } from "../../mcmc/layout.ts";
import type { StudySpec } from "../../mcmc/spec.ts";
import { hasDeclaredPriors, onFreeScale } from "../../priors/mod.ts";
import { stream } from "../../random/rng.ts";

/** With declared priors this takes one estimate, and otherwise none. */
export function overwrittenParameters(spec: StudySpec<unknown>): Warning[] {
  if (!hasDeclaredPriors(spec)) return [];
  const { natural, start, parameterNames } = onFreeScale(spec);
  const before = natural!(start);
  const x = natural!(start);
  const rng = stream(0, "probe's point");
  let name: string | undefined;
  try {
    if (spec.estimator) spec.estimator(1)(x, rng);
    else spec.model.logWeights!(x, 1, rng);
    const changed = pathsOf(before).filter((path) => valueAt(x, path) !== valueAt(before, path));
    name = changed.map(nameOf).find((other) => parameterNames!.includes(other));
  } catch {
    // A fault in the model is better reported by the run that meets it.
  }
  if (name === undefined) return [];
  return [{
    code: "latent-in-x",
    text:
      `The estimator overwrites ${name}, and the table does not show what it wrote: if that is a latent value, take it out of priors and pass it to keepLatent (docs/filters.md), and otherwise use a new variable.`,
  }];
}
