import assert from "node:assert/strict";
import { sweep } from "../sweep/sweep.ts";
import { assertClose, fixture } from "../testing/assert.ts";
import { normalTarget, twoModes } from "../testing/targets.ts";
import { marginals } from "./posterior.ts";
import { isHighRhat } from "./rhat.ts";

// Each case was swept with `draws` equal to `iterations`, and R read draws/m1.csv:
//   x <- extract_variable_matrix(as_draws_df(read.csv(file)), "x")
//   list(rhat = rhat_basic(x), mean = mean(x), sd = sd(x))
const FROM_R = JSON.parse(fixture("posterior.json"));

const CASES = {
  "four sound runs of odd length": [normalTarget(), { iterations: 1001, replicates: 4 }],
  "eight runs in two modes": [twoModes(10), { iterations: 2000, replicates: 8 }],
  "one run that drifts": [normalTarget(40, 1, 0.1), { iterations: 3000, warmup: 0 }],
  "slow runs kept in blocks": [normalTarget(0, 1, 0.02), { iterations: 60_000, replicates: 2 }],
};

for (const [name, [study, options]] of Object.entries(CASES)) {
  Deno.test(`R-hat and the pooled moments are those of R's posterior, for ${name}`, async () => {
    const [ours] = marginals(await sweep(study, { m: 1, ...options }));
    for (const key of ["rhat", "mean", "sd"]) assertClose(ours[key], FROM_R[name][key], 1e-9, key);
  });
}

Deno.test("R-hat is high when chance cannot explain it, or when it passes 1.1", () => {
  // χ² passes 15.1 with one degree of freedom, and 29.9 with seven, once in 10,000.
  assert.ok(isHighRhat(1.052, 300, 1));
  assert.ok(!isHighRhat(1.049, 300, 1));
  assert.ok(isHighRhat(1.015, 300, 4));
  assert.ok(!isHighRhat(1.014, 300, 4));
  assert.ok(!isHighRhat(1.009, 1e6, 4));
  assert.ok(isHighRhat(1.11, 5, 1));
  assert.ok(!isHighRhat(NaN, NaN, 1));
});
