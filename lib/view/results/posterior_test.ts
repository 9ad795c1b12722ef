import assert from "node:assert/strict";
import { NOTES } from "../../diagnostics/notes.ts";
import { range, sum } from "../../numeric/arrays.ts";
import { assertClose, assertRefuses } from "../../testing/assert.ts";
import { drawsFigure } from "./draws.ts";
import { plainText } from "../html.ts";
import { efficiencyTable, posteriorTable, runNotes } from "./posterior.ts";
import { figureOne } from "./sweep.ts";

function row(rest = {}) {
  const run = { m: 4, replicate: 1, iterations: 1000, seconds: 5, acceptance: 0.25 };
  const errors = { acceptance_se: 0.01, ess: 400, ess_low: 200, ess_high: 800, mcse: 0.0025 };
  const posterior = { quantity: "a", mean: 82.00134, sd: 0.05, rhat: 1.0021, note: "" };
  return { ...run, ...errors, ...posterior, ...rest };
}

function lastLineOf(view) {
  return plainText(view).trim().split("\n").at(-1).split(/ {2,}/);
}

Deno.test("the posterior's table shows a mean to the accuracy of its error, at the largest m", () => {
  const shown = lastLineOf(posteriorTable([row({ m: 1, mean: 0 }), row()]));
  assert.deepEqual(shown, ["a", "82.0013", "0.0500", "0.0025", "400", "1.002"]);
});

Deno.test("the posterior's table has quantiles when there are draws", () => {
  const shown = lastLineOf(posteriorTable([row({ sd: 30, draws: range(-50, 50) })]));
  assert.deepEqual(shown.slice(4, 7), ["−45.0", "0", "45.0"]);
  const skewed = lastLineOf(
    posteriorTable([row({ sd: 1e21, draws: range(-50, 50).map(Math.exp) })]),
  );
  assert.deepEqual(skewed.slice(4, 6), ["2.9e−20", "1.0"]);
});

Deno.test("a note reaches both tables, the notes and both figures", () => {
  const sound = [row({ draws: [1, 2] })];
  const rows = [row({ m: 1 }), { ...sound[0], note: NOTES.sticks }];
  assert.deepEqual(lastLineOf(efficiencyTable(rows)).slice(-2), ["80", "sticks"]);
  assert.equal(lastLineOf(posteriorTable(rows)).at(-1), "sticks");
  assert.match(plainText(runNotes(rows)), /^Warning at m = 4: sticks.*raise m/);
  assert.match(drawsFigure(rows).caption, /sticks/);
  const { caption, plots } = figureOne(rows);
  assert.match(caption, /chain sticks/);
  assert.deepEqual(plots[1].layers[0].data.map(({ hollow }) => hollow), [false, true]);

  const views = [efficiencyTable(sound), posteriorTable(sound)].map(plainText);
  assert.doesNotMatch([...views, figureOne(sound).caption].join(), /note|sticks/);
});

Deno.test("a trace is drawn against the iteration, and a marginal adds up to 1", () => {
  const [trace, marginal] = drawsFigure([row({ draws: [0, 2, 2, 1] })]).plots;
  const points = trace.layers[0].data.map(({ x, y }) => [x, y]);
  assert.deepEqual(points, [[250, 0], [500, 2], [750, 2], [1000, 1]]);
  assert.equal(marginal.y.label, "Probability");
  assert.deepEqual(marginal.layers.map(({ data }) => data[0].y), [0.25, 0.5, 0.25]);
  // Two bins, each 0.2 wide.
  const [, narrow] = drawsFigure([row({ draws: [0.1, 0.2, 0.25, 0.5] })]).plots;
  assertClose(0.2 * sum(narrow.layers[0].data.map(({ y }) => y)), 1);
  assertRefuses(() => drawsFigure([row()]), /kept no draws; give sweep draws: 1000/);
});

Deno.test("a tiny quantity is drawn in a unit that its axis names", () => {
  const [trace] = drawsFigure([row({ draws: [3e-200, 5e-200] })]).plots;
  assert.equal(trace.y.label, "a / 1e−200");
  assertClose(trace.layers[0].data[1].y, 5);
});

Deno.test("a warning that every row shares is given once, in the caption", () => {
  const both = `${NOTES.sticks}; ${NOTES.short}`;
  const shown = posteriorTable([row({ note: NOTES.sticks }), row({ quantity: "b", note: both })]);
  assert.match(shown.caption, /every row: sticks\):$/);
  assert.deepEqual(shown.rows.map((cells) => cells.at(-1)), ["", "ESS under 100"]);
});
