// Small models that once gave a wrong posterior in silence, each run as a user would run it.
import assert from "node:assert/strict";
import { draw, logMeanExp, prior, randomEffects, randomWalk, sweep } from "../../mod.ts";
import { SEEDS_REFERENCE } from "../../models/real/references.ts";
import seeds, { plates } from "../../models/real/seeds.ts";
import { times } from "../../numeric/arrays.ts";
import { assertWithinError, warningsOf } from "../../testing/assert.ts";

/** Given costs, the choice of m does not depend on the machine's speed. */
const AUTO = { m: "auto", startup: 1e-5, perSample: 1e-5, iterations: 2000 };

async function run(study, options = {}) {
  let rows;
  await warningsOf(async () => rows = await sweep(study, { ...AUTO, ...options }));
  return { rows, notes: rows.map(({ note }) => note).join("") };
}

Deno.test("Seeds warns of its precision under a bare logPrior, and is right with declared priors", async () => {
  function logPrior({ a0, a1, a2, a12, tau }) {
    const squares = a0 ** 2 + a1 ** 2 + a2 ** 2 + a12 ** 2;
    return tau > 0 ? -squares / 2e6 - 0.999 * Math.log(tau) - 0.001 * tau : -Infinity;
  }
  const start = { a0: 0, a1: 0, a2: 0, a12: 0, tau: 1 };
  const bare = await run({
    model: { logPrior },
    estimator: (m) => randomEffects(plates, m),
    start,
  });
  assert.match(bare.rows[0].note, /tau is bounded and spans orders.*from logPrior into priors/);
  assert.doesNotMatch(bare.notes, /raise m/);

  const { rows, notes } = await run(seeds, { iterations: 10_000 });
  assert.doesNotMatch(notes, /spans orders/);
  for (const [name, { mean }] of Object.entries(SEEDS_REFERENCE.moments)) {
    const row = rows.find(({ quantity }) => quantity === name);
    assertWithinError(row.mean, mean, row.mcse, name);
  }
});

Deno.test("a spike at a bound is warned of, and declared priors reach below the least double", async () => {
  const logWeights = ([v], m, rng) =>
    times(m, () => -Math.log1p(v) / 2 - 3.4 ** 2 / 2 / (1 + v) + 0.5 * rng.normal());
  const logPrior = ([v]) => v > 0 ? -0.999 * Math.log(v) - 0.001 * v : -Infinity;
  const bare = await run({ model: { logPrior, logWeights }, start: [1] });
  assert.match(bare.notes, /spans orders of magnitude/);

  const { rows } = await run({
    priors: [prior.gamma(0.001, 0.001)],
    model: { logWeights },
    quantities: { small: ([v]) => Number(v < 0.01), underflows: ([v]) => Number(v < 1e-307) },
  }, { iterations: 100_000 });
  // By quadrature.
  [12.7, 0.81, 0.40].forEach((exact, k) => {
    assertWithinError(rows[k].mean, exact, rows[k].mcse, rows[k].quantity);
  });
  assert.ok(rows[2].mcse < 0.05);
});

Deno.test("rng.normal with arguments is warned of, in a fast stream too, and its twin is right", async () => {
  const y = [2.2, 3.1, 4.0, 2.7, 3.5, 2.52];
  const model = { logPrior: ([mu]) => -mu * mu / 50 };
  const logObservation = (_x, effect, i) => -((y[i] - effect) ** 2) / 2;
  const wrong = ([mu], _i, rng) => rng.normal(mu, 0.5);
  const right = ([mu], _i, rng) => draw.normal(mu, 0.5, rng);
  const byHand = (effect) => (m) => (x, rng) =>
    y.reduce((log, _, i) => {
      return log + logMeanExp(times(m, () => logObservation(x, effect(x, i, rng), i)));
    }, 0);
  const readyMade = (m) => randomEffects({ length: y.length, draw: wrong, logObservation }, m);
  for (const estimator of [byHand(wrong), readyMade]) {
    const study = { model, estimator, start: [1], proposal: randomWalk([1]) };
    const { notes } = await run(study, { m: 2, startup: undefined, perSample: undefined });
    assert.match(notes, /rng.normal ignores its arguments.*draw.normal\(mean, sd, rng\)/);
  }
  const { rows: [row], notes } = await run({ model, estimator: byHand(right), start: [1] }, {
    iterations: 10_000,
  });
  assert.equal(notes, "");
  assertWithinError(row.mean, 2.979, row.mcse);
  assertWithinError(row.sd, 0.455, row.mcse);
});

Deno.test("misspelt parts are named in the run's warnings", async () => {
  const { notes } = await run({
    model: {
      logPrior: ([a]) => -a * a / 200,
      logWeights: ([a], m, rng) =>
        times(m, () => -((Math.abs(a) - 8) ** 2) / 0.5 + rng.normal() / 2),
    },
    proposal: randomWalk([1]),
    start: [8],
    inits: [[8], [-8]],
    warmUp: 5000,
  });
  assert.match(notes, /inits .* meant starts.*warmUp .* meant warmup/);
});
