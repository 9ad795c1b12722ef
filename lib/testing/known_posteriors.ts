// Studies with no proposal and a poor start, whose posteriors are known without a chain.
import { particleFilter, stream, type StudySpec } from "../mod.ts";
import { dot, logMeanExp, maximum, mean, sum, times } from "../numeric/arrays.ts";
import { normalCdf } from "../numeric/special.ts";

export interface Known {
  study: StudySpec;
  exact(): { means: number[]; covariance: number[][] };
}

/** A posterior's moments, by the midpoint rule over a box. */
function momentsOver(
  box: number[][],
  logDensity: (x: number[]) => number,
): ReturnType<Known["exact"]> {
  const nodes = box.length > 2 ? 30 : 150;
  let points: number[][] = [[]];
  for (const [from, to] of box) {
    const values = times(nodes, (i) => from + (i + 0.5) * (to - from) / nodes);
    points = points.flatMap((point) => values.map((value) => [...point, value]));
  }
  const logs = points.map(logDensity);
  const top = maximum(logs);
  const weights = logs.map((log) => Math.exp(log - top));
  const expected = (f: (x: number[]) => number): number =>
    dot(weights, points.map(f)) / sum(weights);
  const means = box.map((_, i) => expected((x) => x[i]));
  const covariance = means.map((a, i) =>
    means.map((b, j) => expected((x) => (x[i] - a) * (x[j] - b)))
  );
  return { means, covariance };
}

/** y_t = μ + s_t + N(0, 1), where s is a stationary AR(1). x is (μ, atanh ρ, log of the sd of s). */
export function stateSpace(): Known {
  const rng = stream(1, "known state space");
  let hidden = 1.5 * rng.normal();
  const y = times(50, () => {
    hidden = 0.6 * hidden + 1.2 * rng.normal();
    return 3 + hidden + rng.normal();
  });
  const logPrior = ([level, persistence, logSd]: number[]): number =>
    -((level / 5) ** 2 + ((persistence - 0.5) / 0.5) ** 2 + (logSd / 0.5) ** 2) / 2;
  function kalman([level, persistence, logSd]: number[]): number {
    const rho = Math.tanh(persistence);
    const stationary = Math.exp(2 * logSd);
    let centre = 0;
    let variance = stationary;
    let total = 0;
    for (const value of y) {
      const residual = value - level - centre;
      const gain = variance / (variance + 1);
      total -= (residual ** 2 / (variance + 1) + Math.log(variance + 1)) / 2;
      centre = rho * (centre + gain * residual);
      variance = rho ** 2 * variance * (1 - gain) + stationary * (1 - rho ** 2);
    }
    return total;
  }
  const estimator: StudySpec["estimator"] = (m) => {
    // The filter takes (μ, ρ, sd, a step's sd), so that these are worked out once for all particles.
    const filter = particleFilter<number[], number>(
      {
        length: y.length,
        initial: (x, rng) => x[2] * rng.normal(),
        move: (x, previous, _t, rng) => x[1] * previous + x[3] * rng.normal(),
        logObservation: (x, state, t) => -((y[t] - x[0] - state) ** 2) / 2,
      },
      m,
      { resampling: "systematic" },
    );
    return ([level, persistence, logSd], rng) => {
      const sd = Math.exp(logSd);
      return filter([level, Math.tanh(persistence), sd, sd / Math.cosh(persistence)], rng);
    };
  };
  return {
    study: { model: { logPrior }, estimator, start: [0, -0.8, -0.8] },
    exact: () => momentsOver([[-1, 7], [-1, 2.5], [-1, 1.6]], (x) => logPrior(x) + kalman(x)),
  };
}

/** Three measurements on each of 15 subjects, whose covariate has mean 50 and sd 7. */
export function randomEffects(): Known {
  const rng = stream(1, "known random effects");
  const repeats = 3;
  const subjects = times(15, (i) => {
    const age = 50 + 1.62 * (i - 7);
    const effect = rng.normal();
    const y = mean(times(repeats, () => 2 + 0.1 * age + effect + rng.normal()));
    return { age, y };
  });
  const logPrior = ([intercept, slope]: number[]): number =>
    -((intercept / 20) ** 2 + slope ** 2) / 2;
  const residuals = ([intercept, slope]: number[]): number[] =>
    subjects.map(({ age, y }) => y - intercept - slope * age);
  const estimator: StudySpec["estimator"] = (m) => (x, rng) =>
    sum(
      residuals(x).map((gap) =>
        logMeanExp(times(m, () => -repeats * (gap - rng.normal()) ** 2 / 2))
      ),
    );
  const logLikelihood = (x: number[]): number =>
    -dot(residuals(x), residuals(x)) / (1 + 1 / repeats) / 2;
  return {
    study: { model: { logPrior }, estimator, start: [-8, -0.1] },
    exact: () => momentsOver([[-12, 16], [-0.2, 0.4]], (x) => logPrior(x) + logLikelihood(x)),
  };
}

/** Two summaries, each N(x, 0.3²), which must both fall within 0.08 of those observed. */
export function hitOrMiss(): Known {
  const observed = [1, -2];
  const sd = 0.3;
  const tolerance = 0.08;
  const logPrior = (x: number[]): number => -dot(x, x) / 18;
  const logWeights: StudySpec["model"]["logWeights"] = (x, m, rng) =>
    times(m, () => {
      const isHit = observed.every((y, i) => Math.abs(x[i] + sd * rng.normal() - y) < tolerance);
      return isHit ? 0 : -Infinity;
    });
  const chance = (gap: number): number =>
    normalCdf((gap + tolerance) / sd) - normalCdf((gap - tolerance) / sd);
  const logLikelihood = (x: number[]): number =>
    sum(observed.map((y, i) => Math.log(chance(y - x[i]))));
  return {
    study: { model: { logPrior, logWeights }, start: [2.5, -0.5] },
    exact: () => momentsOver([[-0.5, 2.5], [-3.5, -0.5]], (x) => logPrior(x) + logLikelihood(x)),
  };
}
