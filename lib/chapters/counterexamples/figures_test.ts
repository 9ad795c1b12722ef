import assert from "node:assert/strict";
import { spikedPair } from "../../models/finite.ts";
import { solveCurve } from "../common/finite.ts";
import { familyMap, simulate } from "./experiments.ts";
import { familyFigure, familyReading, inefficiencyFigure } from "./figures.ts";

Deno.test("each m has a run of its own length, marked at m times its estimate", async () => {
  const m = [7, 2];
  const iterations = (each) => 10_000 / each;
  const runs = await simulate(spikedPair(), { m, iterations, seed: 1 });
  assert.deepEqual(runs.map((run) => run.iterations), [5000, 1429]);
  const { plots } = inefficiencyFigure(solveCurve(spikedPair(), m), runs);
  const marks = plots[0].layers.find(({ kind }) => kind === "reader").data;
  assert.deepEqual(marks.map(({ x, y }) => [x, y]), runs.map((run) => [run.m, run.m * run.value]));
});

Deno.test("a finished run is not reused for another seed", async () => {
  const [one] = await simulate(spikedPair(), { m: 2, iterations: 2000, seed: 1 });
  const [other] = await simulate(spikedPair(), { m: 2, iterations: 2000, seed: 2 });
  assert.notEqual(one.value, other.value);
});

Deno.test("the reading says where the conjecture fails", () => {
  const [one, two, many] = familyReading([1, 2, 20]).paragraphs;
  assert.match(one, /compares it with itself/);
  assert.match(two, /fails at m = 2: V\(P₁\) is 5\/6 and m V\(Pₘ\) is 2\/3/);
  assert.match(many, /holds at m = 20/);
  assert.match(familyFigure([familyMap(1)]).caption, /fails in none at m = 1/);
});
