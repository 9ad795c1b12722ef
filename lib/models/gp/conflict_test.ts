import assert from "node:assert/strict";
import { mean, times } from "../../numeric/arrays.ts";
import { gaussian } from "../../numeric/dense.ts";
import { logistic } from "../../numeric/special.ts";
import { d3Binomial } from "../../random/distributions.ts";
import { stream } from "../../random/rng.ts";
import { prevalenceConflicts } from "./conflict.ts";
import { covariance, trendAt } from "./definition.ts";
import { gridSites } from "./simulate.ts";

function surveyFromPrior(rng) {
  const theta = times(6, rng.normal);
  const sites = gridSites(5);
  const field = gaussian(sites.map(() => 0), covariance(theta, sites), "K").draw(rng);
  return sites.map((site, i) => {
    const successes = d3Binomial(100, logistic(trendAt(theta, site) + field[i]), rng);
    return { ...site, trials: 100, successes };
  });
}

Deno.test("a rare outcome conflicts with N(0, 1), and so does a near-certain one", () => {
  for (const successes of [0, 20, 9980]) {
    const survey = [{ x: 0, y: 0, trials: 10_000, successes }];
    assert.deepEqual([1, 10].map((sd) => prevalenceConflicts(survey, sd)), [true, false]);
  }
});

Deno.test("under 3% of surveys drawn from the prior are said to conflict with it", () => {
  const rng = stream(1);
  const count = 2000;
  const rate = mean(times(count, () => Number(prevalenceConflicts(surveyFromPrior(rng), 1))));
  assert.ok(rate > 0 && rate < 0.03, String(rate));
});
