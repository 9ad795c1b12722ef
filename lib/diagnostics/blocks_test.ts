import assert from "node:assert/strict";
import { mean, times, variance } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { assertClose, assertWithinError } from "../testing/assert.ts";
import { autoregression } from "../testing/series.ts";
import { coarseMeans, emptyBlocks, record, summariseSeries } from "./blocks.ts";
import { ess } from "./ess.ts";

/** Redraws with probability p, so that its autocorrelations are (1 − p)^k: a chain that sticks. */
function sticky(n, p, rng) {
  let x = rng.normal();
  return times(n, () => {
    if (rng.uniform() < p) x = rng.normal();
    return x;
  });
}

Deno.test("with blocks of one, the summary is that of the whole chain", () => {
  const chain = autoregression(5000, 0.8, stream(1)).map((x) => x + 1e6);
  const summary = summariseSeries(chain);
  assertClose(summary.ess, ess([chain]), 1e-6);
  assertClose(summary.mean, mean(chain));
  assertClose(summary.sd, Math.sqrt(variance(chain)), 1e-6);
});

Deno.test("block means give the unthinned chain's ESS, whether blocks are short or long beside its memory", () => {
  for (const rho of [0.3, 0.9, 0.995]) {
    const chain = autoregression(400_003, rho, stream(2));
    const summary = summariseSeries(chain);
    assertWithinError(
      Math.log(summary.ess),
      Math.log(ess([chain])),
      Math.log(summary.essHigh / summary.ess) / 1.73,
      `ρ = ${rho}`,
    );
  }
});

const CASES = {
  "an autoregression": [(rng) => autoregression(8000, 0.8, rng), 8000 / 9, 16_384],
  "an autoregression in blocks": [(rng) => autoregression(20_000, 0.8, rng), 20_000 / 9, 1000],
  "a sticking chain in blocks": [(rng) => sticky(20_000, 0.05, rng), 20_000 / 39, 2000],
};
for (const [name, [draw, truth, blocks]] of Object.entries(CASES)) {
  Deno.test(`90% intervals cover the true ESS of ${name}`, () => {
    const rng = stream(3, name);
    const trials = 300;
    const coverage = mean(times(trials, () => {
      const { essLow, essHigh } = summariseSeries(draw(rng), blocks);
      return Number(essLow < truth && truth < essHigh);
    }));
    assertWithinError(coverage, 0.9, Math.sqrt(0.09 / trials));
  });
}

Deno.test("a chain that never moves has no ESS", () => {
  assert.ok(Number.isNaN(summariseSeries(Array(50_000).fill(0.1)).ess));
});

Deno.test("coarse means cover every value once", () => {
  const blocks = emptyBlocks(1003, 100);
  times(1003, (i) => record(blocks, i, i + 5));
  const { lengths, means } = coarseMeans(blocks, 7);
  assert.ok(lengths.length <= 7);
  assertClose(lengths.reduce((total, n, i) => total + n * means[i], 0), 1003 * 506);
});
