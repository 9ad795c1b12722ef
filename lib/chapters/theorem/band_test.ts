import assert from "node:assert/strict";
import { spikedPair } from "../../models/finite.ts";
import { assertClose, assertRefuses } from "../../testing/assert.ts";
import { bandFigure, bandReading } from "./band.ts";
import { shortRuns, varianceBand } from "./experiments.ts";

// Here V(P₁) = 5/6, V(P₂) = 1/3, var = 1/2, and the noise-free V is 1/6.
const EXAMPLE = spikedPair();

Deno.test("the band has the floor and the limit worked by hand", () => {
  const { chosen, noiseFree } = varianceBand(EXAMPLE, 2);
  assertClose(chosen[0].floor, (5 / 6 + 1 / 2) / 2 - 1 / 2);
  assertClose(noiseFree, 1 / 6);
});

Deno.test("the shaded region holds the curve, and never goes below the noise-free variance", () => {
  const band = varianceBand(EXAMPLE, 2);
  const [shade] = bandFigure(band).plots[0].layers;
  for (const [i, { low, high }] of shade.data.entries()) {
    const variance = band.curve[i].asymptoticVariance;
    assert.ok(band.noiseFree <= low && low <= variance + 1e-12 && variance <= high);
  }
});

Deno.test("a trace holds only noises that an average of m can take", () => {
  const [, { visits }] = shortRuns(EXAMPLE, 2, 1);
  const states = new Set(visits.map(({ value, noise }) => [value, noise.toFixed(6)].join()));
  assert.deepEqual([...states].sort(), ["-0.5,1.000000", "1,2.000000", "1,4.000000"]);
});

Deno.test("every m of a list is marked and read, in order", () => {
  const band = varianceBand(EXAMPLE, [150, 2, 1]);
  const marks = bandFigure(band).plots[0].layers.find(({ kind }) => kind === "reader");
  assert.deepEqual(marks.data.map(({ x }) => x), [1, 2, 150]);
  const [one, two, many] = bandReading(band).paragraphs;
  assert.match(one, /^At m = 1, V is 0.833\. With no noise/);
  assert.match(two, /from 0.833 at m = 1 to 0.333 .* 2.50 times smaller, .* 125% as efficient/);
  assert.match(many, /noise-free 0.167/);
});

Deno.test("a bad m is refused with the range that works", () => {
  for (const m of [0, 2.5, 201, "8", [1, NaN]]) {
    assertRefuses(() => varianceBand(EXAMPLE, m), /^m is .* from 1 to 200/);
  }
  assertRefuses(() => varianceBand(EXAMPLE, []), /empty/);
});
