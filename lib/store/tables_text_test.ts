import assert from "node:assert/strict";
import { mean } from "../numeric/arrays.ts";
import { sweep } from "../sweep/sweep.ts";
import { assertClose } from "../testing/assert.ts";
import { inTemporaryFolder } from "../testing/folders.ts";
import { readCsv } from "./read_csv.ts";

const exact = {
  model: { logPrior: ([x]) => -x * x / 2, logWeights: ([x], m) => Array(m).fill(-Math.abs(x)) },
  proposal: { draw: ([x], rng) => [x + rng.normal()] },
  start: [0],
  quantities: { x: ([x]) => x },
};

Deno.test("the pooled table and the log likelihoods agree with the draws", () =>
  inTemporaryFolder(async (out) => {
    await sweep(exact, { m: [1, 2], replicates: 3, iterations: 67, draws: 67, out });
    const { x } = readCsv(`${out}/draws/m2.csv`);
    const { loglik } = readCsv(`${out}/loglik/m2.csv`);
    assert.equal(loglik.length, 201);
    loglik.forEach((log, k) => assertClose(log, -Math.abs(x[k])));

    const table = readCsv(`${out}/posterior.csv`);
    assert.deepEqual([[...table.m], [...table.chains]], [[1, 2], [3, 3]]);
    assertClose(table.mean[1], mean(x));
    const sorted = x.toSorted((a, b) => a - b);
    for (const [name, rank] of [["q2.5", 5], ["q50", 100], ["q97.5", 195]]) {
      assertClose(table[name][1], sorted[rank]);
    }
    assert.match(Deno.readTextFileSync(`${out}/posterior.csv`), /ESS under 100/);
  }));
