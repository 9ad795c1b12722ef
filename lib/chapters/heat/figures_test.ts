import assert from "node:assert/strict";
import { assertClose } from "../../testing/assert.ts";
import { essPerIteration } from "../common/runs.ts";
import { noisyPrediction } from "./experiments.ts";
import { longest, noisyFigure, noisyRuns, predictedBest } from "./noisy.ts";

const NOISY = noisyRuns();

function diamondsIn({ layers }) {
  return layers.find(({ kind }) => kind === "reader").data;
}

Deno.test("with a noisy estimator, each m is marked on the prediction", () => {
  const prediction = noisyPrediction();
  const { plots } = noisyFigure(prediction, NOISY, [1, 64]);
  const expected = [1, 64].map((m) => 1000 / (m * prediction.at(m).inefficiency));
  diamondsIn(plots[2]).forEach(({ y }, i) => assertClose(y, expected[i]));
});

Deno.test("the prediction is within a fifth of the longest run at every m", () => {
  const prediction = noisyPrediction();
  const points = essPerIteration(longest(NOISY));
  assert.equal(points.length, 8);
  for (const { m, value } of points) assertClose(value * prediction.at(m).inefficiency, 1, 0.2);
});

Deno.test("a run that disagrees with the prediction is still drawn solid", () => {
  const wrong = { at: () => ({ acceptance: 0.1, inefficiency: 1e6 }) };
  const points = noisyFigure(wrong, NOISY, 1).plots.flatMap(({ layers }) => layers[1].data);
  assert.ok(points.every(({ hollow }) => !hollow));
});

Deno.test("the best m under a cost is the one worked by hand", () => {
  // (1 + 16/m)(4 + m) is least at m = 8, where it is 36; at m = 1 it is 85.
  const prediction = { at: (m) => ({ inefficiency: 1 + 16 / m }) };
  const { m, share } = predictedBest(prediction, { startup: 4, perSample: 1 });
  assert.equal(m, 8);
  assertClose(share(1), 36 / 85);
  assert.equal(predictedBest(prediction).m, 1);
});
