import assert from "node:assert/strict";
import { lawOf } from "../../../lib/advice/noise_law.ts";
import { independence, randomWalk } from "../../../lib/mcmc/proposals.ts";
import { coordinates } from "../../../lib/mcmc/study.ts";
import { PARAMETERS } from "../../../lib/models/gp/definition.ts";
import { dot, mean, times, variance } from "../../../lib/numeric/arrays.ts";
import { sweep } from "../../../lib/sweep/sweep.ts";
import { assertClose, assertWithinError } from "../../../lib/testing/assert.ts";
import { readOrigin, readPredicted } from "../../../lib/chapters/common/predicted.ts";
import { worthOf } from "../../../lib/chapters/appendix/worth.ts";
import { solveMixing } from "../../../lib/advice/solve.ts";
import { usualInefficiency } from "../../../lib/chapters/gp/evidence.ts";
import { gaussianWalk } from "./gaussian_walk.ts";
import { tablesWith } from "./predict.ts";
import { independenceMixing } from "../../../lib/chapters/gp/independence.ts";
import { MAIN, storedWeightLaw } from "../../../lib/chapters/gp/stored.ts";

// An estimate is 4 one time in four, and otherwise 0.
const LAW = lawOf([4], [1 / 4]);
const ORIGIN = PARAMETERS.map(() => 0);
const IDENTITY = ORIGIN.map((_, i) => ORIGIN.map((_, j) => Number(i === j)));
const REPLICATES = 10;

/** Runs of the library's own kernel on N(0, I), with that noise. */
async function realRuns(proposal, m, iterations) {
  const model = {
    logPrior: (x) => -dot(x, x) / 2,
    logWeights: (_, count, rng) =>
      times(count, () => rng.uniform() < 1 / 4 ? Math.log(4) : -Infinity),
  };
  const study = { name: "gaussian", model, proposal, start: ORIGIN };
  const quantities = coordinates(PARAMETERS);
  const rows = await sweep({ ...study, quantities }, { m, iterations, replicates: REPLICATES });
  return times(REPLICATES, (k) => {
    const own = rows.filter(({ replicate }) => replicate === k + 1);
    const ess = Math.exp(mean(own.map((row) => Math.log(row.ess))));
    const squaredError = mean(own.map((row) => row.mean ** 2));
    return { acceptance: own[0].acceptance, inefficiency: iterations / ess, squaredError };
  });
}

function summaryOf(reports, name) {
  const values = reports.map((report) => report[name]);
  return { value: mean(values), error: Math.sqrt(variance(values) / values.length) };
}

Deno.test("the stand-in reports what the real kernel does", async () => {
  const real = await realRuns(randomWalk(IDENTITY, 0.9), 3, 30_000);
  const simulate = gaussianWalk(LAW, { m: 3, iterations: 30_000 });
  const simulated = times(REPLICATES, (k) => simulate(1, k + 1));
  for (const name of ["acceptance", "inefficiency", "squaredError"]) {
    const [a, b] = [simulated, real].map((reports) => summaryOf(reports, name));
    assertWithinError(a.value, b.value, Math.hypot(a.error, b.error), name);
  }
});

Deno.test("the independence sampler's closed form matches the real kernel", async () => {
  const real = await realRuns(independence(ORIGIN, IDENTITY, 1.2), 1, 30_000);
  const predicted = independenceMixing(LAW, 1.2);
  for (const name of ["acceptance", "inefficiency"]) {
    const { value, error } = summaryOf(real, name);
    assertWithinError(value, predicted[name], error, name);
  }
});

Deno.test("a proposal that is the target gives τ = 2/p − 1 for hits of chance p", () => {
  const { acceptance, inefficiency } = independenceMixing(lawOf([1], [Math.exp(-2)]), 1);
  assertClose(acceptance, Math.exp(-2), 1e-6);
  assertClose(inefficiency, 2 * Math.exp(2) - 1, 1e-3);
});

Deno.test("the usual range holds four in five of the runs that moved", () => {
  const moved = times(11, (k) => ({ acceptance: 0.5, inefficiency: 10 * k }));
  const inefficiency = usualInefficiency([...moved, { acceptance: 0, inefficiency: NaN }]);
  assert.deepEqual(inefficiency, { value: 50, low: 10, high: 90 });
});

Deno.test("a stored simulated run is made again from the stored weights", () => {
  for (const [folder, part] of [["gp", "runs"], [MAIN, "like-paper-runs"]]) {
    const row = readPredicted(`${folder}-runs.csv`).at(-1);
    const { seed } = readOrigin(`${part}.json`);
    const again = gaussianWalk(storedWeightLaw(folder), row)(seed, row.replicate);
    assertClose(again.inefficiency, row.inefficiency, 1e-5);
  }
});

Deno.test("a run much longer than its stays has a true ESS of n/τ", () => {
  const law = lawOf([1], [0.5]);
  const run = { m: 1, iterations: 5000 };
  const simulate = gaussianWalk(law, run);
  const rows = times(200, (k) => {
    const { inefficiency, squaredError } = simulate(1, k + 1);
    return { ...run, inefficiency, squared_error: squaredError };
  });
  const [{ worth }] = worthOf(rows);
  const { inefficiency } = solveMixing(law, tablesWith(12));
  assertWithinError(worth.value, run.iterations / inefficiency, (worth.high - worth.value) / 1.645);
});
