import assert from "node:assert/strict";
import { advise } from "../../advice/advise.ts";
import { times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { assertRefuses } from "../../testing/assert.ts";
import { settingsFrom } from "../../view/live/controls.ts";
import panel, { EXAMPLE_COST } from "./panel.ts";

const BY = times(800, (i) => 1 + Math.floor(i / 100) % 4);
const SIZES = times(800, (i) => i < 400 ? 100 : 400);
const LOGS = times(800, stream(1).normal).map((z, i) => z * Math.sqrt(100 / SIZES[i]) - 30 * BY[i]);
const csv = (header, ...columns) =>
  [header, ...LOGS.map((_, i) => columns.map((column) => column[i]))].join("\n");
const AVERAGE = csv('"point","log_w"', BY, LOGS);
const FILTER = csv("point,particles,log_w", BY, SIZES, LOGS);

function shownFor(text, query = "") {
  const settings = settingsFrom(panel.controls, "dimension=1&" + query);
  const frames = [...panel.run(settings, { file: new TextEncoder().encode(text) })];
  return JSON.stringify(frames.at(-1)());
}

Deno.test("the panel reads the recipes' files as they are, and gives the library's advice", () => {
  const options = { ...EXAMPLE_COST, dimension: 1, by: BY };
  const cases = [
    [AVERAGE, "", undefined],
    [AVERAGE, "particles=100", 100],
    [FILTER, "", SIZES],
    [FILTER.replace("point,particles", "theta,Np"), "by=theta&particles=Np", SIZES],
  ];
  for (const [file, query, particles] of cases) {
    const { m } = advise(LOGS, { ...options, particles });
    const words = shownFor(file, query);
    assert.match(words, new RegExp(`Use m = ${m}\\b.* at 4 points`));
    assert.doesNotMatch(words, /--[a-z]/);
  }
});

Deno.test("the panel's refusals and warnings name its own controls", () => {
  const renamed = FILTER.replace("point,particles", "theta,Np");
  assertRefuses(
    () => shownFor(renamed),
    /^(?!.*--).*set “Long or wide” to wide.*“Points' columns”/,
  );
  assertRefuses(() => shownFor(AVERAGE, "particles=1,5"), /The pilot's particles is "1,5"/);
  const warned = shownFor(renamed, "column=log_w&particles=100");
  assert.match(warned, /name it with “The pilot's particles”/);
  assert.doesNotMatch(warned, /--[a-z]/);
});
