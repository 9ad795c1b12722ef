import assert from "node:assert/strict";
import { join } from "node:path";
import { prior } from "../priors/mod.ts";
import { replacing, warningsOf } from "../testing/assert.ts";
import { inTemporaryFolder, untimed } from "../testing/folders.ts";
import { writeFiles } from "../testing/modules.ts";
import toy from "../testing/toy_study.ts";
import { sweep } from "./sweep.ts";

const TOY = new URL("../testing/toy_study.ts", import.meta.url);
const AUTO = { m: "auto", startup: 2e-6, perSample: 1e-6, iterations: 100 };
const SHORT = { m: 1, iterations: 100 };

const bareWith = (logWeights) => ({ model: { ...toy.model, logWeights }, start: [0] });
const zeros = (_, m) => Array(m).fill(0);

Deno.test("a module is loaded once to be tuned and once to be run, and gives an object's numbers", () =>
  inTemporaryFolder(async (folder) => {
    const loads = join(folder, "loads");
    const source = `
      import toy from "${TOY}";
      Deno.writeTextFileSync(${JSON.stringify(loads)}, "x", { append: true });
      export default { model: toy.model, start: [0] };`;
    const path = writeFiles(folder, { "model.ts": source });
    const rows = await sweep(path, { ...AUTO, out: join(folder, "out") });
    assert.equal(Deno.readTextFileSync(loads), "xx");
    assert.deepEqual(untimed(rows), untimed(await sweep(bareWith(toy.model.logWeights), AUTO)));
  }));

Deno.test("an undefined variable in logWeights is reported with its line, though tuning meets it", () =>
  inTemporaryFolder(async (folder) => {
    const source = `export default { start: [0], model: {
      logPrior: ([x]) => -x * x,
      logWeights: () => [sigma],
    } };`;
    const { message, stack } = await sweep(writeFiles(folder, { "model.ts": source }), AUTO)
      .catch((error) => error);
    assert.match(message, /sigma is not defined/);
    assert.match(message + stack, /model\.ts:3/);
    await assert.rejects(sweep(bareWith(() => [sigma]), AUTO), /sigma is not defined/);
  }));

Deno.test("a list of m and no proposal draws no pilot", async () => {
  let estimates = 0;
  let largestM = 0;
  function logWeights(x, m, rng) {
    estimates++;
    largestM = Math.max(largestM, m);
    return toy.model.logWeights(x, m, rng);
  }
  await sweep(bareWith(logWeights), { m: [1, 2], iterations: 100 });
  assert.ok(largestM < 100 && estimates < 20_000, `${estimates} estimates, up to m = ${largestM}`);
});

Deno.test("an option that sweep lacks is named, and casts no doubt on the run", async () => {
  let rows;
  const warnings = await warningsOf(async () => {
    rows = await sweep(toy, { m: 1, iteration: 100 });
  });
  assert.match(warnings.join("\n"), /^Warning: sweep has no option "iteration".* iterations,.*$/);
  assert.equal(rows[0].note, "");
});

Deno.test("too many parameters or draws are refused before the model is called", async () => {
  let calls = 0;
  const model = { logPrior: () => calls++, logWeights: () => [calls++] };
  const wide = sweep({ model, start: Array(10_000).fill(0) }, AUTO);
  await assert.rejects(wide, /start holds 10000 numbers/);
  const many = { ...AUTO, iterations: 1e6, draws: 1e6, replicates: 20 };
  await assert.rejects(sweep({ model, start: [0] }, many), /too many for 20 runs/);
  assert.equal(calls, 0);
});

Deno.test("latent states that a study lacks are refused before it is tuned", async () => {
  const onProgress = () => assert.fail("Tuning began.");
  const asked = sweep(bareWith(toy.model.logWeights), { ...AUTO, latent: true, onProgress });
  await assert.rejects(asked, /Latent states were asked for/);
});

Deno.test("parameters that go unreported are warned of, unless quantities were chosen", async () => {
  const model = { logPrior: () => -1, logWeights: zeros };
  const proposal = { draw: (x, rng) => x.with(0, rng.normal()) };
  const study = { model, proposal, start: Array(101).fill(0) };
  const warningsOn = (change) => warningsOf(() => sweep({ ...study, ...change }, SHORT));
  assert.match(String(await warningsOn({})), /101 parameters, and only the first 100/);
  assert.deepEqual(await warningsOn({ quantities: { a: (x) => x[0] } }), []);
  const priors = Array(100).fill(prior.normal(0, 1));
  const declared = { priors, start: undefined, quantities: { a: (x) => x[0] } };
  assert.match(String(await warningsOn(declared)), /100 parameters, and only the first 99/);
});

Deno.test("while a study is tuned, its Deno.exit is refused and the caller's is not", async () => {
  const exits = [];
  const exit = (code) => exits.push(code);
  await replacing(Deno, { exit }, async () => {
    let timer;
    function onProgress() {
      timer ??= setTimeout(() => Deno.exit(7));
    }
    await sweep(bareWith(toy.model.logWeights), { ...AUTO, onProgress });
    assert.deepEqual(exits, [7]);

    let isTuning = false;
    const exiting = bareWith((x, m, rng) =>
      isTuning ? Deno.exit(3) : toy.model.logWeights(x, m, rng)
    );
    const tuning = sweep(exiting, { ...AUTO, onProgress: () => isTuning = true });
    await assert.rejects(tuning, { name: "InputError" });
    assert.deepEqual(exits, [7]);
    assert.equal(Deno.exit, exit);
  });
});

Deno.test("a warning that the probes, tuning and every run all raise is printed once", async () => {
  const proposal = { draw: toy.proposal.draw, logRatio() {} };
  const warnings = await warningsOf(() => sweep({ ...toy, proposal }, { ...AUTO, replicates: 3 }));
  assert.equal(warnings.filter((text) => text.includes("returned nothing")).length, 1);
});

Deno.test("a declared parameter that the estimator overwrites reaches the note", async () => {
  const estimator = () => (x, rng) => {
    x.z = rng.normal();
    return -x.z * x.z;
  };
  await warningsOf(async () => {
    const [{ note }] = await sweep({ priors: { z: prior.normal(0, 1) }, estimator }, SHORT);
    assert.match(note, /overwrit/);
  });
});

Deno.test("a message shows declared parameters by name, on their natural scales", async () => {
  const study = { priors: { tau: prior.gamma(1, 1) }, start: { tau: 1 } };
  const never = { ...study, estimator: () => () => null };
  await assert.rejects(sweep(never, SHORT), /is null at x = \{"tau":1\}/);
  const proposal = { draw: ({ tau }, rng) => ({ tau: tau + rng.normal() }) };
  const zero = { ...study, proposal, estimator: () => () => -Infinity };
  await assert.rejects(sweep(zero, SHORT), /zero at the start, x = \{"tau":1\}/);
});
