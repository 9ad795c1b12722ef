import assert from "node:assert/strict";
import { text } from "../../lib/view/figure.ts";
import { live } from "../../lib/view/groups.ts";
import { SEED, slider } from "../../lib/view/live/controls.ts";
import { openingOf } from "./opening.ts";

const CONTROLS = [slider("m", "m", [2, 10, 100], 10), SEED];

function opening(start) {
  return openingOf(CONTROLS, live({ chapter: "x" }, text("a"), undefined, start).query);
}

Deno.test("a panel opens at a saved value between its stops, and may redraw it", () => {
  const expected = { controls: CONTROLS, settings: { m: 37, seed: 4 }, isUsual: true };
  assert.deepEqual(opening({ m: 37, seed: 4 }), expected);
  assert.ok(opening({ m: [37] }).isUsual);
});

Deno.test("a saved value beyond a control is shown, and its figures are kept", () => {
  for (const start of [{ m: 150, seed: 1 }, { m: 1, seed: 1 }, { m: 10, seed: 2e9 }]) {
    const { settings, isUsual } = opening(start);
    assert.deepEqual([settings, isUsual], [start, false]);
  }
  assert.deepEqual(opening({ m: 150 }).controls[0].values, [2, 10, 100, 150]);
});

Deno.test("a saved list keeps its figures, with the control at its last value", () => {
  const { settings, isUsual } = opening({ m: [100, 2] });
  assert.deepEqual([settings.m, isUsual], [2, false]);
});
