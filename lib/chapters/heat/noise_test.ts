import { secondMoment, valuesOf } from "../../advice/noise_law.ts";
import heatStudy, { heatProblem } from "../../models/heat/study.ts";
import { dot, mean, times, variance } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { assertClose, assertWithinError } from "../../testing/assert.ts";
import { noiseLaw, noiseVariance } from "./noise.ts";

/** W from the estimator itself, each at its own draw from the posterior. */
function freshWeights(options, count) {
  const { exact } = heatProblem(options);
  const { model } = heatStudy(options);
  const rng = stream(1);
  return times(count, () => {
    const zeta = exact.posterior.draw(rng);
    return Math.exp(model.logWeights(zeta, 1, rng)[0] - exact.logLikelihood(zeta));
  });
}

function assertMean(values, expected) {
  assertWithinError(mean(values), expected, Math.sqrt(variance(values) / values.length));
}

Deno.test("the variance by quadrature is that of the stepping solver's estimates", () => {
  for (const sigma of [0.01, 0.2]) {
    const squares = freshWeights({ sigma }, 10_000).map((w) => (w - 1) ** 2);
    assertMean(squares, noiseVariance(heatProblem({ sigma })));
  }
});

Deno.test("the law by quadrature is that of very noisy estimates, from its body to its tail", () => {
  const options = { sigma: 1, solver: "direct" };
  const problem = heatProblem(options);
  const law = noiseLaw(problem);
  const weights = freshWeights(options, 60_000);
  for (const size of [0.001, 0.1, 1, 30]) {
    const capped = (w) => w / (w + size);
    assertMean(weights.map(capped), dot(law.chances, valuesOf(law).map(capped)));
  }
  // Each of the nine factors is rounded to the grid, which adds at most 0.4% to E W².
  assertClose(secondMoment(law), 1 + noiseVariance(problem), 9 * 0.004);
});
