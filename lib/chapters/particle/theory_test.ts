import assert from "node:assert/strict";
import { particleFilter } from "../../guards/filter/particle_filter.ts";
import {
  factorVariances,
  kalmanLogLikelihood,
  levelPosterior,
  linearGaussian,
  observations,
  stateSpaceStudy,
} from "../../models/state_space.ts";
import { mean, sum, times, variance } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { sweep } from "../../sweep/sweep.ts";
import { assertClose, assertWithinError } from "../../testing/assert.ts";
import { pathRelativeVariance } from "../../testing/path_variance.ts";
import { coefficients, filterVariance, varianceByCounting } from "./coalescence.ts";
import { onGrid, theoryFor } from "./theory.ts";

Deno.test("on independent factors, both exact routes give the closed form", () => {
  const chain = {
    initial: [0.5, 0.5],
    transition: [[0.5, 0.5], [0.5, 0.5]],
    likelihoods: times(3, () => [0.5, 1.5]),
  };
  const C = coefficients(chain);
  [3 * 0.25, 3 * 0.5625, 0.953125].forEach((byHand, i) => assertClose(C[i], byHand));
  for (const m of [1, 2, 5]) {
    assertClose(filterVariance(C, m), factorVariances(3, 0.25, m).filter);
    assertClose(varianceByCounting(chain, m), factorVariances(3, 0.25, m).filter);
  }
});

Deno.test("the coefficients are those that chapter 6 writes down, summed path by path", () => {
  const initial = [0.7, 0.3];
  const transition = [[0.9, 0.1], [0.25, 0.75]];
  const likelihoods = [[0.9, 0.1], [0.2, 0.8], [0.3, 0.7], [0.6, 0.5]];
  // Four bits stand for a path of the hidden state, or for a set of meeting times.
  const patterns = times(16, (bits) => times(4, (t) => bits >> t & 1));
  const stepChance = (path, t) => t === 0 ? initial[path[0]] : transition[path[t - 1]][path[t]];
  function expectation(meets) {
    const terms = patterns.flatMap((first) =>
      patterns.map((second) => {
        return meets.reduce((product, met, t) => {
          const secondStep = met ? Number(first[t] === second[t]) : stepChance(second, t);
          const densities = likelihoods[t][first[t]] * likelihoods[t][second[t]];
          return product * stepChance(first, t) * secondStep * densities;
        }, 1);
      })
    );
    return sum(terms);
  }
  const squaredLikelihood = expectation([0, 0, 0, 0]);
  coefficients({ initial, transition, likelihoods }).forEach((coefficient, i) => {
    const sets = patterns.filter((meets) => sum(meets) === i + 1);
    assertClose(coefficient, sum(sets.map((meets) => expectation(meets) / squaredLikelihood - 1)));
  });
});

Deno.test("the last coefficient on the grid is the Kalman filter's, far into the tails", () => {
  const y = observations(30);
  const posterior = levelPosterior(y);
  for (const z of [-10, 0, 10]) {
    const theta = posterior.mean + z * posterior.sd;
    assertClose(coefficients(onGrid(y, theta)).at(-1), pathRelativeVariance(y, theta), 1e-5);
  }
});

Deno.test("the bound on τ is 2 E(z²W²) − 1, as draws of the real filter give it", () => {
  const y = observations(4);
  const posterior = levelPosterior(y);
  const { bounds } = theoryFor(y);
  for (const m of [4, 16]) {
    const estimate = particleFilter(linearGaussian(y), m);
    const rng = stream(m);
    const terms = times(40_000, () => {
      const z = rng.normal();
      const theta = posterior.mean + z * posterior.sd;
      const w = Math.exp(estimate([theta], rng) - kalmanLogLikelihood(y, theta));
      return 2 * (z * w) ** 2 - 1;
    });
    const error = Math.sqrt(variance(terms) / terms.length);
    assertWithinError(mean(terms), bounds.filter(m), error);
  }
});

Deno.test("a run long enough to measure its ESS lies under the bound, and above a third of it", async () => {
  const { bounds } = theoryFor(observations(4));
  for (const method of ["average", "filter"]) {
    const [row] = await sweep(stateSpaceStudy(method, 4), { m: 8, iterations: 60_000 });
    const ceiling = row.iterations / bounds[method](8);
    assert.ok(row.ess_low < ceiling && row.ess_high > ceiling / 3, `${row.ess} and ${ceiling}`);
  }
});
