import assert from "node:assert/strict";
import { randomWalk } from "../mcmc/proposals.ts";
import { stepsOf } from "./steps.ts";
import { warmedStudy, warmUp } from "./warm_up.ts";

const square = (value) => value * value;

/** Lognormal noise whose variance falls as 1/m, at a cost that does not rise. */
function studyOf(logLikelihood, start, { variance = () => 10, logPrior = () => 0 } = {}) {
  const estimator = (m) => (x, rng) => {
    const sd = Math.sqrt(variance(x) / m);
    return logLikelihood(x) + sd * rng.normal() - sd * sd / 2;
  };
  return { model: { logPrior }, estimator, start };
}

/** The warm-up's ESS is at least 80, so a learnt sd has a relative error of 8%. This allows four. */
function assertLearnt({ walk, cautions }, sds) {
  assert.deepEqual(cautions, []);
  sds.forEach((sd, i) => {
    const ratio = Math.sqrt(walk.covariance[i][i]) / sd;
    assert.ok(Math.abs(Math.log(ratio)) < 0.32, `sd ${i} is out by a factor of ${ratio}`);
  });
}

Deno.test("scales from a millionth to thousands are learnt, from tens of sds away", async () => {
  const log = ([a, b, c]) => -(square((a - 3e-5) / 1e-6) + square((b - 5e4) / 2e3) + square(c)) / 2;
  for (const seed of [1, 2, 3]) {
    assertLearnt(await warmUp(studyOf(log, [0, 0, 20]), { seed }), [1e-6, 2e3, 1]);
  }
});

Deno.test("noise that grows away from the mode does not shrink the steps", async () => {
  const across = ([a, b]) => square((a + 50 * b) / 0.14);
  const variance = (x) => 20 + 5 * across(x);
  const study = studyOf((x) => -(across(x) + square(x[0])) / 2, [30, 0.3], { variance });
  const warm = await warmUp(study);
  assertLearnt(warm, [1, 0.0202]);
  assert.equal(warm.walk.scale, 2.4 / Math.SQRT2);
});

Deno.test("parameters may be named, may start on an edge, and may overflow far out", async () => {
  const log = ({ rate, b }) => Math.abs(b[0]) > 8 ? NaN : -(square(rate) + square(b[0])) / 2;
  const logPrior = ({ rate }) => rate >= 0 ? 0 : -Infinity;
  const study = studyOf(log, { rate: 0, b: [7.9] }, { logPrior });
  const warm = await warmUp(study);
  assertLearnt(warm, [Math.sqrt(1 - 2 / Math.PI), 1]);
  assert.deepEqual(Object.keys(warmedStudy(study, warm).quantities), ["rate", "b[0]"]);
});

Deno.test("replicates start further apart than draws from the posterior would", async () => {
  const { starts } = await warmUp(studyOf(([x]) => -square(x) / 2, [9]));
  const first = starts.slice(0, 4).flat();
  assert.ok(Math.max(...first) - Math.min(...first) > 4 && first.every((x) => Math.abs(x) < 5));
});

Deno.test("separate modes are reported and given a replicate; a minor one is left", async () => {
  const logPrior = ([x]) => -square(x / 10) / 2;
  const twoModes = (drop) => ([x]) => Math.max(-square(x - 2) * 5 - drop, -square(x + 6) * 5);
  const even = await warmUp(studyOf(twoModes(0), [2], { logPrior }));
  assert.match(even.cautions[0], /separate modes.*compare several replicates/);
  assert.ok(even.starts[0][0] * even.starts[1][0] < 0);
  const uneven = await warmUp(studyOf(twoModes(30), [2], { logPrior }));
  assert.deepEqual(uneven.cautions, []);
  assert.ok(uneven.starts.every(([x]) => x < -4));
});

Deno.test("each kind of failure is named, with what to try", async () => {
  const normal = ([x]) => -square(x) / 2;
  const cases = [
    [
      studyOf(([a, b]) => normal([a + b]), [5, 3]),
      /x\[0\] and x\[1\] are almost collinear: centre/,
    ],
    [studyOf(normal, [9], { variance: () => 1e7 }), /very noisy at m = 16384: improve/],
    [{ ...studyOf(normal, [3]), proposal: randomWalk([0.001]) }, /leave the proposal out/],
  ];
  for (const [study, message] of cases) assert.match((await warmUp(study)).cautions[0], message);
});

Deno.test("a parameter that is fixed, or that nothing confines, is refused by name", async () => {
  const normal = ([x]) => -square(x) / 2;
  const fixed = studyOf(normal, [3, 1], { logPrior: (x) => x[1] === 1 ? 0 : -Infinity });
  const quantities = { mu: (x) => x[0], sigma: (x) => x[1] };
  await assert.rejects(warmUp({ ...fixed, quantities }), /: sigma \(x\[1\]\) cannot move/);
  await assert.rejects(warmUp({ ...fixed, start: [3, 2] }), /prior is zero at the start/);
  await assert.rejects(warmUp(studyOf(normal, [3, 1])), /confines x\[1\]/);
  await assert.rejects(warmUp(studyOf(() => -Infinity, [0])), /Every estimate was zero/);
});

Deno.test("a study's own proposal is kept, and finds the posterior", async () => {
  const study = { ...studyOf(([x]) => -square(x) / 2, [30]), proposal: randomWalk([2]) };
  const warm = await warmUp(study);
  assert.equal(warmedStudy(study, warm).proposal, study.proposal);
  assert.ok(warm.tour.points.every(([x]) => Math.abs(x) < 5));
});

Deno.test("from any part of its journal, a warm-up ends as the unbroken one", async () => {
  const study = studyOf(([a, b]) => -(square(a) + square(b - a)) / 2, [9, -9]);
  const journal = { results: [] };
  const whole = await warmUp(study, { step: stepsOf(1, journal) });
  for (let kept = 1; kept <= journal.results.length; kept += 3) {
    const results = JSON.parse(JSON.stringify(journal.results.slice(0, kept)));
    assert.deepEqual(await warmUp(study, { step: stepsOf(1, { results }) }), whole);
  }
});
