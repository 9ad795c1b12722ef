// Noticing that the logPrior beside declared priors is no log. Once it is added to them, it cannot be seen.
import type { Warning } from "../../check.ts";
import type { StudySpec } from "../../mcmc/spec.ts";
import { times } from "../../numeric/arrays.ts";
import { hasDeclaredPriors, onFreeScale } from "../../priors/mod.ts";
import { stream } from "../../random/rng.ts";

const POINTS = 200;

const NOT_A_LOG: Warning = {
  code: "natural-prior",
  text:
    "model.logPrior does not look like a log, as its values lie between 0 and 1: return 0 where a constraint holds, and -Infinity where it fails.",
};

export function constraintNotLog(spec: StudySpec<unknown>): Warning[] {
  if (!hasDeclaredPriors(spec) || typeof spec.model?.logPrior !== "function") return [];
  const free = onFreeScale({ ...spec, proposal: undefined });
  const start = free.start as number[];
  const rng = stream(0, "probe's constraint");
  const values = times(POINTS, () => {
    const x = free.natural!(start.map((z) => z + 3 * rng.normal()));
    try {
      return spec.model.logPrior(x);
    } catch {
      // So far from the start, a sound function may fail.
      return NaN;
    }
  });
  const areChances = values.every((value) => typeof value === "number" && value >= 0 && value <= 1);
  return areChances && values.some((value) => value > 0) ? [NOT_A_LOG] : [];
}
