import assert from "node:assert/strict";
import { assertRefuses } from "../../testing/assert.ts";
import { predictedCurve } from "../gp/stored.ts";
import { answer, onGrid, peakOf, sharesOfBest } from "./curves.ts";
import { answerReading } from "./figures.ts";

const GP = onGrid(predictedCurve());

Deno.test("shares of the best are those worked by hand", () => {
  // With a start-up of 2, time × (τ + 1) is 3 × 20, 4 × 10 and 10 × 8.
  const curve = [[1, 19], [2, 9], [8, 7]].map(([m, inefficiency]) => ({ m, inefficiency }));
  const shares = sharesOfBest(curve, 2).map(({ value }) => value.toFixed(6));
  assert.deepEqual(shares, ["0.666667", "1.000000", "0.500000"]);
});

Deno.test("at the sliders' ends each curve peaks inside the grid, and stays out of the shade", () => {
  for (const noise of [0.25, 1.5, 3]) {
    for (const startup of [0, 1, 40, 1000]) {
      const { lognormal, gp, floor, safe } = answer({ startup, noise }, GP).withStartup;
      const floorAt = new Map(floor.map(({ m, value }) => [m, value]));
      for (const shares of [lognormal, gp]) {
        assert.ok(shares.every(({ m, value }) => value >= floorAt.get(m) - 1e-9));
        assert.ok(peakOf(shares).m < shares.at(-1).m);
        if (startup === 0) assert.equal(peakOf(shares).m, 1);
      }
      assert.equal(safe.m, startup + 1);
    }
  }
});

Deno.test("the reading gives the guarantee rounded down, and minds its singulars", () => {
  const reading = (startup) => answerReading(answer({ startup, noise: 0.25 }, GP)).paragraphs[0];
  assert.match(reading(1), /worth one sample, the best m is 1 for .* m = 2 is 66%/);
  assert.match(reading(0), /one estimate is best/);
});

Deno.test("settings beyond the sliders are refused", () => {
  assertRefuses(() => answer({ startup: -1, noise: 1 }, GP), /startup is -1; .* 0 to 1000/);
  assertRefuses(() => answer({ startup: 1, noise: NaN }, GP), /noise is NaN/);
});
