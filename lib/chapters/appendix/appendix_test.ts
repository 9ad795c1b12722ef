import assert from "node:assert/strict";
import { gaussianProcess } from "../../models/gp/fast.ts";
import { maximum } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { assertClose } from "../../testing/assert.ts";
import { fromExactLaws } from "./known_noise.ts";
import { curvatures, curvatureText } from "./mode.ts";
import { noteRatesText } from "./note_rates.ts";
import { worthOf } from "./worth.ts";

Deno.test("with seed 1's weights, a run at m = 1 reports more than its true ESS", () => {
  const [{ m, reported, worth }] = worthOf();
  assert.equal(m, 1);
  assert.ok(reported > worth.high);
});

Deno.test("the prediction from the exact law is within a tenth of every stored run with no warning", () => {
  for (const { name, predicted, measured } of fromExactLaws()) {
    const sound = measured.filter(({ hollow }) => !hollow);
    assert.ok(sound.length > 3, name);
    for (const { m, value } of sound) {
      assertClose(predicted.find((point) => point.m === m).value / value, 1, 0.1, name);
    }
  }
});

// With half the trials successes and no trend, the mode is 0, where H = n/4.
const SITE = [{ x: 0, y: 0, trials: 10, successes: 5 }];

function thetaWith(variance) {
  return [0, 0, 0, Math.log(variance), 0, 0];
}

Deno.test("at one site, KH is the field's variance times n/4", () => {
  const [wide, narrow] = [2, 0.2].map((variance) => curvatures(SITE, thetaWith(variance)));
  assertClose(wide[0], 5, 1e-6);
  assertClose(narrow[0], 0.5, 1e-6);
  assert.match(curvatureText(wide).paragraphs[0], /have infinite variance/);
  assert.match(curvatureText(narrow).paragraphs[0], /have finite variance/);
});

Deno.test("the Student t at the mode has a smaller largest weight than the Gaussian", () => {
  const lopsided = [{ x: 0, y: 0, trials: 10, successes: 0 }];
  const [gaussian, student] = ["mode", "mode-t"].map((importance) => {
    const model = gaussianProcess(lopsided, importance);
    return maximum(model.logWeights(thetaWith(20), 200_000, stream(1)));
  });
  assert.ok(student < gaussian);
});

Deno.test("misses are counted among high runs, and false alarms only where long runs are accurate", () => {
  const row = (noise, runs, ratio, sticking, high, missed) => {
    return { noise, m: 1, iterations: 1, runs, ratio, sticking, high, missed };
  };
  const { paragraphs: [misses, alarms] } = noteRatesText([
    row("quiet", 100, 1.2, 10, 0, 0),
    row("quiet", 10, 1, 0, 0, 0),
    row("heavy", 100, 4, 70, 80, 20),
    row("heavy", 10, 3, 10, 9, 0),
  ]);
  assert.match(misses, /on 20 of 80 \(25% ± 4\.8%\) such short runs, and on none of 9 such/);
  assert.match(
    alarms,
    /false alarm on 10 of 100 \(10% ± 3(\.0)?%\) short runs, and on none of 10 long/,
  );
});
