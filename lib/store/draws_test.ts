import assert from "node:assert/strict";
import { randomWalk } from "../mcmc/proposals.ts";
import { mean, range, times } from "../numeric/arrays.ts";
import { assertClose } from "../testing/assert.ts";
import { inTemporaryFolder, untimed } from "../testing/folders.ts";
import { normalTarget } from "../testing/targets.ts";
import toy from "../testing/toy_study.ts";
import { Chain } from "../sweep/chain.ts";
import { fromCheckpoint, toCheckpoint } from "./checkpoint.ts";
import { sweep } from "../sweep/sweep.ts";

/** Every step adds 1 and is accepted, so that x counts the iterations after a warm-up of 5. */
const COUNTER = {
  name: "counter",
  model: { logPrior: () => 0, logWeights: (_, m) => times(m, () => 0) },
  proposal: { draw: ([x]) => [x + 1] },
  start: [-5],
  warmup: 5,
  quantities: { count: ([x]) => x, "minus, halved": ([x]) => -x / 2 },
};

Deno.test("draws are evenly spaced after the warm-up, and end with the run", async () => {
  const drawsOf = async (options) => (await sweep(COUNTER, { m: 1, ...options }))[0].draws;
  assert.deepEqual(await drawsOf({ iterations: 100, draws: 4 }), [25, 50, 75, 100]);
  assert.deepEqual(await drawsOf({ iterations: 10, draws: 4 }), [2, 5, 7, 10]);
  assert.deepEqual(await drawsOf({ iterations: 10, draws: 50 }), range(1, 10));
  assert.deepEqual(await drawsOf({ iterations: 2, draws: 2, warmup: 0 }), [-4, -3]);
  assert.equal(await drawsOf({ iterations: 10 }), undefined);
});

Deno.test("the file of draws has the columns of R's posterior", () =>
  inTemporaryFolder(async (out) => {
    await sweep(COUNTER, { m: 7, iterations: 6, replicates: 2, draws: 2, out });
    assert.deepEqual(Deno.readTextFileSync(`${out}/draws/m7.csv`).split("\n"), [
      '.chain,.iteration,.draw,count,"minus, halved"',
      "1,1,1,3,-1.5",
      "1,2,2,6,-3",
      "2,1,3,3,-1.5",
      "2,2,4,6,-3",
      "",
    ]);
  }));

Deno.test("keeping draws changes no other number, and all of them have the run's mean", async () => {
  const options = { m: 2, iterations: 500 };
  const rows = await sweep(toy, { ...options, draws: 500 });
  const rest = rows.map(({ draws: _, ...row }) => row);
  assert.deepEqual(untimed(rest), untimed(await sweep(toy, options)));
  for (const row of rows) assertClose(mean(row.draws), row.mean);
});

Deno.test("draws, holding times and a typed state survive a checkpoint at any iteration", () => {
  const draw = (x, rng) => Float64Array.from(randomWalk([3]).draw(x, rng));
  const study = { ...normalTarget(), proposal: { draw } };
  const run = { m: 1, replicate: 1, iterations: 300, seed: 1, warmup: 5, draws: 7 };
  const whole = new Chain(study, run, () => 0);
  whole.advance(Infinity);
  let broken = new Chain(study, run, () => 0);
  for (const until of range(-4, run.iterations)) {
    const saved = JSON.parse(JSON.stringify(toCheckpoint(broken.snapshot())));
    broken = new Chain(study, run, () => 0, fromCheckpoint(saved));
    broken.advance(Infinity, until);
  }
  assert.deepEqual({ ...broken.result(), seconds: 0 }, { ...whole.result(), seconds: 0 });
});

Deno.test("too many draws, or a quantity named as their columns are, is refused at once", async () => {
  await assert.rejects(sweep(toy, { m: 1, draws: -1 }), /draws is -1; use a whole number/);
  const many = { m: 1, iterations: 1e7, replicates: 50, draws: 1e6 };
  await assert.rejects(sweep(toy, many), /too many for 50 runs of 2 .* at most 100000\./);
  const clashing = { ...toy, quantities: { ".draw": ([x]) => x } };
  await assert.rejects(sweep(clashing, { m: 1, draws: 5 }), /".draw" has the name of a column/);
});
