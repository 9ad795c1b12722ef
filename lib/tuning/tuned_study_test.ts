import assert from "node:assert/strict";
import jStat from "jstat";
import { randomWalk } from "../mcmc/proposals.ts";
import { mean, sum, times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { sweep } from "../sweep/sweep.ts";
import { assertClose, assertWithinError } from "../testing/assert.ts";
import { averaging, NO_STARTUP, standardNormal } from "../testing/tuning/studies.ts";
import { mixedProposal } from "./mixed_proposal.ts";
import { acceptanceChances, bestShare } from "./share.ts";
import { tunedStudy } from "./tuned_study.ts";

Deno.test("the mixed proposal's ratio is that of its density, written out in one dimension", () => {
  const components = [
    { weight: 0.3, centre: [-1], covariance: [[4]] },
    { weight: 0.7, centre: [2], covariance: [[0.25]] },
  ];
  const { logRatio } = mixedProposal({ covariance: [[9]], scale: 0.5 }, { share: 0.6, components });
  const student = (y, centre, sd) => jStat.studentt.pdf((y - centre) / sd, 5) / sd;
  const density = (x, y) =>
    0.4 * jStat.normal.pdf(y, x, 1.5) + 0.6 * (0.3 * student(y, -1, 2) + 0.7 * student(y, 2, 0.5));
  for (const [x, y] of [[0, 2], [-7, 1.5], [30, 31]]) {
    assertClose(logRatio([x], [y]), Math.log(density(y, x) / density(x, y)), 1e-6);
  }
});

Deno.test("the chain is exact with independence moves that fit badly", async () => {
  const components = [
    { weight: 0.8, centre: [1, -1], covariance: [[0.5, 0.4], [0.4, 1]] },
    { weight: 0.2, centre: [-1, 0], covariance: [[2, -1], [-1, 3]] },
  ];
  const walk = { covariance: [[1, 0.5], [0.5, 2]], scale: 1 };
  const sampler = { version: 2, walk, independence: { share: 0.7, components }, starts: [[0, 0]] };
  const quantities = {
    a: ([a]) => a,
    b: ([, b]) => b,
    aa: ([a]) => a * a - 1,
    ab: ([a, b]) => a * b,
  };
  const study = { ...averaging(standardNormal, [0, 0], { sd: 0.5 }), quantities };
  const rows = await sweep(tunedStudy(study, sampler), { m: 1, iterations: 40_000 });
  for (const row of rows) assertWithinError(row.mean, 0, row.mcse);
});

Deno.test("on a banana the moves follow the ridge, and reach its ends", async () => {
  const banana = ([a, b]) => standardNormal([a / 10, b + 0.03 * (a * a - 100)]);
  const rows = await sweep(averaging(banana, [0, 0], { sd: 0.5 }), { m: "auto", ...NO_STARTUP });
  assert.ok(rows.tuning.independence.components.length > 2);
  for (const row of rows) assertWithinError(row.mean, 0, row.mcse);
  // The walk alone has an ESS near 200.
  assert.ok(rows[1].ess > 1000, String(rows[1].ess));
  // The second coordinate has a kurtosis of 14, so at that ESS its sd has a relative error of 6%.
  assertWithinError(rows[1].sd / Math.sqrt(19), 1, 0.06);
});

Deno.test("a tuning without a version keeps the plain walk and the run's own stream", () => {
  const study = averaging(standardNormal, [0, 0]);
  const walk = { covariance: [[1, 0.5], [0.5, 2]], scale: 1.7 };
  const old = tunedStudy(study, { walk, starts: [[1, 2]] });
  const plain = randomWalk(walk.covariance, walk.scale);
  assert.deepEqual(old.proposal.draw([1, 2], stream(1)), plain.draw([1, 2], stream(1)));
  assert.deepEqual(
    old.model.logWeights([1, 2], 3, stream(1)),
    study.model.logWeights([1, 2], 3, stream(1)),
  );
});

Deno.test("a tuned estimate takes one draw from the run's stream, and its normals are standard", () => {
  const { model } = tunedStudy(averaging(() => 0, [0]), { version: 2, starts: [[0]] });
  const rng = stream(1);
  // Seven normals span the first two blocks of the fast stream.
  const normals = times(5000, () => model.logWeights([0], 7, rng)).flat();
  assert.equal(rng.uniform(), times(5001, stream(1).uniform).at(-1));
  assert.equal(new Set(normals).size, normals.length);
  assertWithinError(mean(normals.map((z) => z * z)), 1, Math.sqrt(2 / normals.length));
});

Deno.test("an independence move's chance of acceptance is the plain mean of min(1, w′/w)", () => {
  const rng = stream(1);
  const proposed = [-Infinity, ...times(50, () => 3 * rng.normal())];
  const held = [-40, 0, proposed[3], 40];
  acceptanceChances(held, proposed).forEach((chance, i) => {
    assertClose(chance, sum(proposed.map((log) => Math.min(1, Math.exp(log - held[i])))) / 51);
  });
});

Deno.test("independence moves get no share where they cannot leave the tails, and never all", () => {
  const points = times(200, stream(1).normal);
  const tried = (inTails) =>
    points.map((x) => ({ point: [x], chance: Math.abs(x) > 1 ? inTails : 0.5, jump: 0.1 }));
  assert.equal(bestShare(tried(0.5)), 0.85);
  assert.equal(bestShare(tried(0)), 0);
});
