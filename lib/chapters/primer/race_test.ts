import assert from "node:assert/strict";
import { summariseSeries } from "../../diagnostics/blocks.ts";
import { times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { assertRefuses, assertWithinError } from "../../testing/assert.ts";
import { stagesOf } from "./race.ts";
import { raceViews } from "./race_views.ts";
import { positionAfter, startChain } from "./sampler.ts";

const RACE = [...stagesOf({ m: 4, noise: 1, startup: 1, seed: 1 })].at(-1);

Deno.test("each sampler makes the iterations that the time allows", () => {
  assert.deepEqual(RACE.runners.map(({ sample }) => sample.length), [2000 / 2, 2000 / 5]);
});

Deno.test("the score over many runs agrees with the ESS of one long run", () => {
  const xs = times(100_000, startChain({ m: 1, noise: 1 }, stream(1))).map(positionAfter);
  const { ess, essHigh } = summariseSeries(xs);
  const { value, logError } = RACE.runners[0].scores.at(-1);
  const error = Math.hypot(logError, Math.log(essHigh / ess) / 1.7);
  assertWithinError(Math.log(value), Math.log(ess / 100), error);
});

Deno.test("a winner is named only when the interval leaves out a tie", () => {
  const standing = (value) => {
    const [first, rival] = RACE.runners;
    const scored = (runner, score) => ({
      ...runner,
      scores: [{ time: 1, value: score, logError: 0.05 }],
    });
    const runners = [scored(first, 10), scored(rival, value)];
    return raceViews({ ...RACE, runners })[1].paragraphs[0];
  };
  assert.match(standing(8), /^The single estimate is ahead/);
  assert.match(standing(11.5), /^It is too close/);
  assert.match(standing(12.5), /^Averaging is ahead/);
});

Deno.test("the first stage can be drawn before a slow sampler has made an iteration", () => {
  const [first] = stagesOf({ m: 200, noise: 1, startup: 0, seed: 1 });
  assert.match(raceViews(first)[1].paragraphs[0], /m = 200 has yet to finish/);
});

Deno.test("bad rules are refused", () => {
  const start = (change) => () =>
    stagesOf({ m: 2, noise: 1, startup: 0, seed: 1, ...change }).next();
  assertRefuses(start({ startup: -1 }), /^startup is -1; .* 0 to 100/);
  assertRefuses(start({ m: 2.5 }), /^m is 2.5/);
});
