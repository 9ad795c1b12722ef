import assert from "node:assert/strict";
import { sweep } from "../../sweep/sweep.ts";
import { assertRefuses } from "../../testing/assert.ts";
import toy from "../../testing/toy_study.ts";
import { lengthAt, shortRuns } from "./short_run.ts";

const LENGTH = { iterations: 1000, maxSamples: 5000 };

Deno.test("a run stops at its iterations or its samples, whichever comes first", () => {
  assert.deepEqual([1, 5, 30, 5000].map((m) => lengthAt(m, LENGTH)), [1000, 1000, 170, 10]);
  assertRefuses(() => lengthAt(1, { ...LENGTH, iterations: NaN }), /^iterations is NaN/);
});

Deno.test("a short run gives the numbers of a sweep of the same length and seed", async () => {
  const runs = await shortRuns(toy, { m: [10, 2], seed: 7, ...LENGTH });
  assert.deepEqual(runs.map(({ m, iterations }) => [m, iterations]), [[2, 1000], [10, 500]]);
  const untimed = (rows) => rows.map((row) => ({ ...row, seconds: 0 }));
  for (const { m, iterations, rows, trace } of runs) {
    assert.deepEqual(untimed(rows), untimed(await sweep(toy, { m, iterations, seed: 7 })));
    assert.equal(trace.at(-1).x, iterations);
  }
});
