import { lognormalLaw } from "../advice/noise_law.ts";
import { solveMixing } from "../advice/solve.ts";
import { mean, times } from "../numeric/arrays.ts";
import { normalCdf } from "../numeric/special.ts";
import { scoreOf } from "../advice/tail.ts";
import { assertClose } from "../testing/assert.ts";
import { mixedTables } from "./mixed_tables.ts";

Deno.test("with independence moves alone, the prediction is the known 2 E(1/acceptance) − 1", () => {
  // The chain holds log W ~ N(1/2, 1), and a perfect proposal brings log W ~ N(−1/2, 1).
  const held = times(20_000, (i) => 0.5 + scoreOf((i + 0.5) / 20_000));
  const chances = held.map((z) => normalCdf(-z - 0.5) + Math.exp(-z) * normalCdf(z - 0.5));
  const tables = mixedTables({ dimension: 3, scale: 1, shells: 2 }, { share: 1, misfit: 1e-9 });
  const { inefficiency, acceptance } = solveMixing(lognormalLaw(1), tables);
  // The bins of log W are a quarter wide, which adds about 1% to its variance.
  assertClose(acceptance, mean(chances), 0.01);
  assertClose(inefficiency / (2 * mean(chances.map((chance) => 1 / chance)) - 1), 1, 0.03);
});
