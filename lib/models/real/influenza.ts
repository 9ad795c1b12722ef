// Influenza in a boarding school: an SIR epidemic in steps of six hours, counted once a day.
import { particleFilter, type StateSpace } from "../../guards/filter/particle_filter.ts";
import { logDensity, type ParametersOf, prior, type StudyWithPriors } from "../../priors/mod.ts";
import { binomial } from "../../random/distributions.ts";
import { IN_BED } from "./data.ts";

const priors = {
  beta: prior.uniform(0, 5),
  gamma: prior.uniform(0, 2),
  rho: prior.uniform(0, 1),
};

export const school: StateSpace<ParametersOf<typeof priors>, { S: number; I: number }> = {
  length: IN_BED.length,
  // One boy is infectious on day 0, and the first count is on day 1.
  initial: (x, rng) => school.move(x, { S: 762, I: 1 }, 0, rng),
  move({ beta, gamma }, { S, I }, _t, rng): { S: number; I: number } {
    for (let quarter = 0; quarter < 4; quarter++) {
      const infected = binomial(S, 1 - Math.exp(-beta * I / 763 / 4), rng);
      const recovered = binomial(I, 1 - Math.exp(-gamma / 4), rng);
      S -= infected;
      I += infected - recovered;
    }
    return { S, I };
  },
  logObservation: ({ rho }, { I }, t) => logDensity.poisson(IN_BED[t], rho * I + 1e-6),
  reportLatent: ({ rho }, { S, I }) => ({ S, I, inBed: rho * I }),
};

export default {
  name: "influenza",
  priors,
  estimator: (m) => particleFilter(school, m, { resampling: "systematic" }),
  quantities: { R0: ({ beta, gamma }) => beta / gamma },
} satisfies StudyWithPriors<typeof priors>;
