import assert from "node:assert/strict";
import { logMeanExp, mean, times, variance } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { sweep } from "../../sweep/sweep.ts";
import { assertClose, assertRefuses, assertWithinError } from "../../testing/assert.ts";
import { sensorLaw } from "./exact.ts";
import { atSensors, MODES, SENSORS, steppingSolver } from "./solver.ts";
import heatStudy, { HEAT_DEFAULTS, heatProblem } from "./study.ts";

Deno.test("without noise a sine decays as the equation says, and as the closed form says", () => {
  const scheme = { ...HEAT_DEFAULTS, sigma: 0 };
  const { initialField, solve } = steppingSolver(scheme);
  const final = atSensors(solve(initialField(times(MODES, (k) => Number(k === 1))), stream(1)));
  SENSORS.forEach((x, i) => {
    assertClose(
      final[i],
      Math.exp(-4 * Math.PI ** 2 * scheme.time) * Math.sin(2 * Math.PI * x),
      2e-3,
    );
    assertClose(final[i], sensorLaw(scheme).forward.get(i, 1), 1e-12);
  });
});

Deno.test("the stepping solver's noise has the closed form's covariance", () => {
  const scheme = { ...HEAT_DEFAULTS, sigma: 1 };
  const { solve } = steppingSolver(scheme);
  const rng = stream(2);
  const draws = times(10_000, () => atSensors(solve(Array(41).fill(0), rng)));
  for (const [i, j] of [[0, 0], [4, 4], [4, 5], [1, 7]]) {
    const products = draws.map((u) => u[i] * u[j]);
    assertWithinError(
      mean(products),
      sensorLaw(scheme).unitCovariance.get(i, j),
      Math.sqrt(variance(products) / draws.length),
    );
  }
});

for (const solver of ["stepping", "direct"]) {
  Deno.test(`the ${solver} solver's estimates are unbiased`, () => {
    const options = { sigma: 0.7, solver };
    const { exact } = heatProblem(options);
    const m = 20_000;
    const logs = heatStudy(options).model.logWeights(exact.mean, m, stream(3)).map((log) =>
      log - exact.logLikelihood(exact.mean)
    );
    assertWithinError(Math.exp(logMeanExp(logs)), 1, Math.sqrt(variance(logs.map(Math.exp)) / m));
  });
}

Deno.test("the noisy chain finds the exact posterior, and the quiet one accepts half the time", async () => {
  const options = { sigma: 0.7, solver: "direct" };
  const { exact } = heatProblem(options);
  (await sweep(heatStudy(options), { m: 3, iterations: 150_000 })).forEach((row, i) => {
    const { mean, sd } = exact.fieldAt(SENSORS[i]);
    assertWithinError(row.mean, mean, row.mcse);
    assertWithinError(row.sd, sd, sd / Math.sqrt(row.ess));
  });
  const [{ acceptance }] = await sweep(heatStudy(), { m: 1, iterations: 10_000 });
  assert.ok(Math.abs(acceptance - 0.5) < 0.03, `${acceptance}`);
});

Deno.test("an unstable time step is refused", () => {
  assertRefuses(() => heatStudy({ steps: 50 }), /50 steps .* 0.640.*unstable; use at least 64/);
});
