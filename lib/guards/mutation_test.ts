import assert from "node:assert/strict";
import * as library from "../mod.ts";
import { times } from "../numeric/arrays.ts";
import { assertClose, assertRefuses, fixture, warningsOf } from "../testing/assert.ts";
import { PROGRAMS } from "../testing/programs.ts";

const { particleFilter, pseudoMarginal, randomWalk, stream, sweep } = library;

const PAIR = {
  name: "pair",
  model: { logPrior: ([a, b]) => -(a * a + b * b) / 2, logWeights: (_, m) => times(m, () => 0) },
  proposal: randomWalk([1, 1]),
  start: [0, 0],
  quantities: { a: ([a]) => a },
};

function assertSweepRefuses(change, message) {
  const study = { ...PAIR, start: [0, 0], ...change };
  return assert.rejects(sweep(study, { m: 1, iterations: 500 }), { name: "InputError", message });
}

function stepInPlace(x, rng) {
  x[0] += rng.normal();
  return x;
}

Deno.test("a proposal that changes x, or reuses one array, is named", async () => {
  await assertSweepRefuses({ proposal: { draw: stepInPlace } }, /proposal's draw changed x/);
  const buffer = [0, 0];
  const draw = (x, rng) => Object.assign(buffer, x.map((value) => value + rng.normal()));
  await assertSweepRefuses({ proposal: { draw } }, /reused the array/);
});

Deno.test("a shallow copy of a nested or long state does not hide the change", () => {
  for (const size of [2, 5000]) {
    const draw = (x, rng) => ({ ...x, field: stepInPlace(x.field, rng) });
    const kernel = pseudoMarginal(() => 0, () => 0, { draw });
    const state = kernel.init({ field: new Float64Array(size) }, stream(1));
    assertRefuses(() => kernel.step(state, stream(1)), /proposal's draw changed x/);
  }
});

Deno.test("a quantity that sorts or shortens x is named", async () => {
  const least = (x) => x.sort((a, b) => a - b)[0];
  await assertSweepRefuses({ quantities: { least } }, /quantity "least" changed x/);
  await assertSweepRefuses({ quantities: { last: (x) => x.pop() } }, /quantity "last" changed x/);
});

async function warningsOn(change) {
  const study = { ...PAIR, ...change };
  return (await warningsOf(() => sweep(study, { m: 1, iterations: 500 }))).join("\n");
}

Deno.test("a prior or an estimator that transforms x in place is named, and no other", async () => {
  function transform(x) {
    x[1] = Math.tanh(x[1]);
    return 0;
  }
  const prior = { ...PAIR.model, logPrior: transform };
  assert.match(await warningsOn({ model: prior }), /^Warning: logPrior changed x.*$/);
  const weights = { ...PAIR.model, logWeights: (x) => [transform(x)] };
  assert.match(await warningsOn({ model: weights }), /^Warning: logWeights or the estimator ch.*$/);
});

function storingPath(blank) {
  return {
    model: {
      logPrior: ({ theta }) => -theta * theta / 2,
      logWeights(x, _, rng) {
        x.path[0] = x.theta + rng.normal();
        return [-((x.path[0] - 1) ** 2) / 2];
      },
    },
    proposal: { draw: (x, rng) => ({ theta: x.theta + rng.normal(), path: blank(x) }) },
    start: { theta: 0, path: [-1] },
    quantities: { theta: (x) => x.theta },
  };
}

Deno.test("no placeholder changes the numbers, and only one that varies or is shared is doubted", async () => {
  const means = new Set();
  const doubted = [(x) => [x.theta], (x) => x.path];
  const constant = [-1, 999, NaN, "none", null].map((value) => () => [value]);
  for (const blank of [...constant, ...doubted]) {
    const study = { ...PAIR, ...storingPath(blank) };
    const warnings = await warningsOf(async () => {
      const [{ mean }] = await sweep(study, { m: 1, iterations: 300 });
      means.add(mean);
    });
    assert.equal(warnings.length, Number(doubted.includes(blank)), String(blank));
    assert.deepEqual(study.start.path, [-1]);
  }
  assert.equal(means.size, 1);
});

const HIDDEN = {
  length: 10,
  initial: (_, rng) => [rng.normal()],
  move: (_x, [previous], _t, rng) => [previous + rng.normal()],
  logObservation: (_, [state]) => -state * state / 2,
};

function assertFilterRefuses(m, change, message) {
  const estimate = particleFilter({ ...HIDDEN, ...change }, m);
  const rng = stream(1);
  assertRefuses(() => times(2, () => estimate([0], rng)), message);
}

Deno.test("a move that updates its particle in place is named, even if it returns a copy", () => {
  const move = (_x, state, _t, rng) => stepInPlace(state, rng);
  assertFilterRefuses(50, { move }, /^move changed in place/);
  assertFilterRefuses(50, { move: (...args) => [...move(...args)] }, /^move changed in place/);
});

Deno.test("particles that are all one array are refused, as is a start that a pass has spent", () => {
  const shared = [0];
  const reusing = (_x, [previous], _t, rng) => Object.assign(shared, [previous + rng.normal()]);
  assertFilterRefuses(50, { move: reusing }, /move or logObservation changed in place/);
  const move = (_x, state, _t, rng) => stepInPlace(state, rng);
  assertFilterRefuses(1, { initial: () => shared, move }, /^move changed in place/);
});

// Never regenerate this fixture: it holds what the first release, which had no guards, computed.
for (const [name, expected] of Object.entries(JSON.parse(fixture("programs.json")))) {
  Deno.test(`the guards leave alone ${name}`, async () => {
    const warnings = await warningsOf(() => assertClose(PROGRAMS[name](library), expected));
    assert.deepEqual(warnings, []);
  });
}
