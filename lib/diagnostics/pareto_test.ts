import assert from "node:assert/strict";
import { times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { assertWithinError } from "../testing/assert.ts";
import { paretoShape } from "./pareto.ts";

Deno.test("the Pareto shape of a Pareto sample is found", () => {
  for (const shape of [0.3, 1]) {
    const sample = times(100_000, stream(2).uniform).map((u) => u ** -shape);
    assertWithinError(paretoShape(sample), shape, (1 + shape) / Math.sqrt(948));
  }
  assert.equal(paretoShape(times(1000, (i) => i % 2)), null);
});
