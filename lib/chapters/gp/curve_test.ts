import assert from "node:assert/strict";
import { assertClose, assertRefuses } from "../../testing/assert.ts";
import { onCores } from "./cores.ts";
import { costWithRatio, efficiencyUnder, geometricGrid, predictedAt } from "./curve.ts";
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

Deno.test("cores share the samples, and not the start-up", () => {
  // On 4 cores, m = 40 takes 4 + 10, and m = 4 takes 4 + 1.
  const evidence = { curve: CURVE, cost: costWithRatio(4) };
  const [{ bestM, share, shareWithoutStartup, separateGain }] = onCores(evidence, [4]);
  assert.equal(bestM, 40);
  assertClose(share, 3.5 * 14 / (26 * 5), 1e-4);
  assert.equal(shareWithoutStartup, 1);
  // Four chains at m = 20 have τ = 6 and a cost of 24.
  assertClose(separateGain, 4 * 3.5 * 14 / (6 * 24), 1e-4);
  assertRefuses(() => onCores(evidence, [0]), /^The number of cores is 0/);
});

Deno.test("separate chains beat a shared iteration, whatever the start-up cost", () => {
  for (const ratio of [0, 1, 50, 5000]) {
    const setting = { curve: predictedCurve(), cost: costWithRatio(ratio) };
    for (const { cores, separateGain } of onCores(setting, [2, 3, 32, 128])) {
      assert.ok(separateGain >= 1 && separateGain <= cores, `${cores} cores at ${ratio}`);
    }
  }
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
