import { times } from "../../numeric/arrays.ts";
import { gaussian } from "../../numeric/dense.ts";
import { logistic } from "../../numeric/special.ts";
import { d3Binomial } from "../../random/distributions.ts";
import { type Rng, stream } from "../../random/rng.ts";
import { covariance, trendAt } from "./definition.ts";
import type { Observation } from "./survey.ts";

export const TRUE_THETA: readonly number[] = [0.5, -1, 1, 0, 0, 0];

export function gridSites(side: number): { x: number; y: number }[] {
  return times(
    side * side,
    (k) => ({ x: Math.floor(k / side) / (side - 1) - 0.5, y: k % side / (side - 1) - 0.5 }),
  );
}

/** Ten trials at each site, from the model at TRUE_THETA. */
export function simulateSurvey(
  sites: readonly { x: number; y: number }[],
  rng: Rng,
): Observation[] {
  const field = gaussian(sites.map(() => 0), covariance(TRUE_THETA, sites), "K").draw(rng);
  const trials = 10;
  return sites.map((site, i) => ({
    ...site,
    trials,
    successes: d3Binomial(trials, logistic(trendAt(TRUE_THETA, site) + field[i]), rng),
  }));
}

/** The data of the stored study: a 12 × 12 grid, by default from the first seed tried. */
export function studySurvey(seed: number = 1): Observation[] {
  return simulateSurvey(gridSites(12), stream(seed, "gp data"));
}
