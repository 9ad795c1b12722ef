import assert from "node:assert/strict";
import { secondMoment, valuesOf } from "../../../lib/advice/noise_law.ts";
import { gaussianProcess } from "../../../lib/models/gp/fast.ts";
import { dot, mean, sum, times, variance } from "../../../lib/numeric/arrays.ts";
import { stream } from "../../../lib/random/rng.ts";
import { assertClose, assertWithinError } from "../../../lib/testing/assert.ts";
import { plainWeights } from "../../../lib/chapters/appendix/weight_figures.ts";
import { MAIN, storedOptions, storedWeightLaw } from "../../../lib/chapters/gp/stored.ts";
import { logitWeightLaw, pairedLogWeights, pooledSample } from "./weights.ts";

const { survey, pilot } = storedOptions();

function errorOfMean(values) {
  return Math.sqrt(variance(values) / values.length);
}

Deno.test("a plain sample and a size-biased one pool to the law that gave them", () => {
  // W is 1/2 with chance 3/4, and 5/2 with chance 1/4. Size-biased, the chances are 3/8 and 5/8.
  const { values, chances } = pooledSample(Float64Array.of(0.5, 0.5, 0.5, 2.5), {
    values: Float64Array.of(0.5, 2.5),
    chances: Float64Array.of(3 / 8, 5 / 8),
  });
  assertClose(sum(chances.filter((_, i) => values[i] === 0.5)), 3 / 4);
  assertClose(sum(chances.filter((_, i) => values[i] === 2.5)), 1 / 4);
});

Deno.test("the pushed mode proposal estimates the same likelihood as the Student t", () => {
  const own = gaussianProcess(survey, "mode-t").logWeights(pilot.mean, 10_000, stream(1, "own"));
  const { mode } = pairedLogWeights(survey, pilot.mean, 10_000, stream(1, "paired"));
  const [a, b] = [own, mode].map((logs) => Array.from(logs, (log) => Math.exp(log - own[0])));
  assertWithinError(mean(b), mean(a), Math.hypot(errorOfMean(a), errorOfMean(b)));
});

Deno.test("on a few sites, where a plain sample can measure E W², the two agree", () => {
  const few = survey.filter((_, i) => i % 18 === 0);
  const logs = gaussianProcess(few).logWeights(pilot.mean, 400_000, stream(1, "plain"));
  const weights = Array.from(logs, Math.exp);
  const level = mean(weights);
  const squares = weights.map((w) => (w / level) ** 2);
  const found = times(10, (k) => logitWeightLaw(few, pilot.mean, 5000, stream(1, "law", k)));
  const moments = found.map(({ law }) => secondMoment(law));
  const totals = found.map(({ totalChance }) => totalChance);
  const error = Math.hypot(errorOfMean(moments), errorOfMean(squares));
  assert.ok(mean(squares) > 1 + 20 * error);
  assertWithinError(mean(moments), mean(squares), error);
  assertWithinError(mean(totals), 1, errorOfMean(totals));
});

Deno.test("the stored law matches a fresh plain sample as far as that reaches", () => {
  const law = storedWeightLaw(MAIN);
  const sample = plainWeights(storedOptions(MAIN), 200_000, 2);
  for (const cap of [1, 30, 1000]) {
    const capped = (w) => Math.min(w, cap);
    const seen = sample.map(capped);
    assertWithinError(mean(seen), dot(law.chances, valuesOf(law).map(capped)), errorOfMean(seen));
  }
});

Deno.test("the stored law's E W² is found again from another seed", () => {
  const stored = secondMoment(storedWeightLaw());
  const again = times(6, (k) => {
    return secondMoment(logitWeightLaw(survey, pilot.mean, 4000, stream(2, "again", k)).law);
  });
  assertWithinError(mean(again), stored, errorOfMean(again));
});
