import assert from "node:assert/strict";
import { stream } from "../random/rng.ts";
import { assertWithinError } from "../testing/assert.ts";
import { dot, mean, sum, times, variance } from "./arrays.ts";
import { bulkNormals } from "./bulk_normals.ts";
import { chiSquareTail, normalCdf } from "./special.ts";

Deno.test("40 million normals fill every bin as they should, out to five standard deviations", () => {
  const draws = bulkNormals(100_000);
  const counts = new Float64Array(202);
  const rng = stream(1);
  for (let batch = 0; batch < 400; batch++) {
    draws.keyFrom(rng);
    for (const z of draws.next()) counts[Math.max(0, Math.min(201, Math.floor(z * 20) + 101))]++;
  }
  const total = sum(counts);
  const edges = [0, ...times(201, (i) => normalCdf((i - 100) / 20)), 1];
  const statistic = sum(counts.map((count, bin) => {
    const expected = total * (edges[bin + 1] - edges[bin]);
    return (count - expected) ** 2 / expected;
  }));
  assert.ok(
    chiSquareTail(statistic, 201) > 1e-4,
    `chi-square is ${statistic} on 201 degrees of freedom`,
  );
  for (const edge of [3, 4, 4.5, 5]) {
    const bins = 101 - 20 * edge;
    const expected = 2 * total * normalCdf(-edge);
    assertWithinError(
      sum(counts.subarray(0, bins)) + sum(counts.subarray(-bins)),
      expected,
      Math.sqrt(expected),
      `beyond ${edge}`,
    );
  }
});

Deno.test("neighbouring normals, and the first after each key, are uncorrelated", () => {
  const draws = bulkNormals(2);
  const rng = stream(2);
  const n = 200_000;
  const pairs = times(n, () => {
    draws.keyFrom(rng);
    return [...draws.next()];
  });
  const [first, second] = [0, 1].map((i) => pairs.map((pair) => pair[i]));
  assertWithinError(dot(first, second) / n, 0, n ** -0.5);
  assertWithinError(dot(first.slice(1), first) / n, 0, n ** -0.5);
  assertWithinError(variance(first), 1, Math.sqrt(2 / n));
});

Deno.test("chi-square draws have the right mean and variance", () => {
  const draws = bulkNormals(1);
  const n = 200_000;
  draws.keyFrom(stream(3));
  const values = times(n, () => draws.chiSquare(20));
  assertWithinError(mean(values), 20, Math.sqrt(40 / n));
  assertWithinError(variance(values), 40, 40 * Math.sqrt((2 + 12 / 20) / n));
});
