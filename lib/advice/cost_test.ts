import assert from "node:assert/strict";
import { assertClose } from "../testing/assert.ts";
import { fastestCost, fitCost } from "./cost.ts";

const LINE = [1, 10, 1000].map((m) => ({ m, seconds: 80 + 2 * m }));

Deno.test("the cost fit recovers a line, and never gives a negative start-up", () => {
  const { startup, perSample } = fitCost(LINE);
  assertClose(startup, 80);
  assertClose(perSample, 2);
  assert.equal(fitCost([1, 2, 3].map((m) => ({ m, seconds: m * m }))).startup, 0);
});

Deno.test("a slow spell in each round leaves the costs as they are", () => {
  const rounds = LINE.map((slowed) =>
    LINE.map(({ m, seconds }) => ({ m, seconds: m === slowed.m ? 5 * seconds : seconds }))
  );
  const { startup, perSample } = fastestCost(rounds);
  assertClose(startup, 80);
  assertClose(perSample, 2);
});
