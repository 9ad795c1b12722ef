import assert from "node:assert/strict";
import * as fc from "fast-check";
import { throttledAddress } from "./address.ts";

/** Drag a slider, with these gaps between moves, on a simulated clock. */
function drag(gaps, refusals = 0) {
  const realSetTimeout = globalThis.setTimeout;
  const changes = [];
  let timers = [];
  let now = 0;
  function advance(until) {
    while (timers[0]?.at <= until) {
      const { at, work } = timers.shift();
      now = at;
      work();
    }
    now = until;
  }
  globalThis.setTimeout = (work, delay) => {
    timers = [...timers, { at: now + delay, work }];
  };
  try {
    const setAddress = throttledAddress((address) => {
      if (refusals-- > 0) throw new DOMException("Too many", "SecurityError");
      changes.push({ at: now, address });
    });
    gaps.forEach((gap, move) => {
      advance(now + gap);
      setAddress(`?m=${move}`);
    });
    advance(now + 2000);
  } finally {
    globalThis.setTimeout = realSetTimeout;
  }
  assert.deepEqual(timers, []);
  return changes;
}

Deno.test("however a slider is dragged, the address ends at its last place", async () => {
  const gaps = fc.array(fc.integer({ min: 0, max: 500 }), { minLength: 1, maxLength: 200 });
  const property = fc.property(gaps, fc.nat(3), (moves, refusals) => {
    const last = moves.length - 1;
    assert.equal(drag(moves, refusals).at(-1).address, `?m=${last}`);
  });
  await fc.assert(property, { seed: 1 });
});

Deno.test("half a minute of dragging makes under 100 changes, and the first is at once", () => {
  const changes = drag(Array(1875).fill(16));
  assert.ok(changes.length < 100);
  assert.deepEqual(changes[0], { at: 16, address: "?m=0" });
});
