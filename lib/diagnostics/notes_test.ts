import assert from "node:assert/strict";
import { noisyGaussian } from "../models/noisy_gaussian.ts";
import { times } from "../numeric/arrays.ts";
import { sweep } from "../sweep/sweep.ts";
import { assertClose, assertWithinError } from "../testing/assert.ts";
import { normalTarget, twoModes } from "../testing/targets.ts";
import { isUntrusted, NOTES, reasonsOf, sticks } from "./notes.ts";

const has = (reason) => (row) => reasonsOf(row).includes(reason);

Deno.test("replicates in different modes are noted, though each has a high ESS", async () => {
  const rows = await sweep(twoModes(10), { m: 1, replicates: 8 });
  assert.deepEqual(new Set(rows.map((row) => Math.round(row.mean))), new Set([-10, 10]));
  assert.ok(rows.every((row) => row.ess > 3000 && row.rhat > 5));
  assert.ok(rows.every(has(NOTES.replicates)));
});

Deno.test("replicates take their own starts in turn, which reveals a mode that one start hides", async () => {
  const study = { ...twoModes(10), start: [10] };
  const options = { m: 1, replicates: 3, iterations: 2000 };
  assert.ok(!(await sweep(study, options)).some(isUntrusted));
  const rows = await sweep({ ...study, starts: [[10], [-10]] }, options);
  assert.deepEqual(rows.map((row) => Math.round(row.mean)), [10, -10, 10]);
  assert.ok(rows.every(has(NOTES.replicates)));
  await assert.rejects(sweep({ ...study, starts: [10, -10] }, options), /starts is 10,-10; give/);
});

Deno.test("a lone run that changes mode half way is noted", async () => {
  let steps = 0;
  const study = { ...twoModes(10), start: [10] };
  function draw([x], rng) {
    steps++;
    return [steps === 1000 ? -x : x + rng.normal() / 10];
  }
  const [row] = await sweep({ ...study, proposal: { draw } }, { m: 1, iterations: 2000 });
  assert.ok(has(NOTES.halves)(row), row.note);
});

Deno.test("a start far from the posterior is noted as drift, until the warm-up covers it", async () => {
  // The second approaches from above, and has no warm-up at all.
  for (const [centre, warmup] of [[82, undefined], [-3, 0]]) {
    const study = normalTarget(centre, 0.05, 0.1);
    const [early] = await sweep(study, { m: 1, warmup });
    assert.ok(early.sd > 0.075 && has(NOTES.drift)(early), early.note);
    const [late] = await sweep(study, { m: 1, warmup: 5000 });
    assert.equal(late.note, "");
    assertWithinError(late.sd, 0.05, 0.05 / Math.sqrt(late.ess));
  }
});

Deno.test("a quantity near 10⁻²⁰⁰ or 10²⁰⁰ has the ESS and R-hat that it has at unit scale", async () => {
  const units = [1, 1e-200, 1e200, 1e-300];
  const quantities = Object.fromEntries(units.map((unit) => [`in ${unit}`, ([x]) => unit * x]));
  const rows = await sweep({ ...normalTarget(3), quantities }, { m: 1, iterations: 40_000 });
  const [plain] = rows;
  rows.forEach((row, k) => {
    assert.equal(row.note, "");
    for (const name of ["ess", "ess_high", "rhat"]) assertClose(row[name], plain[name]);
    for (const name of ["mean", "sd", "mcse"]) assertClose(row[name] / units[k], plain[name]);
  });
});

Deno.test("heavy-tailed noise is noted as sticking, and strong noise with a light tail is not", async () => {
  const logWeights = (_, m, rng) => times(m, () => 3 * rng.normal());
  const { model, ...rest } = normalTarget();
  const heavy = await sweep({ ...rest, model: { ...model, logWeights } }, { m: 1, replicates: 5 });
  // The note misses some runs; the appendix notebook gives the rate.
  assert.ok(heavy.filter(sticks).length >= 3);
  for (const law of ["hit-or-miss", "gamma"]) {
    const light = await sweep(noisyGaussian(law), { m: 10, replicates: 2 });
    assert.ok(light[0].acceptance < 0.15 && !light.some(sticks), law);
  }
});

Deno.test("sound runs get no note, whether a quantity is skewed or discrete", async () => {
  const quantities = { x: ([x]) => x, skewed: ([x]) => Math.exp(x), rare: ([x]) => Number(x > 2) };
  for (let seed = 1; seed <= 20; seed++) {
    const rows = await sweep({ ...normalTarget(), quantities }, { m: 1, iterations: 4000, seed });
    assert.deepEqual(rows.filter(isUntrusted), []);
  }
});
