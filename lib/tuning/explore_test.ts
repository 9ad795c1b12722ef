import assert from "node:assert/strict";
import { randomWalk } from "../mcmc/proposals.ts";
import { logMeanExp, times } from "../numeric/arrays.ts";
import { onFreeScale, prior } from "../priors/mod.ts";
import { sweep } from "../sweep/sweep.ts";
import { assertWithinError } from "../testing/assert.ts";
import { averaging, filtering, NO_STARTUP, standardNormal } from "../testing/tuning/studies.ts";
import { Session } from "./session.ts";
import { explore } from "./tune.ts";

const square = (value) => value * value;
const explored = (study, seed = 1) => explore(study, new Session({ seed }));
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const AUTO = { m: "auto", ...NO_STARTUP, iterations: 5000 };

/** The ESS is at least 80, so a learnt sd has a relative error of 8%. This allows four. */
function assertLearnt({ learnt, warnings }, sds) {
  assert.deepEqual(warnings, []);
  sds.forEach((sd, i) => {
    const ratio = Math.sqrt(learnt.walk.covariance[i][i]) / sd;
    assert.ok(Math.abs(Math.log(ratio)) < 0.32, `sd ${i} is out by a factor of ${ratio}`);
  });
}

Deno.test("scales from a millionth to thousands are learnt, from tens of sds away", async () => {
  const log = ([a, b, c]) => standardNormal([(a - 3e-5) / 1e-6, (b - 5e4) / 2e3, c]);
  for (const seed of [1, 2]) {
    assertLearnt(await explored(filtering(log, [0, 0, 20]), seed), [1e-6, 2e3, 1]);
  }
});

Deno.test("noise that grows away from the mode does not shrink the steps", async () => {
  const across = ([a, b]) => square((a + 50 * b) / 0.14);
  const variance = (x) => 20 + 5 * across(x);
  const found = await explored(
    filtering((x) => -(across(x) + square(x[0])) / 2, [30, 0.3], { variance }),
  );
  assertLearnt(found, [1, 0.0202]);
  assert.equal(found.learnt.walk.scale, 2.4 / Math.SQRT2);
});

Deno.test("parameters may be named, may start on an edge, and may overflow far out", async () => {
  const log = ({ rate, b }) => Math.abs(b[0]) > 8 ? NaN : standardNormal([rate, b[0]]);
  const logPrior = ({ rate }) => rate >= 0 ? 0 : -Infinity;
  const found = await explored(filtering(log, { rate: 0, b: [7.9] }, { logPrior }));
  assertLearnt(found, [Math.sqrt(1 - 2 / Math.PI), 1]);
  assert.deepEqual(Object.keys(found.starts[0]), ["rate", "b"]);
});

Deno.test("twenty-five parameters are learnt, and get independence moves", async () => {
  const found = await explored(averaging(standardNormal, times(25, () => 1), { sd: 0 }));
  assertLearnt(found, times(25, () => 1));
  assert.ok(found.learnt.independence.share >= 0.5);
});

Deno.test("replicates start further apart than draws from the posterior would", async () => {
  const { starts } = await explored(filtering(standardNormal, [9]));
  const first = starts.slice(0, 4).flat();
  assert.ok(Math.max(...first) - Math.min(...first) > 4 && first.every((x) => Math.abs(x) < 5));
});

Deno.test("separate modes are reported and given a replicate; one without mass is left", async () => {
  const logPrior = ([x]) => -square(x / 10) / 2;
  const twoModes = (drop) => ([x]) => Math.max(-square(x - 2) * 5 - drop, -square(x + 6) * 5);
  // These starts all lie in the first mode, and must not end the search for another.
  const even = await explored({
    ...filtering(twoModes(0), [2], { logPrior }),
    starts: [[2], [2.5]],
  });
  assert.deepEqual(codesOf(even), ["modes"]);
  assert.ok(even.starts[0][0] * even.starts[1][0] < 0);
  const uneven = await explored(filtering(twoModes(30), [2], { logPrior }));
  assert.deepEqual(uneven.warnings, []);
  assert.ok(uneven.starts.every(([x]) => x < -4));
});

Deno.test("a wide mode is kept beside a taller one, from either, and each gets its mass", async () => {
  const around = (x, centre, sd) =>
    standardNormal(x.map((value) => (value - centre) / sd)) - x.length * Math.log(sd);
  const log = (x) =>
    logMeanExp([Math.log(0.95) + around(x, -3, 1), Math.log(0.05) + around(x, 3, 0.05)]);
  const [wide, narrow] = [-3, 3].map((centre) => times(5, () => centre));
  for (const [start, other] of [[wide, narrow], [narrow, wide]]) {
    const [row] = await sweep({ ...averaging(log, start, { sd: 0.7 }), starts: [other] }, AUTO);
    assert.match(row.note, /separate modes, near \[-[23].*\(about 9\d% of the mass\) and \[[23]/);
    assertWithinError(row.mean, -2.7, row.mcse);
  }
});

Deno.test("starts are read by name, and so find a second mode", async () => {
  const log = ({ level, width }) =>
    standardNormal([(Math.abs(level) - 8) / 0.5, (width - 0.3) / 0.05]);
  const logPrior = ({ width }) => width > 0 && width < 1 ? 0 : -Infinity;
  const study = averaging(log, { level: 7, width: 0.4 }, { logPrior });
  const [row] = await sweep({ ...study, starts: [{ width: 0.2, level: -7 }] }, AUTO);
  assert.match(row.note, /separate modes.*level: -[78]/);
  assertWithinError(row.mean, 0, row.mcse);
});

Deno.test("a parameter that runs away is named, and a long proper tail is covered", async () => {
  const levelsOff = ([logSize, mean]) => standardNormal([3.5 - Math.exp(logSize), mean]);
  const quantities = { logSize: (x) => x[0] };
  const improper = { ...averaging(levelsOff, [1, 0]), quantities };
  await assert.rejects(explored(improper), /may be improper: logSize \(x\[0\]\) runs away/);
  await assert.rejects(explored(filtering(([x]) => -x * x, [3, 1])), /improper: x\[1\] runs away/);

  // On the log scale, 81% of this posterior lies in an exponential tail of scale 1,000.
  const logWeights = ({ v }, m, rng) =>
    times(m, () => -Math.log1p(v) / 2 - 3.4 ** 2 / 2 / (1 + v) + rng.normal() / 2);
  const found = await explored(
    onFreeScale({ priors: { v: prior.gamma(0.001, 0.001) }, model: { logWeights } }),
  );
  assertLearnt(found, [980]);
});

Deno.test("a value that the estimator stores in x is no parameter, but one that it also reads is", async () => {
  function storing(x, rng) {
    x.effect = rng.normal();
    return -square(1.2 - x.mu - x.effect) / 2;
  }
  const model = { logPrior: ({ mu }) => -mu * mu / 2 };
  const study = { model, estimator: () => storing, start: { effect: 0, mu: 0 } };
  const rows = await sweep(study, AUTO);
  assert.deepEqual([rows.tuning.latent, rows.tuning.walk.covariance.length], [[0], 1]);
  assert.match(rows[0].note, /overwrites effect/);
  // 1.2 is the sum of three standard normal terms, so each has a posterior mean of 0.4.
  for (const { mean, mcse } of rows) assertWithinError(mean, 0.4, mcse);

  function transforming(x) {
    x.mu = Math.exp(x.mu);
    return -x.mu;
  }
  const twin = await explored({ model, estimator: () => transforming, start: { mu: 0 } });
  assert.deepEqual([twin.learnt.latent, twin.warnings], [undefined, []]);
});

Deno.test("each kind of failure is named, with what to try", async () => {
  const cases = [
    [
      filtering(([a, b]) => standardNormal([a + b]), [5, 3]),
      /x\[0\] and x\[1\] are almost collinear/,
    ],
    [filtering(standardNormal, [9], { variance: () => 1e7 }), /very noisy at m = 16384: improve/],
    [
      { ...filtering(standardNormal, [3]), proposal: randomWalk([0.001]) },
      /leave the proposal out/,
    ],
  ];
  for (const [study, message] of cases) {
    assert.match((await explored(study)).warnings[0].text, message);
  }
});

Deno.test("a fixed parameter, a start without mass, or too many parameters are refused", async () => {
  const fixed = filtering(standardNormal, [3, 1], { logPrior: (x) => x[1] === 1 ? 0 : -Infinity });
  const quantities = { mu: (x) => x[0], sigma: (x) => x[1] };
  await assert.rejects(explored({ ...fixed, quantities }), /: sigma \(x\[1\]\) cannot move/);
  await assert.rejects(explored({ ...fixed, start: [3, 2] }), /prior is zero at the start/);
  await assert.rejects(explored(filtering(() => -Infinity, [0])), /Every estimate was zero/);
  await assert.rejects(explored(filtering(assert.fail, times(101, () => 0))), /holds 101 numbers/);
});

Deno.test("a model's own error comes through as it was thrown", async () => {
  const fromModel = (kind) => (error) => error instanceof kind && /explore_test/.test(error.stack);
  const undefinedFarOut = ([x]) => x > 1 ? misspelt : 0;
  await assert.rejects(explored(averaging(undefinedFarOut, [0])), fromModel(ReferenceError));
  await assert.rejects(explored(averaging((x) => x.rate.log, [0])), fromModel(TypeError));
  let calls = 0;
  const breaksLater = (x) => calls++ < 300 ? standardNormal(x) : x.rate.log;
  await assert.rejects(explored(averaging(breaksLater, [0])), fromModel(TypeError));
});

Deno.test("a study's own proposal finds the posterior, and nothing is learnt", async () => {
  const found = await explored({ ...filtering(standardNormal, [30]), proposal: randomWalk([2]) });
  assert.equal(found.learnt, undefined);
  assert.ok(found.starts.every(([x]) => Math.abs(x) < 5));
});

/** On the log scale the likelihood levels off, e⁻⁹ below its peak, as s falls to 0. */
function withShelf(priors, logPrior) {
  const logWeights = ({ s }, m, rng) =>
    times(
      m,
      () =>
        Math.log(Math.exp(-9) + Math.exp(-square(Math.log(s) / 0.5) / 2)) + rng.normal() / 2 -
        s / 50,
    );
  return { priors, model: { logPrior, logWeights } };
}

Deno.test("a shelf far below the peak gets its mass, and is refused if the prior is 1/s", async () => {
  const quantities = { onShelf: ({ s }) => s < 0.01 ? 1 : 0 };
  const proper = { ...withShelf({ s: prior.gamma(0.001, 0.001) }), quantities };
  const [, row] = await sweep(proper, AUTO);
  const shelf = 1000 * Math.exp(-9);
  // The peak's area is 0.5√(2π), less 2% for the factor e^(−s/50).
  assertWithinError(row.mean, shelf / (shelf + 1.225), row.mcse);
  const improper = withShelf({ s: prior.flat(0, Infinity) }, ({ s }) => -Math.log(s));
  await assert.rejects(explored(onFreeScale(improper)), /may be improper: s runs away/);
});

Deno.test("a 1/s prior on a random effect's sd is refused on every seed, and vague proper ones are not", async () => {
  const estimator = () => ({ s }) => -12.5 / (1 + s * s) - 2 * Math.log(Math.hypot(1, s));
  const model = { logPrior: ({ s }) => -Math.log(s) };
  const noData = () => () => 0;
  for (const seed of [1, 2, 3]) {
    const improper = onFreeScale({ priors: { s: prior.flat(0) }, model, estimator });
    await assert.rejects(explored(improper, seed), /may be improper: s runs away/);
    for (const s of [prior.gamma(0.001, 0.001), prior.beta(0.001, 0.001)]) {
      const found = await explored(onFreeScale({ priors: { s }, estimator: noData }), seed);
      assert.doesNotMatch(JSON.stringify(found.warnings), /improper/);
    }
  }
});

Deno.test("an endless ridge on the log scale is not taken for one that ends with the doubles", async () => {
  const logWeights = ({ a, b }, m) => times(m, () => 10 * Math.log(a * b) - a * b);
  const priors = { a: prior.flat(0, Infinity), b: prior.flat(0, Infinity) };
  const said = await explored(onFreeScale({ priors, model: { logWeights } })).then(
    ({ warnings }) => warnings.map(({ text }) => text).join(),
    ({ message }) => message,
  );
  assert.match(said, /may be improper(:|, as) [ab] runs away/);
});

Deno.test("with a declared prior, a mode is sought well beyond 30 sds of a narrow one", async () => {
  const logWeights = ({ a }, m) =>
    times(
      m,
      () => Math.max(...[0, 7].map((mode) => standardNormal([(Math.log(a) - mode) / 0.05]))),
    );
  const found = await explored(
    onFreeScale({ priors: { a: prior.logNormal(0, 10) }, model: { logWeights } }),
  );
  assert.match(found.warnings[0].text, /separate modes.*a: 1[01]\d\d/);
});
