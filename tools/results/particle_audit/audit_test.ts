import assert from "node:assert/strict";
import { secondMoment } from "../../../lib/advice/noise_law.ts";
import {
  particleScoresText,
  storedParticleScores,
} from "../../../lib/chapters/choosing/particles/scores.ts";
import { assertClose } from "../../../lib/testing/assert.ts";
import { scoresOf } from "./audit.ts";
import { productProblem, realProblems } from "./problems.ts";
import { noiseOf, PRODUCTS } from "./products.ts";

const STORED = storedParticleScores();
const productCalled = (name) => PRODUCTS.find((product) => product.name === name);

/** The worst relative efficiency over the costs. The advice must be what is stored. */
function worstOf(problem, sizes) {
  const [first, second = 0] = sizes;
  const stored = STORED.filter((score) =>
    score.problem === problem.name && score.seed === 1 && score.particles === first &&
    score.second === second
  );
  const scores = scoresOf(problem, 1, sizes);
  const advised = (list) => list.map(({ advised_m }) => advised_m);
  assert.deepEqual(advised(scores), advised(stored), "run deno task audit --only particles");
  return Math.min(...scores.map((score) => score.advised));
}

Deno.test("against real chains, the advice from two sizes reaches 90% of the best", () => {
  const sizes = {
    discoveries: [30, 150],
    ricker: [350, 1200],
    bacteria: [27, 400],
    Nile: [60, 230],
  };
  for (const problem of realProblems()) {
    assert.ok(worstOf(problem, sizes[problem.name]) >= 0.9, problem.name);
  }
});

Deno.test("with an outlier, a second size takes the advice from under 80% to over 90%", () => {
  const problem = productProblem(productCalled("An outlier among 20"));
  assert.ok(worstOf(problem, [1600]) < 0.8);
  assert.ok(worstOf(problem, [400, 1600]) >= 0.9);
});

Deno.test("a product's law has the second moment of its factors", () => {
  const exact = {
    "4 subjects": (1 + 50 / 100) ** 4,
    "10 subjects, heavy weights": (1 + 20 / 100) ** 10,
    "10 counts of hits": (1 + 20 / 100) ** 10,
  };
  for (const [name, moment] of Object.entries(exact)) {
    const { law } = noiseOf(productCalled(name).law(100, 0));
    // Each count's log is rounded to the grid, by 0.01 at most.
    assertClose(secondMoment(law) / moment, 1, 0.03);
  }
});

Deno.test("a miss is counted and named, unless the pilot was to be made again", () => {
  const sound = { ...STORED[0], second: 400, advised: 1, remake: 0 };
  const wordsFor = (change) => JSON.stringify(particleScoresText([sound, { ...sound, ...change }]));
  assert.match(wordsFor({ advised: 0.89, problem: "Odd" }), /in 1 of all 2 cases \(with “Odd”\)/);
  assert.doesNotMatch(wordsFor({ advised: 0.5, remake: 1 }), /misses/);
});
