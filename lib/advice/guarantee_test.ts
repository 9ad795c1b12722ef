import assert from "node:assert/strict";
import * as fc from "fast-check";
import { range } from "../numeric/arrays.ts";
import { assertClose, assertRefuses } from "../testing/assert.ts";
import { guarantee, guaranteedM } from "./guarantee.ts";

Deno.test("the guarantee is min(r + 1, m)/(r + m), with m/k for m on k cores", () => {
  const cost = { startup: 18, perSample: 2 };
  assertClose(guarantee(cost, 1), 1 / 10);
  assertClose(guarantee(cost, 10), 10 / 19);
  assertClose(guarantee(cost, 91), 10 / 100);
  assertClose(guarantee(cost, 40, 4), 10 / 19);
  // Five samples on four cores take as long as eight.
  assertClose(guarantee(cost, 5, 4), 1.25 / 11);
});

Deno.test("with no start-up cost, one estimate on each core is the very best", () => {
  const { m, guarantee } = guaranteedM({ startup: 0, perSample: 3, cores: 7 });
  assert.deepEqual([m, guarantee], [7, 1]);
});

Deno.test("no m has a better guarantee than the one given, which is at least a half", () => {
  const startups = fc.double({ min: 0, max: 60, noNaN: true });
  const property = fc.property(startups, fc.integer({ min: 1, max: 5 }), (startup, cores) => {
    const cost = { startup, perSample: 1 };
    const advice = guaranteedM({ ...cost, cores });
    const rivals = range(1, 400).map((m) => guarantee(cost, m, cores));
    assert.ok(advice.guarantee >= 0.5);
    assertClose(advice.guarantee, Math.max(...rivals));
  });
  fc.assert(property, { seed: 1 });
});

Deno.test("costs that call for too large an m get a warning, and the guarantee that is left", () => {
  const { guarantee, warnings } = guaranteedM({ startup: 1e12, perSample: 1 });
  assert.ok(guarantee < 0.01);
  assert.match(warnings.join(), /same unit/);
});

Deno.test("bad costs are refused", () => {
  assertRefuses(() => guaranteedM({ startup: -1, perSample: 1 }), /start-up cost is -1/);
  assertRefuses(() => guaranteedM({ startup: 1, perSample: 0 }), /per sample is 0/);
  assertRefuses(() => guaranteedM({ startup: 1, perSample: 1, cores: 1.5 }), /cores is 1.5/);
  assertRefuses(() => guaranteedM(), /start-up cost/);
});
