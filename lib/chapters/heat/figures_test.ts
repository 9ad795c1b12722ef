import assert from "node:assert/strict";
import heatStudy from "../../models/heat/study.ts";
import { stored } from "../../store/stored.ts";
import { assertClose } from "../../testing/assert.ts";
import { shortRuns } from "../common/short_run.ts";
import { noisyPrediction } from "./experiments.ts";
import { perThousand, tableOneFigure } from "./figures.ts";
import { measuredMixing, noisyFigure, predictedBest } from "./noisy.ts";

const NOISY = { sweep: stored("heat-noisy"), long: stored("heat-noisy-long") };

function diamondsIn({ layers }) {
  return layers.find(({ kind }) => kind === "reader").data;
}

Deno.test("beside Table 1, a run too short to measure its ESS is not drawn where it reports", async () => {
  const settings = { m: [2, 500], iterations: 60_000, maxSamples: 120_000, seed: 1 };
  const runs = await shortRuns(heatStudy({ solver: "direct" }), settings);
  const { rows } = stored("heat");
  const [long, short] = diamondsIn(tableOneFigure(rows, runs).plots[0]);
  assert.deepEqual([long.hollow, short.hollow], [false, true]);
  assertClose(long.y, perThousand(runs[0].rows)[0].value);
  assertClose(short.y, perThousand(rows)[0].value / 500);
  assert.ok(Number.isNaN(short.low));
});

Deno.test("with a noisy estimator, each m is marked on the prediction", () => {
  const prediction = noisyPrediction();
  const { plots } = noisyFigure(prediction, NOISY, [{ m: 1 }, { m: 64 }]);
  const expected = [1, 64].map((m) => 1000 / (m * prediction.at(m).inefficiency));
  diamondsIn(plots[2]).forEach(({ y }, i) => assertClose(y, expected[i]));
});

Deno.test("the prediction is within a fifth of the longest run at every m", () => {
  const prediction = noisyPrediction();
  const points = measuredMixing(prediction, NOISY);
  assert.equal(points.length, 8);
  for (const { m, value } of points) assertClose(value * prediction.at(m).inefficiency, 1, 0.2);
});

Deno.test("the best m under a cost is the one worked by hand", () => {
  // (1 + 16/m)(4 + m) is least at m = 8, where it is 36; at m = 1 it is 85.
  const prediction = { at: (m) => ({ inefficiency: 1 + 16 / m }) };
  const { m, share } = predictedBest(prediction, { startup: 4, perSample: 1 });
  assert.equal(m, 8);
  assertClose(share(1), 36 / 85);
  assert.equal(predictedBest(prediction).m, 1);
});
