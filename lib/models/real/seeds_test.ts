import assert from "node:assert/strict";
import { marginals } from "../../diagnostics/posterior.ts";
import { sweep } from "../../sweep/sweep.ts";
import { assertWithinError } from "../../testing/assert.ts";
import { SEEDS_REFERENCE } from "./references.ts";
import seeds from "./seeds.ts";

Deno.test("Seeds has its reference posterior", async () => {
  const rows = await sweep(seeds, { m: 16, iterations: 10_000 });
  const found = marginals(rows).filter(({ quantity }) => quantity !== "tau");
  assert.equal(found.length, 5);
  for (const { quantity, mean, mcse } of found) {
    assertWithinError(mean, SEEDS_REFERENCE.moments[quantity].mean, mcse, quantity);
  }
});
