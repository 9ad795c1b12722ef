import assert from "node:assert/strict";
import { TRIED_PROBLEMS } from "../../tools/results/averages/problems.ts";
import { gammaNoise } from "../chapters/choosing/known_laws.ts";
import { randomWalk } from "../mcmc/proposals.ts";
import { dot, mean, times, variance } from "../numeric/arrays.ts";
import { sweep } from "../sweep/sweep.ts";
import { usualScale } from "../mcmc/proposals.ts";
import { assertClose, assertWithinError, fixture } from "../testing/assert.ts";
import { mixingCurve } from "./mixing_curve.ts";
import { lawOf, lawOfMean } from "./noise_law.ts";
import { solveMixing } from "./solve.ts";
import { noiseFreeAcceptance, scaleAccepting, walkTables } from "./walk.ts";

const usualTables = (dimension, shells) =>
  walkTables({ dimension, scale: usualScale(dimension), shells });

Deno.test("the solve matches an independent one within 15%, for six laws and m up to 5,000", () => {
  const reference = JSON.parse(fixture("mixing.json"));
  Object.entries(reference.inefficiency).forEach(([name, expected], k) => {
    const { dimension, noise } = TRIED_PROBLEMS[k];
    const laws = noise().map(({ law }) => law);
    // Four shells, as the advice uses, unless the noise differs between all twelve.
    const curve = mixingCurve(laws, usualTables(dimension, Math.max(4, laws.length)));
    reference.m.forEach((m, i) => assertClose(curve(m).inefficiency, expected[i], 0.15, name));
  });
});

Deno.test("the solve matches a simulation, within its error, when spikes make the chain stick", async () => {
  const values = [0.5, 10.5];
  const chances = [0.95, 0.05];
  const study = {
    name: "spikes",
    model: {
      logPrior: (x) => -dot(x, x) / 2,
      logWeights: (_, m, rng) => times(m, () => Math.log(values[+(rng.uniform() < chances[1])])),
    },
    proposal: randomWalk([1, 1], usualScale(2)),
    start: [0, 0],
    quantities: { x1: (x) => x[0] },
  };
  const tables = usualTables(2, 8);
  for (const m of [1, 3]) {
    const rows = await sweep(study, { m, iterations: 40_000, replicates: 16 });
    const solved = solveMixing(lawOfMean(lawOf(values, chances), m), tables);
    const measured = {
      inefficiency: rows.map(({ iterations, ess }) => iterations / ess),
      acceptance: rows.map(({ acceptance }) => acceptance),
    };
    for (const [name, each] of Object.entries(measured)) {
      assertWithinError(mean(each), solved[name], Math.sqrt(variance(each) / 16), name);
    }
  }
});

Deno.test("losing all but a share p of the proposals slows a chain exactly 1/p-fold", () => {
  const tables = usualTables(3, 4);
  const free = solveMixing(lawOf([1]), tables);
  const chance = Math.exp(-3);
  const thinned = solveMixing(lawOf([1 / chance], [chance]), tables);
  assertClose(thinned.inefficiency + 1, (free.inefficiency + 1) / chance, 1e-6);
  assertClose(thinned.acceptance, free.acceptance * chance, 1e-6);
});

Deno.test("in one dimension the acceptance rate is (2/π) arctan(2/λ)", () => {
  for (const scale of [0.5, 2.4, 10]) {
    const exact = 2 / Math.PI * Math.atan(2 / scale);
    const tables = walkTables({ dimension: 1, scale, shells: 2 });
    assertClose(solveMixing(lawOf([1]), tables).acceptance, exact, 0.005);
    assertClose(noiseFreeAcceptance(1, scale), exact, 0.001);
    assertClose(scaleAccepting(1, exact), scale, 0.01);
  }
});

Deno.test("the curve obeys both of the paper's orderings, and agrees with a direct solve", () => {
  const { law } = gammaNoise(0.1);
  const tables = usualTables(6, 2);
  const curve = mixingCurve(law, tables);
  for (let m = 1; m < 40; m++) {
    const fewer = curve(m).inefficiency + 1;
    const more = curve(m + 1).inefficiency + 1;
    assert.ok(more <= fewer && m * fewer <= (m + 1) * more, `m = ${m}`);
  }
  for (const m of [3, 11]) {
    assertClose(curve(m).inefficiency, solveMixing(lawOfMean(law, m), tables).inefficiency, 0.01);
  }
});
