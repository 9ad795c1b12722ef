// The rates that docs/input-files.md gives for the warning about the sign.
import assert from "node:assert/strict";
import { HELD_OUT_PROBLEMS, TRIED_PROBLEMS } from "../chapters/choosing/known_laws.ts";
import { stream } from "../random/rng.ts";
import { looksNegated } from "./sign.ts";

function score(size, repeats) {
  const falseAlarms = [];
  const caught = [];
  for (const { name, noise } of [...TRIED_PROBLEMS, ...HELD_OUT_PROBLEMS]) {
    const shells = noise();
    const each = Math.ceil(size / shells.length);
    for (let seed = 1; seed <= repeats; seed++) {
      const rng = stream(seed, name + size);
      const points = shells.map(({ draw }) => Float64Array.from(draw(each, rng)));
      if (looksNegated(points)) falseAlarms.push(name);
      const hasZeros = points.some((logs) => logs.includes(-Infinity));
      const negated = points.map((logs) => logs.map((log) => -log));
      if (!hasZeros && looksNegated(negated)) caught.push(name);
    }
  }
  return { falseAlarms, caught };
}

Deno.test("in pilots of 2,000, only the inverse Gaussian passes for a negated law", () => {
  const { falseAlarms, caught } = score(2000, 20);
  assert.deepEqual([...new Set(falseAlarms)], ["Inverse Gaussian, variance 300"]);
  assert.deepEqual([falseAlarms.length, caught.length], [20, 78]);
});

Deno.test("in pilots of 20,000, no law does, and four negated laws are caught each time", () => {
  const { falseAlarms, caught } = score(20_000, 5);
  assert.deepEqual([falseAlarms, caught.length, new Set(caught).size], [[], 20, 4]);
});
