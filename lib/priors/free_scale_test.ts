import assert from "node:assert/strict";
import { randomWalk } from "../mcmc/proposals.ts";
import { sweep } from "../sweep/sweep.ts";
import { assertClose, assertRefuses, assertWithinError, warningsOf } from "../testing/assert.ts";
import { inTemporaryFolder } from "../testing/folders.ts";
import { logDensity, onFreeScale, prior } from "./mod.ts";

/** Unbiased for 1, so that the posterior is the prior. */
const noise = (_m) => (_x, rng) => 0.5 * rng.normal() - 0.125;
const priors = { mu: prior.normal(0, 10), tau: prior.gamma(2, 1), k: prior.fixed(3) };
const free = (parts) => onFreeScale({ priors, estimator: noise, ...parts });

async function assertMeans(study, means, options = {}) {
  let rows;
  const warnings = await warningsOf(async () => {
    rows = await sweep(study, { m: 1, iterations: 10_000, ...options });
  });
  assert.deepEqual(warnings, []);
  assert.deepEqual(rows.map(({ quantity }) => quantity), Object.keys(means));
  for (const { quantity, mean, mcse } of rows) {
    assertWithinError(mean, means[quantity], mcse, quantity);
  }
}

Deno.test("a conjugate posterior is right on a log and a logit, beside a derived quantity", () =>
  assertMeans({
    priors: { rate: prior.gamma(2, 1), p: [prior.beta(0.5, 2), prior.fixed(1)] },
    model: {
      logWeights({ rate, p }, m, rng) {
        const exact = logDensity.poisson(1, 3 * rate) + logDensity.binomial(1, 4, p[0] * p[1]);
        return Array.from({ length: m }, () => exact + 0.5 * rng.normal());
      },
    },
    quantities: { product: ({ rate, p }) => rate * p[0] },
  }, { rate: 3 / 4, "p[0]": 1.5 / 6.5, product: 3 / 4 * 1.5 / 6.5 }));

Deno.test("a joint constraint is added to the priors, and a start is found within it", () =>
  assertMeans({
    priors: { low: prior.uniform(0, 3), high: prior.uniform(0, 3) },
    model: { logPrior: ({ low, high }) => low < high ? 0 : -Infinity },
    estimator: noise,
  }, { low: 1, high: 2 }));

Deno.test("a study's own proposal acts on the natural scale", async () => {
  const study = { priors: { tau: prior.gamma(2, 4) }, estimator: noise };
  const scaling = {
    draw: ({ tau }, rng) => ({ tau: tau * Math.exp(rng.normal()) }),
    logRatio: (from, to) => Math.log(to.tau / from.tau),
  };
  await assertMeans({ ...study, proposal: scaling }, { tau: 0.5 });
  await assertMeans({ ...study, proposal: randomWalk([0.7]) }, { tau: 0.5 });
  const { proposal, start } = free({ proposal: { draw: ({ mu }) => ({ mu }) } });
  assertRefuses(() => proposal.draw(start), /draw gave undefined for tau/);
});

Deno.test("a run with priors stops, resumes and lengthens to the chain of an unbroken one", () =>
  inTemporaryFolder(async (out) => {
    const study = { priors, estimator: noise };
    const options = { m: "auto", startup: 1e-6, perSample: 1e-6, warmup: 100 };
    const stop = new AbortController();
    const onProgress = (fraction) => fraction > 0 && stop.abort();
    await sweep(study, { ...options, iterations: 2000, out });
    const longer = { ...options, iterations: 60_000 };
    await assert.rejects(sweep(study, { ...longer, out, signal: stop.signal, onProgress }));
    const resumed = await sweep(study, { ...longer, out });
    const unbroken = await sweep(study, longer);
    unbroken.forEach((row, i) => {
      assertClose(resumed[i].mean, row.mean, 1e-10);
      assert.equal(resumed[i].draws.at(-1), row.draws.at(-1));
    });
  }));

Deno.test("starts are read by name, and what they leave out comes from start", () => {
  const { start, starts, natural, parameterNames } = free({
    start: { tau: 1, mu: 4, k: 3 },
    starts: [{ tau: Math.E, mu: -1 }, { mu: 2 }],
  });
  assert.deepEqual(parameterNames, ["mu", "tau"]);
  assert.deepEqual([start, ...starts], [[4, 0], [-1, 1], [2, 0]]);
  assert.deepEqual(natural(start), { mu: 4, tau: 1, k: 3 });
});

Deno.test("a slip in the priors or a start is refused by name", () => {
  const vector = { priors: { b: [priors.mu, priors.mu] } };
  const cases = [
    [{ start: { sigma: 1 } }, /start has sigma, which has no prior/],
    [{ start: { tau: 0 } }, /start gives tau the value 0, outside its prior/],
    [{ start: { k: 4 } }, /fixed at 3/],
    [{ start: [0, 1] }, /start has \[0,1\] for the parameters; give values by name/],
    [{ starts: [{}, { tau: -1 }] }, /starts\[1\] gives tau the value -1/],
    [{ starts: { mu: 1 } }, /give a list of starts/],
    [{ ...vector, start: { b: [1] } }, /start has \[1\] for b; give a list of 2/],
    [{ priors: { ...priors, n: 5 } }, /prior of n is 5.*prior.fixed\(5\)/],
    [{ priors: { ...priors, b: [prior.normal] } }, /prior of b\[0\] is a function/],
    [{ quantities: ({ mu }) => ({ mu }) }, /a function for each name/],
    [{ priors: { k: priors.k } }, /nothing to sample/],
    [{ model: { logPrior: () => -Infinity } }, /give a start that meets its constraint/],
  ];
  for (const [parts, message] of cases) assertRefuses(() => free(parts), message);
});

Deno.test("a study with plain data under priors is left as it is, as is one already converted", () => {
  const data = { mu: { mean: 0, sd: 10 }, density: () => 0 };
  data.itself = data;
  for (const spec of [{ priors: data, start: [0] }, free({})]) {
    assert.equal(onFreeScale(spec), spec);
  }
});
