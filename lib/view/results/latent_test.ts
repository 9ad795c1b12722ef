import assert from "node:assert/strict";
import { latentDraws } from "../../diagnostics/latent.ts";
import { range } from "../../numeric/arrays.ts";
import { assertRefuses } from "../../testing/assert.ts";
import { latentFigure } from "./latent.ts";

const names = ["S[0]", "I[0]", "z[0,0]", "S[1]", "I[1]", "z[1,0]"];

/** Over the two replicates, I[0] takes each value from 0 to 200, and I[1] is its double. */
function rowOf(replicate, ks, m = 5) {
  const draws = ks.map((k) => [-1, k, 0, -2, 2 * k, 0]);
  return { m, replicate, quantity: "a", note: "", latentDraws: { names, draws } };
}
const rows = [rowOf(1, [999], 1), rowOf(1, range(0, 100)), rowOf(2, range(101, 200))];

Deno.test("the band has the quantiles of the pooled draws, and missing data are left out", () => {
  assert.deepEqual(latentDraws(rows, "I")[150], [150, 300]);
  const { plots: [{ layers }] } = latentFigure(rows, { name: "I", data: [null, 7], times: [3, 4] });
  const [outer, inner, , data] = layers.map((layer) => layer.data);
  assert.deepEqual(outer[0], { x: 3, y: 100, low: 5, high: 195 });
  assert.deepEqual(inner[1], { x: 4, y: 200, low: 100, high: 300 });
  assert.deepEqual(data, [{ x: 4, y: 7 }]);
});

Deno.test("a run's warning is in the caption", () => {
  const warned = [{ ...rowOf(1, [1, 2]), note: "ESS under 100" }];
  assert.match(latentFigure(warned, { name: "I" }).caption, /Warning on a: ESS under 100/);
});

Deno.test("slips in asking for the figure are named", () => {
  assertRefuses(() => latentFigure(rows), /several latent variables.*"S", "I", "z"/);
  assertRefuses(() => latentFigure(rows, "I"), /no option I; give any of \{ name/);
  assertRefuses(() => latentFigure(rows, { name: "I", data: [1] }), /data has 1 values.*has 2/);
  assertRefuses(() => latentFigure(rows, { name: "z" }), /several numbers at each time/);
  const without = [{ ...rows[0], latentDraws: undefined }];
  assertRefuses(() => latentFigure(without), /latent: true/);
});
