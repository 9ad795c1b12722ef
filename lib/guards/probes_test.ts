import assert from "node:assert/strict";
import seedrandom from "seedrandom";
import { times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { sweep } from "../sweep/sweep.ts";
import { assertRefuses, warningsOf } from "../testing/assert.ts";
import { particleFilter } from "./filter/particle_filter.ts";
import { inspect } from "./inspect.ts";
import { independence, randomWalk } from "../mcmc/proposals.ts";

const probeStudy = (study, m) => inspect(study, m).map(({ text }) => text);
const logKernel = (x, noise) => -((1 - x[0] - noise) ** 2) / 2;
const isHit = (x, rng, width = 0.3) => Math.abs(1 - x[0] - rng.normal()) < width;
const each = (log) => (x, m, rng) => times(m, () => log(x, rng));
const usual = (x, rng) => logKernel(x, rng.normal());
const walk = randomWalk([1, 1]);

function studyWith({ logPrior = ([a, b]) => -(a * a + b * b) / 2, logWeights, ...rest }) {
  return {
    name: "probed",
    model: { logPrior, logWeights: logWeights ?? each(usual) },
    proposal: walk,
    start: [0, 0],
    quantities: { a: ([a]) => a },
    ...rest,
  };
}

const weighing = (log) => ({ logWeights: each(log) });
const drawing = (draw) => ({ proposal: { draw } });
const withRatio = (logRatio) => ({ proposal: { draw: walk.draw, logRatio } });

function filtering(noise) {
  const hidden = {
    length: 3,
    initial: (_, rng) => rng.normal(),
    move: (_x, previous, _t, rng) => previous / 2 + noise(rng),
    logObservation: logKernel,
  };
  return { estimator: (m) => particleFilter(hidden, m) };
}

/** A walk whose scale follows the points that it has been given, once it has had `wait` of them. */
function adapting(wait) {
  let calls = 0;
  let squares = 1;
  return drawing((x, rng) => {
    calls++;
    squares += x[0] ** 2;
    const scale = calls > wait ? Math.sqrt(squares / calls) : 1;
    return x.map((value) => value + scale * rng.normal());
  });
}

function scanning(order) {
  let calls = 0;
  return drawing((x, rng) => {
    const i = order[calls++ % order.length];
    return x.with(i, x[i] + rng.normal());
  });
}

const onIntegers = drawing((x, rng) => [x[0] + (rng.uniform() < 0.5 ? -1 : 1), 0]);

function cached(compute) {
  const cache = new Map();
  return (x, ...rest) => {
    if (!cache.has(String(x))) cache.set(String(x), compute(x, ...rest));
    return cache.get(String(x));
  };
}

const REFUSED = {
  booleans: [weighing(isHit), /is (true|false) at x.*0 for true/],
  "null for a failure": [
    weighing((x, rng) => rng.uniform() < 0.2 ? null : usual(x, rng)),
    /is null at x.*-Infinity for a failed simulation/,
  ],
  "empty text": [weighing(() => ""), /is "" at x/],
  "a missing return": [weighing(() => {}), /every branch/],
  "async logWeights": [{ logWeights: () => Promise.reject(1) }, /promise.*remove async/],
  "a list of promises": [weighing(() => Promise.resolve(0)), /promise.*remove async/],
  "an async prior": [{ logPrior: () => Promise.resolve(0) }, /log prior is a promise/],
  "an async proposal": [drawing((x) => Promise.resolve(x)), /draw gave a promise/],
  "an async estimator": [{ estimator: () => () => Promise.resolve(0) }, /estimate is a promise/],
  "an estimator of booleans": [{ estimator: () => isHit }, /estimate is (true|false)/],
  "an estimator of null": [{ estimator: () => () => null }, /estimate is null/],
  "Deno.exit": [weighing(() => Deno.exit(2)), /called Deno.exit\(2\)/],
};

for (const [name, [change, message]] of Object.entries(REFUSED)) {
  Deno.test(`refused: ${name}`, async () => {
    assertRefuses(() => probeStudy(studyWith(change), 2), message);
    await assert.rejects(sweep(studyWith(change), { m: 2, iterations: 100 }), message);
  });
}

const WARNED = {
  "ones and zeros": [() => weighing((x, rng) => Number(isHit(x, rng))), /not look like logs/],
  "zeros, and ones too rare to meet": [
    () => weighing((x, rng) => Number(isHit(x, rng, 1e-9))),
    /Every log estimate is 0/,
  ],
  "booleans in a typed array": [
    () => ({ logWeights: (...args) => Float64Array.from(each(isHit)(...args)) }),
    /not look like logs/,
  ],
  densities: [() => weighing((x, rng) => 40 * Math.exp(9 * usual(x, rng))), /not look like logs/],
  "an estimator of densities": [
    () => ({ estimator: () => (x, rng) => Math.exp(usual(x, rng)) }),
    /not look like logs/,
  ],
  "0 for a failure": [
    () => weighing((x, rng) => rng.uniform() < 0.25 ? 0 : usual(x, rng) - 1),
    /exactly 0/,
  ],
  "a prior of ones and zeros": [
    () => ({ logPrior: ([a]) => Number(Math.abs(a) < 1) }),
    /logPrior does not look like a log/,
  ],
  "a prior of ones and zeros, on the integers": [
    () => ({ ...onIntegers, logPrior: ([a]) => Number(Math.abs(a) < 2) }),
    /logPrior does not look like a log/,
  ],
  "a uniform density for a prior": [
    () => ({ logPrior: ([a]) => Math.abs(a) < 1 ? 0.5 : 0 }),
    /logPrior does not look like a log/,
  ],
  "a ratio that is not returned": [() => withRatio(() => {}), /logRatio returned nothing/],
  "a ratio on one branch": [
    () => withRatio((x, y) => y[0] > x[0] ? 0.1 : undefined),
    /logRatio returned nothing/,
  ],
  "a ratio that is no log": [() => withRatio((x, y) => Math.exp(y[0] - x[0])), /multiply to 1/],
  "a fixed stream": [() => weighing((x) => usual(x, stream(2024))), /stream\(2024\)/],
  "a fixed stream for part of the noise": [
    () => weighing((x, rng) => usual(x, rng) + stream(7, "part").normal()),
    /stream\(7,"part"\)/,
  ],
  "a fixed stream in a filter": [() => filtering(() => stream(2024).normal()), /own stream/],
  "a fixed stream in the proposal": [() => drawing((x) => walk.draw(x, stream(1))), /own stream/],
  "another package's fixed seed": [() => ({
    logWeights(x, m) {
      const uniform = seedrandom("2024");
      return times(m, () => logKernel(x, uniform()));
    },
  }), /ignore rng/],
  "another package's fixed seed in the proposal": [
    () => drawing((x) => x.map((value) => value + seedrandom("1")())),
    /same step every time/,
  ],
  "a generator kept in the module": [() => {
    const own = stream(5);
    return weighing((x) => usual(x, own));
  }, /generator or a memory/],
  "a kept generator with rare hits": [() => {
    const own = stream(5);
    return weighing((x) => isHit(x, own, 0.02) ? 0 : -Infinity);
  }, /generator or a memory/],
  "remembered estimates on the integers": [
    () => ({ ...onIntegers, logWeights: cached(each(usual)) }),
    /remembers its estimate/,
  ],
  "Math.random": [() => weighing((x) => logKernel(x, Math.random())), /Math.random/],
  "Math.random in the prior": [() => ({ logPrior: () => -Math.random() }), /Math.random/],
  "Math.random in a filter": [() => filtering(() => Math.random()), /Math.random/],
  "Math.random in the proposal": [
    () => drawing((x) => x.map((value) => value + Math.random() - 0.5)),
    /Math.random/,
  ],
  "an adaptive proposal": [() => adapting(0), /proposal remembers/],
  "a proposal that adapts late": [() => adapting(3000), /proposal remembers/],
};

for (const [name, [changeOf, message]] of Object.entries(WARNED)) {
  Deno.test(`warned of once, and noted: ${name}`, async () => {
    const probed = probeStudy(studyWith(changeOf()), 2);
    assert.equal(probed.length, 1, String(probed));
    assert.match(probed[0], message);
    let rows;
    const warnings = await warningsOf(async () => {
      rows = await sweep(studyWith(changeOf()), { m: 2, iterations: 300, replicates: 2 });
    });
    assert.equal(warnings.length, 1, String(warnings));
    for (const text of [...warnings, ...rows.map((row) => row.note)]) assert.match(text, message);
  });
}

const CORRECT = {
  "a noise-free model": () => weighing((x) => logKernel(x, 0)),
  "a constant likelihood": () => weighing(() => 0),
  "large positive logs": () => weighing((x, rng) => 500 + usual(x, rng)),
  "logs of either sign": () => weighing((x, rng) => 3 + usual(x, rng)),
  "hit or miss": () => weighing((x, rng) => isHit(x, rng) ? 0 : -Infinity),
  "rare hits": () => weighing((x, rng) => isHit(x, rng, 0.003) ? 0 : -Infinity),
  "a kernel with a flat top": () => weighing((x, rng) => Math.min(0, usual(x, rng) + 0.1)),
  "a kernel on counts": () => weighing((x, rng) => -(Math.round(x[0] + 3 * rng.normal()) ** 2)),
  "numbers as text": () => weighing((x, rng) => usual(x, rng).toFixed(9)),
  "a flat prior": () => ({ logPrior: (x) => Math.hypot(...x) < 2 ? 0 : -Infinity }),
  "a stream seeded from rng": () =>
    weighing((x, rng) => usual(x, stream(Math.floor(1e6 * rng.uniform())))),
  "a proposal's stream seeded from rng": () =>
    drawing((x, rng) => walk.draw(x, stream(Math.floor(1e9 * rng.uniform())))),
  "data made at the first call": () => {
    let y;
    return weighing((x, rng) => logKernel(x, rng.normal() + (y ??= stream(1).normal())));
  },
  "a cache of what is not random": () => {
    const centre = cached((x) => [Math.tanh(x[0])]);
    return { ...onIntegers, ...weighing((x, rng) => usual(centre(x), rng)) };
  },
  "a reused array": () => {
    const logs = new Float64Array(2);
    return { logWeights: (x, _, rng) => Object.assign(logs, each(usual)(x, 2, rng)) };
  },
  "a filter": () => filtering((rng) => rng.normal()),
  "an independence proposal": () => ({ proposal: independence([0, 0], [1, 1]) }),
  "a ratio that draw has stored": () => {
    let ratio;
    function draw(x, rng) {
      ratio = rng.normal();
      return [x[0] * Math.exp(ratio), 0];
    }
    return { start: [1, 0], proposal: { draw, logRatio: () => ratio } };
  },
  "weights of 2 and 1 on two states": () => ({
    ...drawing(([a, b]) => [1 - a, b]),
    logPrior: ([a]) => Math.log(2 - a),
  }),
  "a flip": () => drawing(([a, b]) => [1 - a, b]),
  "a systematic scan": () => scanning([0, 1]),
  "a scan in uneven blocks": () => scanning([0, 0, 0, 0, 0, 1, 0, 1, 1, 1, 1]),
};

for (const [name, changeOf] of Object.entries(CORRECT)) {
  Deno.test(`no alarm: ${name}`, async () => {
    assert.deepEqual(probeStudy(studyWith(changeOf()), 2), []);
    const run = () => sweep(studyWith(changeOf()), { m: 2, iterations: 300 });
    assert.deepEqual(await warningsOf(run), []);
  });
}

Deno.test("a null that the probes do not meet is refused when the run meets it", async () => {
  const study = studyWith(weighing((x, rng) => rng.uniform() < 0.002 ? null : usual(x, rng)));
  assert.deepEqual(probeStudy(study, 1), []);
  await assert.rejects(sweep(study, { m: 1, iterations: 10_000 }), /is null/);
});

Deno.test("the probes make few estimates, and leave a scan, the start and Math.random as they were", () => {
  const { random } = Math;
  const order = [0, 0, 1, 0, 1, 1, 1];
  let estimates = 0;
  const study = studyWith({
    ...scanning(order),
    logWeights(x, m, rng) {
      estimates++;
      return each(usual)(x, m, rng);
    },
  });
  probeStudy(study, 1);
  assert.ok(estimates <= 20, String(estimates));
  const moved = () => study.proposal.draw([0, 0], stream(1)).findIndex((value) => value !== 0);
  assert.deepEqual(order.map(moved), order);
  assert.equal(Math.random, random);
});
