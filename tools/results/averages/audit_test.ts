import assert from "node:assert/strict";
import { assertClose } from "../../../lib/testing/assert.ts";
import { advisedMeetsAim, rangeMeetsAim } from "../../../lib/chapters/choosing/audit.ts";
import { audit, PROBLEMS } from "./audit.ts";
import { scoresText, storedScores } from "../../../lib/chapters/choosing/scores.ts";

const STORED = storedScores();

Deno.test("the stored scores are those that the code gives, and these meet the aims and the guarantee", () => {
  for (const name of ["Rare spikes of 200", "Two lognormals mixed", "Gaussian process"]) {
    const stored = STORED.filter(({ problem, seed }) => problem === name && seed === 1);
    audit(PROBLEMS.find((problem) => problem.name === name), [1]).forEach((score, i) => {
      assert.equal(score.advised_m, stored[i].advised_m, "run deno task audit");
      assertClose(score.range_end, stored[i].range_end, 1e-3);
      assertClose(score.guarantee_rule, stored[i].guarantee_rule, 1e-3);
      assert.ok(advisedMeetsAim(score) && rangeMeetsAim(score), name);
      assert.ok(score.guarantee_rule >= 0.5, `the guarantee's m, on ${name}`);
    });
  }
});

Deno.test("a miss is counted and named, and a warning lowers only the aim that it should", () => {
  const sound = { ...STORED[0], advised: 1, range_end: 1, heavy_warning: 0, any_warning: 0 };
  const wordsFor = (change) => JSON.stringify(scoresText([sound, { ...sound, ...change }]));
  assert.doesNotMatch(wordsFor({}), /all but/);
  assert.match(
    wordsFor({ advised: 0.89, problem: "Odd" }),
    /all but 1 of 2 cases \(the misses are with “Odd”/,
  );
  assert.match(wordsFor({ advised: 0.89, any_warning: 1 }), /all but/);
  assert.doesNotMatch(wordsFor({ advised: 0.76, heavy_warning: 1, any_warning: 1 }), /all but/);
  assert.match(wordsFor({ advised: 0.74, heavy_warning: 1, any_warning: 1 }), /all but/);
  assert.match(wordsFor({ range_end: 0.79 }), /all but/);
});
