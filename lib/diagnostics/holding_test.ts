import assert from "node:assert/strict";
import { times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { assertClose, assertWithinError } from "../testing/assert.ts";
import { holdingTail, isSticking, noHolds, recordStep, tailFromAcceptance } from "./holding.ts";
import { paretoShape } from "./pareto.ts";

function recorded(lengths) {
  const holds = noHolds();
  for (const length of lengths) {
    for (let i = 0; i < length; i++) recordStep(holds, i === 0);
  }
  return holds;
}

Deno.test("bounded memory gives the tail that all the holding times give", () => {
  const rng = stream(1);
  const lengths = times(50_000, () => Math.ceil(10 * rng.uniform() ** -0.5));
  const holds = recorded(lengths);
  assert.ok(holds.longest.length < 2000);
  const { longest, shape } = holdingTail(holds);
  assert.equal(longest, Math.max(...lengths));
  assertClose(shape, paretoShape(lengths));
  // The fit to k excesses has a standard error of (1 + shape)/√k.
  assertWithinError(shape, 0.5, 1.5 / Math.sqrt(3 * Math.sqrt(50_000)));
});

Deno.test("the hold in which a run ends counts", () => {
  assert.equal(holdingTail(recorded([3, 1, 40])).longest, 40);
});

Deno.test("a hold is found from acceptance rates alone", () => {
  // The mean rate is 0.2. Two empty stretches and half of each neighbour make 300 iterations.
  const means = [0.4, 0.1, 0, 0, 0.1, 0.4, 0.4];
  assert.equal(tailFromAcceptance({ lengths: means.map(() => 100), means }).longest, 300);
});

Deno.test("sticking needs both a heavy tail and a hold that matters", () => {
  const run = { iterations: 10_000, acceptance: 0.1, ess: 400 };
  assert.ok(isSticking({ longest: 200, shape: 0.6 }, run));
  assert.ok(!isSticking({ longest: 200, shape: 0.1 }, run));
  assert.ok(!isSticking({ longest: 50, shape: 0.6 }, run));
  // With no shape to go by, the longest of 1000 geometric holds of mean 10 is about 69.
  assert.ok(isSticking({ longest: 200, shape: NaN }, run));
  assert.ok(!isSticking({ longest: 150, shape: NaN }, run));
});

Deno.test("with independence moves, a high ESS does not by itself make a hold matter", () => {
  const run = { iterations: 20_000, acceptance: 0.35, ess: 3000 };
  const mixed = { ...run, hasIndependenceMoves: true };
  assert.ok(isSticking({ longest: 120, shape: 0.45 }, run));
  assert.ok(!isSticking({ longest: 120, shape: 0.45 }, mixed));
  assert.ok(isSticking({ longest: 300, shape: 0.45 }, mixed));
});
