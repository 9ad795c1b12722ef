// The numbers in chapter 4's prose and answers.
import assert from "node:assert/strict";
import heatStudy from "../../models/heat/study.ts";
import { assertClose } from "../../testing/assert.ts";
import { shortRuns } from "../common/short_run.ts";
import { noisyPrediction } from "./experiments.ts";
import { perThousand } from "./figures.ts";
import { predictedBest } from "./noisy.ts";
import { measuredCost } from "../common/costs.ts";

function runsWith(options, m) {
  const settings = { m, iterations: 30_000, maxSamples: 300_000, seed: 1 };
  return shortRuns(heatStudy({ ...options, solver: "direct" }), settings);
}

Deno.test("exercise 1: at σ = 1, ten samples raise the acceptance rate about fourfold", async () => {
  const [one, ten] = await runsWith({ sigma: 1 }, [1, 10]);
  const rates = [one, ten].map(({ rows }) => rows[0].acceptance);
  assert.deepEqual(rates.map((rate) => Math.round(100 * rate)), [6, 23]);
  assert.ok(perThousand(one.rows)[0].hollow);
});

Deno.test("exercise 2: sharper sensors about halve ESS*", async () => {
  for (const [sensorNoise, answer] of [[0.28, 9], [0.2, 4]]) {
    const [{ rows }] = await runsWith({ sensorNoise }, 1);
    assertClose(perThousand(rows)[0].value, answer, 0.1);
  }
});

Deno.test("at σ = 1, τ is over 40 at any m, and our start-up cost moves the best m above 1", () => {
  const prediction = noisyPrediction();
  assert.ok(prediction.at(100_000).inefficiency > 40);
  assertClose(measuredCost("heat").ratio.value, 0.5, 0.1);
  assert.ok(predictedBest(prediction, measuredCost("heat")).m > 1);
});
