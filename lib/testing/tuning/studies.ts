// Studies for the tests of tuning, whose posteriors are known.
import type { StudySpec } from "../../mcmc/spec.ts";
import { times } from "../../numeric/arrays.ts";

type LogDensity = (x: number[]) => number;

/** With these costs no test depends on a timing. */
export const NO_STARTUP = { startup: 0, perSample: 1 };

/** An average of estimates with lognormal noise. `calls.samples` counts them. */
export function averaging(
  logLikelihood: LogDensity,
  start: number[],
  { sd = 1, logPrior = () => 0 }: { sd?: number; logPrior?: LogDensity } = {},
): StudySpec & { calls: { samples: number } } {
  const calls = { samples: 0 };
  const logWeights: StudySpec["model"]["logWeights"] = (x, m, rng) => {
    calls.samples += m;
    const log = logLikelihood(x);
    return times(m, () => log + sd * rng.normal());
  };
  return { model: { logPrior, logWeights }, start, calls };
}

/** An estimator with lognormal noise whose variance falls as 1/m, at a cost that does not rise. */
export function filtering(
  logLikelihood: LogDensity,
  start: number[],
  { variance = () => 10, logPrior = () => 0 }: { variance?: LogDensity; logPrior?: LogDensity } =
    {},
): StudySpec {
  const estimator: StudySpec["estimator"] = (m) => (x, rng) => {
    const sd = Math.sqrt(variance(x) / m);
    return logLikelihood(x) + sd * rng.normal() - sd * sd / 2;
  };
  return { model: { logPrior }, estimator, start };
}

export function standardNormal(x: number[]): number {
  return x.reduce((log, value) => log - value * value / 2, 0);
}
