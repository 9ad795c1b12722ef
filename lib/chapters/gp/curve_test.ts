import assert from "node:assert/strict";
import { assertClose } from "../../testing/assert.ts";
import { costWithRatio, efficiencyUnder, geometricGrid, predictedAt, roughly } from "./curve.ts";
import { MAIN, predictedCurve } from "./stored.ts";

// With τ = 1 + 100/m and a start-up of r, the best m is 10√r.
const CURVE = geometricGrid(100_000, 32).map((m) => ({ m, inefficiency: 1 + 100 / m }));

Deno.test("the curve is linear between its rows on log scales", () => {
  const curve = [{ m: 1, inefficiency: 900 }, { m: 100, inefficiency: 4 }];
  assert.deepEqual([1, 10, 100].map((m) => Math.round(predictedAt(curve, m))), [900, 60, 4]);
});

Deno.test("the efficiency follows the cost, as worked by hand", () => {
  const { bestM, atBest, share } = efficiencyUnder(CURVE, { startup: 8, perSample: 2 });
  assert.equal(bestM, 20);
  assertClose(1 / atBest, 6 * 48);
  assertClose(share(1), 288 / (101 * 10));
});

for (const folder of ["gp", MAIN]) {
  const curve = predictedCurve(folder);

  Deno.test(`${folder}'s curve obeys both bounds: τ never rises, and m(τ + 1) never falls`, () => {
    curve.slice(1).forEach(({ m, inefficiency }, i) => {
      assert.ok(inefficiency <= curve[i].inefficiency, `m = ${m}`);
      assert.ok(m * (inefficiency + 1) >= curve[i].m * (curve[i].inefficiency + 1), `m = ${m}`);
    });
  });
}

Deno.test("the answers to chapter 5's exercises", () => {
  const authors = efficiencyUnder(predictedCurve(), costWithRatio(200));
  assert.equal(roughly(authors.bestM), 120);
  assert.equal(efficiencyUnder(predictedCurve(), costWithRatio(0)).bestM, 1);
  const percents = [1, 40, 200, 1000].map((m) => Math.round(100 * authors.share(m)));
  assert.deepEqual(percents, [4, 78, 94, 41]);
});
