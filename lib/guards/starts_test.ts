import assert from "node:assert/strict";
import { sweep } from "../sweep/sweep.ts";
import { warningsOf } from "../testing/assert.ts";
import { startsByName } from "./starts.ts";

const start = { mu: 0, sd: 1 };
const STUDY = {
  model: {
    logPrior: ({ mu, sd }) => sd > 0 ? -mu * mu - sd : -Infinity,
    logWeights: (_, m) => Array(m).fill(0),
  },
  start,
};
const RUN = { m: 1, iterations: 50 };

const BAD_STARTS = [
  [{ mu: 1 }, /starts\[1\] is \{"mu":1\}, which has no sd/],
  [{ mu: 1, sd: -1 }, /starts\[1\] is \{"mu":1,"sd":-1\}, where the prior is zero/],
];

Deno.test("starts are read by name, and left as they were written", () => {
  const starts = [{ sd: 2, mu: -5 }];
  assert.equal(JSON.stringify(startsByName({ ...STUDY, starts })), '[{"mu":-5,"sd":2}]');
  assert.deepEqual(Object.keys(starts[0]), ["sd", "mu"]);
});

Deno.test("when a walk is learnt, a bad start is named and refused", async () => {
  const extra = [{ ...start, nu: 1 }, /but start has no nu/];
  for (const [point, message] of [...BAD_STARTS, extra]) {
    await assert.rejects(sweep({ ...STUDY, starts: [start, point] }, RUN), message);
  }
});

Deno.test("with the study's own proposal a bad start is only named, and a longer one is legal", async () => {
  const proposal = { draw: (x, rng) => ({ ...x, mu: x.mu + rng.normal() }) };
  const warningsOn = (point) =>
    warningsOf(() => sweep({ ...STUDY, proposal, starts: [start, point] }, RUN));
  for (const [point, message] of BAD_STARTS) assert.match(String(await warningsOn(point)), message);
  assert.deepEqual(await warningsOn({ sd: 1, mu: 0, nu: 1 }), []);
});
