// Never regenerate these fixtures: they stand for what users have stored. Those of format 1 were
// written by the first release. Each "stopped" folder holds one finished run and one checkpoint,
// and each "unbroken" file is the summary.csv that the same code wrote when it was not stopped.
import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { NOTES } from "../diagnostics/notes.ts";
import { parseSummary } from "../io/summary.ts";
import { assertClose, fixture, fixturePath } from "../testing/assert.ts";
import { inTemporaryFolder } from "../testing/folders.ts";
import toy from "../testing/toy_study.ts";
import { readResults } from "./stored.ts";
import { sweep } from "../sweep/sweep.ts";

const SWEEP = { m: [1, 3], iterations: 400 };
const WITH_DRAWS = { ...SWEEP, warmup: 30, draws: 20 };
const FORMATS = { 1: SWEEP, 2: WITH_DRAWS, 3: WITH_DRAWS };
const NUMBERS = ["m", "acceptance", "mean", "sd", "mcse", "ess", "ess_low", "ess_high"];

/** To rounding, since Math.log differs in its last bits between versions of Deno. */
function assertSameNumbers(rows, expected) {
  assert.equal(rows.length, expected.length);
  rows.forEach((row, i) => {
    for (const name of NUMBERS) assertClose(row[name], expected[i][name], 1e-9, name);
  });
}

Deno.test("a folder of format 1 opens, and gains an R-hat", () => {
  const rows = readResults(fixturePath("format-1"));
  assert.deepEqual(rows.map((row) => row.quantity), ["x", "=x², squared"]);
  assertSameNumbers(rows, parseSummary(fixture("format-1/summary.csv")));
  assert.ok(rows.every((row) => row.rhat > 0.9 && row.note.includes(NOTES.short)));
});

for (const [format, options] of Object.entries(FORMATS)) {
  Deno.test(`a stopped sweep of format ${format} opens, and resumes from its checkpoint`, () =>
    inTemporaryFolder(async (out) => {
      cpSync(fixturePath(`format-${format}-stopped`), out, { recursive: true });
      const unbroken = parseSummary(fixture(`format-${format}-unbroken.csv`));
      assertSameNumbers(readResults(out), unbroken.slice(2));

      const checkpoint = `${out}/runs/m1-r1.checkpoint.json`;
      const { done } = JSON.parse(Deno.readTextFileSync(checkpoint));
      let steps = 0;
      function draw(x, rng) {
        // The folder's fingerprint draws too, before any run is locked.
        if (existsSync(`${out}/runs/.m1-r1.lock`)) steps++;
        return toy.proposal.draw(x, rng);
      }
      const rows = await sweep({ ...toy, proposal: { draw } }, { ...options, out });
      assert.equal(steps, options.iterations - done);
      assertSameNumbers(rows, unbroken);
      assert.deepEqual(readResults(out), rows);
      assert.ok(!existsSync(checkpoint));

      const fresh = await sweep(toy, options);
      assertSameNumbers(fresh, unbroken);
      rows.forEach((row, i) => {
        // Format 1 gives a finished run's halves to nine digits.
        assertClose(row.rhat, fresh[i].rhat, 1e-7);
        row.draws?.forEach((value, k) => assertClose(value, fresh[i].draws[k]));
        assert.equal(row.draws?.length, options.draws);
      });
    }));
}

Deno.test("a tuned folder of format 3 keeps its walk and its m, and is lengthened", () =>
  inTemporaryFolder(async (out) => {
    cpSync(fixturePath("format-3-tuned"), out, { recursive: true });
    const { tuning } = readResults(out);
    const options = { m: "auto", iterations: 400, draws: 20, out };
    const rows = await sweep({ ...toy, proposal: undefined }, options);
    assert.deepEqual(rows.tuning.walk, tuning.walk);
    assertSameNumbers(rows, parseSummary(fixture("format-3-tuned-unbroken.csv")));
  }));
