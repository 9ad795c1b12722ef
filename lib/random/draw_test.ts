import { mean, times, variance } from "../numeric/arrays.ts";
import { assertRefuses, assertWithinError } from "../testing/assert.ts";
import { draw } from "./draw.ts";
import { type Rng, stream } from "./rng.ts";

const COUNT = 4000;

Deno.test("each draw has the mean and variance of its law, at extreme arguments too", () => {
  const cases: [(rng: Rng) => number, number, number][] = [
    [(rng) => draw.normal(3, 0.5, rng), 3, 0.25],
    [(rng) => draw.uniform(-1, 5, rng), 2, 3],
    [(rng) => draw.exponential(4, rng), 1 / 4, 1 / 16],
    [(rng) => draw.gamma(3, 2, rng), 3 / 2, 3 / 4],
    [(rng) => draw.beta(2, 6, rng), 1 / 4, 3 / 16 / 9],
    [(rng) => draw.beta(1e-5, 3e-5, rng), 1 / 4, 3 / 16],
    [(rng) => draw.beta(1e8, 3e8, rng), 1 / 4, 3 / 16 / 4e8],
    [(rng) => draw.negativeBinomial({ mean: 6, size: 1.5 }, rng), 6, 30],
    [(rng) => draw.negativeBinomial({ mean: 6, size: 1e15 }, rng), 6, 6],
    [(rng) => draw.negativeBinomial({ mean: 1e6, size: 0.5 }, rng), 1e6, 2e12],
  ];
  for (const [one, centre, spread] of cases) {
    const rng = stream(1, "draws");
    const values = times(COUNT, () => one(rng));
    const squares = values.map((value) => (value - centre) ** 2);
    assertWithinError(mean(values), centre, Math.sqrt(spread / COUNT), String(one));
    assertWithinError(mean(squares), spread, Math.sqrt(variance(squares) / COUNT), String(one));
  }
});

Deno.test("a draw refuses a slip by name", () => {
  const loose = draw as unknown as Record<string, (...values: unknown[]) => number>;
  const rng = stream(1);
  assertRefuses(() => loose.normal(0, 1), /write draw.normal\(mean, sd, rng\)/);
  assertRefuses(() => loose.normal(0, -1, rng), /sd is -1/);
  assertRefuses(() => loose.gamma(2, rng), /write draw.gamma\(shape, rate, rng\)/);
  assertRefuses(() => loose.uniform(2, 1, rng), /upper bound is 1/);
  assertRefuses(() => loose.negativeBinomial(2, 0.5, rng), /by name/);
});
