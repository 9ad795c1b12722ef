import assert from "node:assert/strict";
import { secondMoment } from "../../advice/noise_law.ts";
import { GP_SCHEDULE } from "../../study/schedules.ts";
import { assertClose, assertRefuses } from "../../testing/assert.ts";
import { readPredicted } from "../common/predicted.ts";
import { costWithRatio, efficiencyUnder, geometricGrid, predictedAt } from "./curve.ts";
import { bestMCurve, onCores } from "./efficiency_figures.ts";
import { acceptanceGap, storedEvidence } from "./evidence.ts";
import { predictScale } from "./predict.ts";

const EVIDENCE = storedEvidence();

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
  const [{ bestM, share, shareWithoutStartup }] = onCores(evidence, [4]);
  assert.equal(bestM, 40);
  assertClose(share, 3.5 * 14 / (26 * 5), 1e-4);
  assert.equal(shareWithoutStartup, 1);
  assertRefuses(() => onCores(evidence, [0]), /^The number of cores is 0/);
});

Deno.test("the best m rises with the start-up cost, without jumps", () => {
  const peaks = bestMCurve(EVIDENCE.curve).map(({ bestM }) => bestM);
  const steps = peaks.slice(1).map((m, i) => m / peaks[i]);
  assert.ok(steps.every((step) => step > 1 && step < 1.3), String(steps));
});

Deno.test("the stored curve obeys both bounds: τ never rises, and m(τ + 1) never falls", () => {
  const { curve } = EVIDENCE;
  curve.slice(1).forEach(({ m, inefficiency }, i) => {
    assert.ok(inefficiency <= curve[i].inefficiency, `m = ${m}`);
    assert.ok(m * (inefficiency + 1) >= curve[i].m * (curve[i].inefficiency + 1), `m = ${m}`);
  });
});

Deno.test("gp.csv has the paper's values of m, and follows from the stored weights", () => {
  const rows = readPredicted("gp.csv");
  assert.deepEqual(rows.map(({ m }) => m), GP_SCHEDULE.map(({ m }) => m));
  for (const { m, inefficiency } of rows) {
    assertClose(predictedAt(EVIDENCE.curve, m), inefficiency, 1e-3);
  }
  // The file interpolates between doublings, and this solves at m itself.
  const solved = predictScale(EVIDENCE.law, 1000, 0.9);
  assertClose(rows.find(({ m }) => m === 1000).inefficiency, solved.inefficiency, 0.01);
  // No sampler with these weights can do better than 2 E W² − 1.
  assert.ok(rows[0].inefficiency > 2 * secondMoment(EVIDENCE.law) - 1);
});

Deno.test("the stored runs' acceptance rates are within a tenth of the prediction", () => {
  assert.ok(acceptanceGap(EVIDENCE) < 0.1);
});
