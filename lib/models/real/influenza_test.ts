import assert from "node:assert/strict";
import { marginals } from "../../diagnostics/posterior.ts";
import { particleFilter } from "../../guards/filter/particle_filter.ts";
import { dot, maximum, sum, times } from "../../numeric/arrays.ts";
import { logDensity } from "../../priors/mod.ts";
import { stream } from "../../random/rng.ts";
import { stored } from "../../store/stored.ts";
import { assertWithinError } from "../../testing/assert.ts";
import { school } from "./influenza.ts";
import { INFLUENZA_REFERENCE } from "./references.ts";

const REFERENCE_ERROR = 0.025;

// Importance sampling needs no tuning, and so checks the model in a fraction of a chain's time.
Deno.test("the epidemic's posterior means are those of the reference", () => {
  const filter = particleFilter(school, 60, { resampling: "systematic" });
  const rng = stream(1);
  const points = times(1200, () => ({
    beta: 1.9 + 0.2 * rng.normal(),
    gamma: 0.5 + 0.04 * rng.normal(),
    rho: 1 - 0.2 * rng.uniform() ** 2,
  }));
  const logs = points.map((x) => {
    const logProposal = logDensity.normal(x.beta, 1.9, 0.2) +
      logDensity.normal(x.gamma, 0.5, 0.04) - Math.log(1 - x.rho) / 2;
    return filter(x, rng) - logProposal;
  });
  const top = maximum(logs);
  const weights = logs.map((log) => Math.exp(log - top));
  const effectiveSize = sum(weights) ** 2 / dot(weights, weights);
  for (const name of ["beta", "gamma", "rho"]) {
    const { mean, sd } = INFLUENZA_REFERENCE.moments[name];
    const found = dot(weights, points.map((x) => x[name])) / sum(weights);
    assertWithinError(found, mean, sd * Math.hypot(effectiveSize ** -0.5, REFERENCE_ERROR), name);
  }
});

Deno.test("the stored fit's means are within 0.1 sd of the reference", () => {
  const found = marginals(stored("real-influenza").rows);
  assert.equal(found.length, 4);
  for (const { quantity, mean } of found) {
    const reference = INFLUENZA_REFERENCE.moments[quantity];
    assert.ok(Math.abs(mean - reference.mean) < 0.1 * reference.sd, quantity);
  }
});
