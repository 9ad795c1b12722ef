import assert from "node:assert/strict";
import { secondMoment } from "../../../lib/advice/noise_law.ts";
import { assertClose } from "../../../lib/testing/assert.ts";
import { particleAudit, realProblems } from "./audit.ts";
import { noiseOf, PRODUCTS } from "./products.ts";
import {
  particleScoresText,
  storedParticleScores,
} from "../../../lib/chapters/choosing/particles/scores.ts";

const STORED = storedParticleScores();

Deno.test("on real chains, a quiet pilot's advice reaches 90%, as stored, and a noisy one is told apart", () => {
  realProblems().flatMap(particleAudit).forEach((score, i) => {
    assert.equal(score.advised_m, STORED[i].advised_m, "run deno task audit --only particles");
    assert.equal(score.remake, Number(score.log_variance > 3));
    assert.ok(score.remake || score.advised >= 0.9, JSON.stringify(score));
  });
});

Deno.test("a product's law has the second moment of its factors", () => {
  const exact = {
    "4 subjects": (1 + 50 / 100) ** 4,
    "10 subjects, heavy weights": (1 + 20 / 100) ** 10,
    "10 counts of hits": (1 + 20 / 100) ** 10,
  };
  for (const [name, moment] of Object.entries(exact)) {
    const { law } = noiseOf(PRODUCTS.find((product) => product.name === name).law(100, 0));
    // Each count's log is rounded to the grid, by 0.01 at most.
    assertClose(secondMoment(law) / moment, 1, 0.03);
  }
});

Deno.test("a miss is counted and named, unless the pilot was to be made again", () => {
  const sound = { ...STORED[0], advised: 1, remake: 0 };
  const wordsFor = (change) => JSON.stringify(particleScoresText([sound, { ...sound, ...change }]));
  assert.match(wordsFor({ advised: 0.89, problem: "Odd" }), /in 1 of the 2 cases, from “Odd”/);
  assert.doesNotMatch(wordsFor({ advised: 0.5, remake: 1 }), /misses/);
});
