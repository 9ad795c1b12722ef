import assert from "node:assert/strict";
import { times } from "../../numeric/arrays.ts";
import { gamma } from "../../random/distributions.ts";
import { draw } from "../../random/draw.ts";
import { stream } from "../../random/rng.ts";
import { watchingDraws } from "./rng_arguments.ts";

function said(use) {
  const warnings = watchingDraws(() => {
    const rng = stream(1);
    times(3, () => use(rng));
    return [];
  });
  return warnings.map(({ text }) => text).join("\n");
}

Deno.test("a draw that is given parameters gets a warning that names the right call", () => {
  const cases = [
    [(rng) => rng.normal(2.5, 0.5), "normal"],
    [(rng) => rng.normal(3, 1), "normal"],
    [(rng) => rng.normal(0, 2), "normal"],
    [(rng) => rng.normal(1.5), "normal"],
    [(rng) => rng.normal(1, 0, 1), "normal"],
    [(rng) => rng.normal({ mean: 1, sd: 2 }), "normal"],
    [(rng) => [rng.normal(0, 1), rng.normal(0, 2)], "normal"],
    [(rng) => rng.uniform(-1, 1), "uniform"],
    [(rng) => Array.from([1], () => rng.uniform(-1, 0)), "uniform"],
    [(rng) => rng.exponential(2), "exponential"],
    [(rng) => gamma(2, rng, 0.5), "gamma"],
  ];
  for (const [use, name] of cases) {
    assert.match(said(use), new RegExp(`^[^\\n]*write draw\\.${name}\\([^\\n]*$`), String(use));
  }
});

Deno.test("a draw that is a callback, or is given its own parameters, raises no alarm", () => {
  const xs = [-2.5, 7, 0.5];
  const correct = [
    (rng) => Array.from({ length: 4 }, rng.normal),
    (rng) => Array.from(xs, rng.normal),
    (rng) => Array.from(xs, rng.uniform),
    (rng) => Float64Array.from(xs, rng.uniform),
    (rng) => xs.map(rng.normal),
    (rng) => new Float64Array(3).map(rng.exponential),
    (rng) => times(5, rng.exponential),
    (rng) => [rng.normal(0, 1), rng.uniform(0, 1), rng.exponential(1), gamma(2, rng, 1)],
    (rng) => [draw.normal(1, 2, rng), draw.gamma(2, 3, rng), draw.beta(1, 2, rng)],
  ];
  for (const use of correct) assert.equal(said(use), "", String(use));
});

Deno.test("watching changes no draw", () => {
  const draws = (rng) => [rng.normal(5, 2), rng.uniform(), rng.exponential(), rng.state()];
  let watched;
  said((_) => watched = draws(stream(2)));
  assert.deepEqual(watched, draws(stream(2)));
});
