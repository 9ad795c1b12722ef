// Never regenerate the fixtures of format 4. The "stopped" folder holds one finished run and one
// checkpoint, and the "unbroken" files are what the same code wrote when it was not stopped.
import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { latentDraws, logDensity, prior, randomEffects, readResults, sweep } from "../mod.ts";
import { assertClose, fixturePath } from "../testing/assert.ts";
import study from "../testing/fixtures/format-4-study.ts";
import { inTemporaryFolder } from "../testing/folders.ts";
import { readCsv } from "./read_csv.ts";

/** To rounding, since Math.log differs in its last bits between versions of Deno. */
function assertSameColumns(path, fixture, names?) {
  const found = readCsv(path);
  const expected = readCsv(fixturePath(fixture));
  assert.deepEqual(Object.keys(found), Object.keys(expected));
  for (const name of names ?? Object.keys(expected)) {
    assert.equal(found[name].length, expected[name].length);
    expected[name].forEach((value, k) => assertClose(found[name][k], value, 1e-9, name));
  }
}

Deno.test("a stopped sweep of format 4 opens, and resumes with its latent states", () =>
  inTemporaryFolder(async (out) => {
    cpSync(fixturePath("format-4-stopped"), out, { recursive: true });
    const [first] = latentDraws(readResults(out), "level");
    assert.equal(first[2], readCsv(`${out}/latent/m3.csv`)["level[2]"][0]);

    const { done } = JSON.parse(Deno.readTextFileSync(`${out}/runs/m2-r1.checkpoint.json`));
    let steps = 0;
    function draw(x, rng) {
      if (existsSync(`${out}/runs/.m2-r1.lock`)) steps++;
      return study.proposal.draw(x, rng);
    }
    const options = { m: [2, 3], iterations: 400, warmup: 30, draws: 20, latent: true, out };
    await sweep({ ...study, proposal: { draw } }, options);
    assert.equal(steps, 400 - done);
    assertSameColumns(`${out}/summary.csv`, "format-4-unbroken.csv", ["mean", "sd", "ess"]);
    assertSameColumns(`${out}/latent/m2.csv`, "format-4-unbroken-latent.csv");
    assertSameColumns(`${out}/loglik/m2.csv`, "format-4-unbroken-loglik.csv");
  }));

const y = [0.5, 1.5, -1];
const subjects = {
  length: y.length,
  draw: ({ sigma }, _i, rng) => sigma * rng.normal(),
  logObservation: (_x, effect, i) => logDensity.normal(y[i], effect, 1),
};
const declared = {
  priors: { sigma: prior.halfNormal(1) },
  estimator: (m) => randomEffects(subjects, m),
};

Deno.test("with declared priors and a learnt proposal, a lengthened run is an unbroken one", () =>
  inTemporaryFolder(async (out) => {
    const options = { m: 4, warmup: 50, draws: 40, latent: true };
    await sweep(declared, { ...options, iterations: 400, out });
    await sweep(declared, { ...options, iterations: 800, out });
    const [stored] = readResults(out);
    const [unbroken] = await sweep(declared, { ...options, iterations: 800 });
    for (const part of ["draws", "logLikelihoods", "latentDraws"]) {
      assert.ok(stored[part]);
      assert.deepEqual(stored[part], unbroken[part]);
    }
  }));
