// The plain filter. Its draws, and so its numbers, are those of the first release.
import { logMeanExp, times } from "../../numeric/arrays.ts";
import type { Rng } from "../../random/rng.ts";
import { reportZero } from "../latent/zeros.ts";
import type { OnBadLog, StateSpace } from "./state_space.ts";

/** Multinomial resampling in linear time, from sorted uniforms. The weights' mean is exp(logMean). */
function resample<S>(particles: S[], logs: number[], logMean: number, rng: Rng): S[] {
  const m = particles.length;
  let total = 0;
  const arrivals = times(m + 1, () => {
    total += rng.exponential();
    return total;
  });
  let chosen = -1;
  let reached = 0;
  return times(m, (i) => {
    while (reached < arrivals[i] / total * m && chosen < m - 1) {
      chosen++;
      reached += Math.exp(logs[chosen] - logMean);
    }
    return particles[chosen];
  });
}

export function multinomialPass<X, S>(
  model: StateSpace<X, S>,
  m: number,
  x: X,
  rng: Rng,
  onBadLog: OnBadLog,
): number {
  let particles = times(m, () => model.initial(x, rng));
  let logEstimate = 0;
  for (let t = 0;; t++) {
    const logs = particles.map((state) => {
      const log = model.logObservation(x, state, t);
      if (!(typeof log === "number" && log < Infinity)) onBadLog(log, x, t);
      return log;
    });
    const logMean = logMeanExp(logs);
    logEstimate += logMean;
    if (logMean === -Infinity) reportZero("time", t);
    if (t + 1 >= model.length || !Number.isFinite(logEstimate)) return logEstimate;
    const parents = resample(particles, logs, logMean, rng);
    particles = parents.map((state) => model.move(x, state, t + 1, rng));
  }
}
