// The benchmark's models. All but Seeds and influenza have simulated data.
import {
  draw,
  logDensity,
  logMeanExp,
  type ParametersOf,
  particleFilter,
  poisson,
  prior,
  stream,
  type StudySpec,
} from "../../../lib/mod.ts";
import influenza from "../../../lib/models/real/influenza.ts";
import seeds from "../../../lib/models/real/seeds.ts";
import { dot, sum, times } from "../../../lib/numeric/arrays.ts";
import { onFreeScale } from "../../../lib/priors/mod.ts";

const SYSTEMATIC = { resampling: "systematic" } as const;

/** Four counts on each of 30 subjects: an intercept, eight slopes and the sd of the subjects' effects. */
function poissonRegression(): StudySpec {
  const rng = stream(1, "Poisson regression");
  const truth = [0.3, 0.4, -0.3, 0.2, 0, 0.1, -0.2, 0.3, 0];
  const subjects = times(30, () => {
    const effect = 0.5 * rng.normal();
    const rows = times(4, () => [1, ...times(truth.length - 1, rng.normal)]);
    const counts = rows.map((row) => poisson(Math.exp(dot(row, truth) + effect), rng));
    return { rows, counts, total: sum(counts) };
  });
  const priors = { beta: truth.map(() => prior.normal(0, 10)), sigma: prior.halfNormal(1) };
  return onFreeScale({
    priors,
    estimator(m: number) {
      const logs = new Float64Array(m);
      return ({ beta, sigma }, rng) => {
        let logEstimate = 0;
        for (const { rows, counts, total } of subjects) {
          let rate = 0;
          for (let j = 0; j < rows.length; j++) {
            const logRate = dot(rows[j], beta);
            logEstimate += counts[j] * logRate;
            rate += Math.exp(logRate);
          }
          for (let k = 0; k < m; k++) {
            const effect = sigma * rng.normal();
            logs[k] = total * effect - rate * Math.exp(effect);
          }
          logEstimate += logMeanExp(logs);
        }
        return logEstimate;
      };
    },
  });
}

/** 100 returns, whose log variance is a stationary AR(1). */
function volatility(): StudySpec {
  const rng = stream(1, "volatility");
  let hidden = -1;
  const returns = times(100, () => {
    hidden = draw.normal(-1 + 0.9 * (hidden + 1), 0.5, rng);
    return Math.exp(hidden / 2) * rng.normal();
  });
  const priors = { mu: prior.normal(0, 2), phi: prior.beta(10, 2), sigma: prior.halfNormal(1) };
  return onFreeScale({
    priors,
    estimator: (m: number) =>
      particleFilter<ParametersOf<typeof priors>, number>(
        {
          length: returns.length,
          initial: ({ mu, phi, sigma }, rng) =>
            mu + sigma / Math.sqrt(1 - phi * phi) * rng.normal(),
          move: ({ mu, phi, sigma }, h, _t, rng) => mu + phi * (h - mu) + sigma * rng.normal(),
          logObservation: (_x, h, t) => -(h + returns[t] ** 2 * Math.exp(-h)) / 2,
        },
        m,
        SYSTEMATIC,
      ),
  });
}

/** Haario, Saksman and Tamminen's (1999) twisted normal, with lognormal noise of sd 1. Both means are 0. */
function banana(): StudySpec {
  return {
    model: {
      logPrior: ([a, b]) => -(a * a / 100 + (b + 0.03 * (a * a - 100)) ** 2) / 2,
      logWeights: (_x, m, rng) => times(m, rng.normal),
    },
    start: [0, 0],
  };
}

/** 30 counts of a population, of which a fraction is seen. They fix little but capacity × fraction. */
function ricker(): StudySpec {
  const rng = stream(1, "Ricker");
  let size = 60;
  const counts = times(30, () => {
    size *= Math.exp(1.5 * (1 - size / 100) + 0.25 * rng.normal());
    return poisson(0.4 * size, rng);
  });
  const priors = {
    growth: prior.uniform(0, 4),
    capacity: prior.logNormal(Math.log(100), 0.7),
    sigma: prior.halfNormal(0.5),
    fraction: prior.beta(2, 2),
  };
  return onFreeScale({
    priors,
    estimator: (m: number) =>
      particleFilter<ParametersOf<typeof priors>, number>(
        {
          length: counts.length,
          initial: ({ capacity }, rng) => capacity * Math.exp(0.5 * rng.normal()),
          move: ({ growth, capacity, sigma }, n, _t, rng) =>
            n * Math.exp(growth * (1 - n / capacity) + sigma * rng.normal()),
          logObservation: ({ fraction }, n, t) => logDensity.poisson(counts[t], fraction * n),
        },
        m,
        SYSTEMATIC,
      ),
  });
}

/** τ is left out of the quantities: it is so skewed that its mean makes a poor test, and σ stands for it. */
function seedsWithSigma(): StudySpec {
  const study = onFreeScale(seeds);
  const { tau: _, ...quantities } = study.quantities!;
  return { ...study, quantities };
}

/** Each is on its free scale already, so that an earlier sampler can be given the very same functions. */
export const MODELS: Record<string, () => StudySpec> = {
  seeds: seedsWithSigma,
  poisson: poissonRegression,
  influenza: () => onFreeScale(influenza),
  volatility,
  banana,
  ricker,
};
