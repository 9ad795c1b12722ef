// Every expected value here is worked by hand.
import assert from "node:assert/strict";
import { assertClose } from "../testing/assert.ts";
import { NOTES } from "./notes.ts";
import { atLargestM, marginals } from "./posterior.ts";
import {
  acceptanceRates,
  essStar,
  perIteration,
  perSample,
  perSecond,
  pooledEfficiency,
  typical,
} from "./summary.ts";

/** A run of 1000 iterations at m = 4 that took 5 seconds. Its interval is a factor of 2 each way. */
function row(ess, rest = {}) {
  const run = { m: 4, replicate: 1, quantity: "a", iterations: 1000, seconds: 5, note: "" };
  return { ...run, ess, ess_low: ess / 2, ess_high: ess * 2, ...rest };
}

function assertInterval({ value, low, high }, expected, margin) {
  assertClose(value, expected);
  assertClose(low, expected / margin);
  assertClose(high, expected * margin);
}

Deno.test("an ESS of 200 is 0.2 an iteration, 0.05 a sample and 40 a second", () => {
  assertInterval(pooledEfficiency([row(200)], perIteration), 0.2, 2);
  assertInterval(pooledEfficiency([row(200)], perSample), 0.05, 2);
  assertInterval(pooledEfficiency([row(200)], perSecond), 40, 2);
});

Deno.test("replicates pool by their mean variance, and not by the best or the mean ESS", () => {
  // They take 3 and 4 iterations for each effective draw, so the errors weigh 3/7 and 4/7.
  const replicates = [row(1000 / 3), row(250, { replicate: 2 })];
  assertInterval(pooledEfficiency(replicates, perIteration), 1 / 3.5, 2 ** (5 / 7));
});

Deno.test("the typical quantity is the geometric mean, and ESS* is that of the slowest", () => {
  const rows = [
    row(100),
    row(10, { quantity: "b" }),
    row(1000, { quantity: "c" }),
    row(90, { m: 10 }),
    row(160, { m: 10, quantity: "b" }),
  ];
  const [atFour, atTen] = typical(rows, perIteration);
  assertInterval(atFour, 0.1, 2);
  assertInterval(atTen, 0.12, 2);
  assert.deepEqual(essStar(rows).map(({ m, value }) => [m, value.toFixed(6)]), [
    [4, "0.002500"],
    [10, "0.009000"],
  ]);
});

Deno.test("a quantity that never moved is the slowest", () => {
  assert.ok(Number.isNaN(essStar([row(10), row(NaN, { quantity: "b" })])[0].value));
});

Deno.test("acceptance is averaged over runs, each counted once", () => {
  const first = row(1, { acceptance: 0.2, acceptance_se: 0.03 });
  const second = row(1, { acceptance: 0.4, acceptance_se: 0.04, replicate: 2 });
  const [{ value, high }] = acceptanceRates([first, { ...first, quantity: "b" }, second]);
  assertClose(value, 0.3);
  assertClose(high, 0.3 + 1.645 * 0.025, 1e-5);
});

Deno.test("the posterior pools replicates' moments, and widens its error when they disagree", () => {
  // The runs are 0, 1, 2 and 4, 5, 6, so the six values have mean 3 and variance 28/5.
  const runs = [
    row(1, { iterations: 3, mean: 1, sd: 1, mcse: 0.6 }),
    row(1, { iterations: 3, mean: 5, sd: 1, mcse: 0.8, replicate: 2 }),
  ];
  const [pooled] = marginals(atLargestM([row(1, { m: 1, mean: 99 }), ...runs]));
  assertClose(pooled.mean, 3);
  assertClose(pooled.sd, Math.sqrt(5.6));
  assertClose(pooled.mcse, 0.5);
  assertClose(pooled.ess, 22.4);
  const [doubted] = marginals(runs.map((run) => ({ ...run, note: NOTES.replicates })));
  assertClose(doubted.mcse, 2);
});
