import assert from "node:assert/strict";
import { spikedPair } from "../../models/finite.ts";
import { assertClose, assertRefuses } from "../../testing/assert.ts";
import { bandFigure, bandReading } from "./band.ts";
import { varianceBand } from "./experiments.ts";

// Here V(P₁) = 5/6, V(P₂) = 1/3, var = 1/2, and the noise-free V is 1/6.
const EXAMPLE = spikedPair();

Deno.test("the band has the floor and the limit worked by hand", () => {
  const { chosen, noiseFree } = varianceBand(EXAMPLE, 2);
  assertClose(chosen[0].floor, (5 / 6 + 1 / 2) / 2 - 1 / 2);
  assertClose(noiseFree, 1 / 6);
});

Deno.test("every m of a list is marked and read, in order", () => {
  const band = varianceBand(EXAMPLE, [150, 2, 1]);
  const marks = bandFigure(band).plots[0].layers.find(({ kind }) => kind === "reader");
  assert.deepEqual(marks.data.map(({ x }) => x), [1, 2, 150]);
  const [one, two, many] = bandReading(band).paragraphs;
  assert.match(one, /^At m = 1, V is 0.833\. Both bounds start here/);
  assert.match(two, /V is 0.333, .* divides V by 2.50, .* 125% as efficient/);
  assert.match(many, /noise-free 0.167/);
});

Deno.test("a bad m is refused with the range that works", () => {
  for (const m of [0, 2.5, 201, "8", [1, NaN]]) {
    assertRefuses(() => varianceBand(EXAMPLE, m), /^m is .* from 1 to 200/);
  }
  assertRefuses(() => varianceBand(EXAMPLE, []), /empty/);
});
