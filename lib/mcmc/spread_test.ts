import assert from "node:assert/strict";
import { mean, times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { assertRefuses, assertWithinError } from "../testing/assert.ts";
import { crankNicolson, independence, randomWalk } from "./proposals.ts";

const BAD_SPREADS = [
  [0.5, /spread is 0.5; give an array of standard deviations, such as \[0.5\]/],
  ["0.5", /spread is "0.5"/],
  [[], /spread is empty/],
  [[1, -1], /standard deviation is -1/],
  [[1e-200], /1e-200, too extreme to square/],
  [[[1, 0], [0]], /Row 2 .* has length 1, and the number of rows is 2/],
  [[[0.5, 0.5]], /Row 1 .* has length 2, and the number of rows is 1/],
  [[[1, NaN], [NaN, 1]], /Row 1 .* is 1,NaN; use an array of finite numbers/],
  [[[1, 0], [0.5, 1]], /\[1\]\[0\] is 0.5 and \[0\]\[1\] is 0. If it is a Cholesky factor/],
  [[[1e-6, 1e-10], [0, 1e-6]], /Cholesky factor/],
  [[[1, 2], [2, 1]], /positive definite/],
];

Deno.test("each proposal refuses a number, a ragged matrix or a Cholesky factor as its spread", () => {
  for (const [spread, message] of BAD_SPREADS) {
    assertRefuses(() => randomWalk(spread), message);
    assertRefuses(() => crankNicolson(spread, 0.5), message);
    assertRefuses(() => independence([0, 0], spread), message);
  }
  assertRefuses(() => independence(0, [1]), /centre is 0; use an array/);
  assertRefuses(() => randomWalk([1]).draw(0, stream(1)), /x is 0; this proposal needs an array/);
});

Deno.test("a walk's steps have the covariance that it was given, times the scale squared", () => {
  const walk = randomWalk([[4, -1], [-1, 1]], 3);
  const rng = stream(1);
  const n = 5000;
  const products = times(n, () => walk.draw([0, 0], rng)).map(([a, b]) => a * b);
  // The variance of a product of centred normals is σ₁²σ₂² + σ₁₂².
  assertWithinError(mean(products), -9, Math.sqrt((36 * 9 + 81) / n));
});

Deno.test("a list of sds gives the very numbers of its diagonal matrix", () => {
  const sds = times(7, stream(1).exponential);
  const matrix = sds.map((sd, i) => sds.map((_, j) => i === j ? sd * sd : 0));
  const x = times(7, stream(2).normal);
  const makers = [
    (spread) => randomWalk(spread, 0.3),
    (spread) => crankNicolson(spread, 0.3),
    (spread) => independence(sds, spread, 1.7),
  ];
  for (const make of makers) {
    const [ofList, ofMatrix] = [sds, matrix].map(make);
    const proposed = ofList.draw(x, stream(3));
    assert.deepEqual(proposed, ofMatrix.draw(x, stream(3)));
    assert.equal(ofList.logRatio?.(x, proposed), ofMatrix.logRatio?.(x, proposed));
  }
});

Deno.test("a list of sds needs no matrix, which here would take 80 GB", () => {
  const ones = Array(100_000).fill(1);
  assert.equal(randomWalk(ones).draw(ones, stream(1)).length, ones.length);
});
