// Crowder's seeds: a logistic regression with an effect for each plate, as in the BUGS examples.
import { type RandomEffects, randomEffects } from "../../guards/filter/random_effects.ts";
import { logDensity, type ParametersOf, prior, type StudyWithPriors } from "../../priors/mod.ts";
import { SEEDS } from "./data.ts";

const { r, n, x1, x2 } = SEEDS;
const priors = {
  a0: prior.normal(0, 1000),
  a1: prior.normal(0, 1000),
  a2: prior.normal(0, 1000),
  a12: prior.normal(0, 1000),
  tau: prior.gamma(0.001, 0.001),
};

export const plates: RandomEffects<ParametersOf<typeof priors>> = {
  length: r.length,
  draw: ({ tau }, _i, rng) => rng.normal() / Math.sqrt(tau),
  logObservation({ a0, a1, a2, a12 }, b, i): number {
    const logit = a0 + a1 * x1[i] + a2 * x2[i] + a12 * x1[i] * x2[i] + b;
    return logDensity.binomialLogit(r[i], n[i], logit);
  },
};

export default {
  name: "seeds",
  priors,
  estimator: (m) => randomEffects(plates, m),
  quantities: { sigma: ({ tau }) => 1 / Math.sqrt(tau) },
} satisfies StudyWithPriors<typeof priors>;
