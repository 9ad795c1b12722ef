import assert from "node:assert/strict";
import { spikedPair } from "../../models/finite.ts";
import { chainAt, familyMap } from "./experiments.ts";
import { familyFigure, familyReading } from "./figures.ts";
import { matrixTable } from "./tables.ts";

Deno.test("two matrices share their columns, and have the paper's entries", () => {
  const { rows } = matrixTable(chainAt(spikedPair(), 1), chainAt(spikedPair(), 2));
  assert.deepEqual(rows.map((row) => row.slice(2).join(" ")), [
    "3/4 – 1/4",
    "1/2 – 1/2",
    "9/16 3/8 1/16",
    "1 0 0",
    "1/2 0 1/2",
  ]);
});

Deno.test("a probability of 10⁻⁸ is not printed as 0", () => {
  const { rows } = matrixTable(chainAt(spikedPair(2, 10), 8));
  assert.equal(rows[0].at(-1), "1.00e−8");
});

Deno.test("the reading says where the conjecture fails", () => {
  const [one, two, many] = familyReading([1, 2, 20]).paragraphs;
  assert.match(one, /compares it with itself/);
  assert.match(two, /fails at m = 2: V\(P₁\) is 5\/6 and m V\(Pₘ\) is 2\/3/);
  assert.match(many, /holds at m = 20/);
  assert.match(familyFigure([familyMap(1)]).caption, /in none of the map at m = 1/);
});
