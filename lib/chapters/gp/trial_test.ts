import assert from "node:assert/strict";
import gpStudy from "../../models/gp/study.ts";
import { assertRefuses } from "../../testing/assert.ts";
import { fromJson, toJson } from "../../view/figure_data.ts";
import { shortRuns } from "../common/short_run.ts";
import { costWithRatio } from "./curve.ts";
import { storedEvidence } from "./evidence.ts";
import { paperFigure, predict } from "./figure_one.ts";
import panel from "./panel.ts";
import { MAIN, storedOptions } from "./stored.ts";
import { trialViews } from "./trial.ts";
import { liveTrials } from "./trial_live.ts";

// The stored timings change with the machine, so the cost is fixed here.
const EVIDENCE = { ...storedEvidence(), cost: { ...costWithRatio(50), ratio: { value: 50 } } };
const STUDY = gpStudy(storedOptions(MAIN));
const CHOSEN = [1, 20, 200, 4000];
// τ is 1,364, 92, 28 and 21, so τ(50 + m) is 69,500, 6,400, 7,100 and 83,100.
const PER_SECOND = [20, 200, 1, 4000];

function runsAt(m, seed, length = { iterations: 200, maxSamples: 40_000 }) {
  return shortRuns(STUDY, { m, seed, ...length });
}

function ranking(plot) {
  const { data } = plot.layers.find(({ kind }) => kind === "reader");
  return data.toSorted((a, b) => b.y - a.y).map(({ x }) => x);
}

Deno.test("Figure 1 marks each m on the predicted curve, and refuses a bad one", () => {
  const [, perSample, perSecond] = paperFigure(EVIDENCE, predict(EVIDENCE, CHOSEN)).plots;
  assert.deepEqual(ranking(perSample), CHOSEN);
  assert.deepEqual(ranking(perSecond), PER_SECOND);
  assertRefuses(() => predict(EVIDENCE, [1, 2.5]), /^m is 2.5/);
});

Deno.test("a short run's luck changes neither the marks nor the ranking", async () => {
  const views = [];
  for (const seed of [1, 2]) views.push(trialViews(await runsAt(CHOSEN, seed), EVIDENCE));
  const [[figure, table], [otherFigure, otherTable]] = views;
  const predictions = ({ rows }) => rows.map((row) => row.slice(0, -1));
  assert.deepEqual(ranking(figure.plots[0]), PER_SECOND);
  assert.deepEqual(table.rows.map(([m]) => m), ["20", "200", "1", "4,000"]);
  assert.deepEqual(figure.plots[0], otherFigure.plots[0]);
  assert.deepEqual(predictions(table), predictions(otherTable));
  assert.notDeepEqual(table.rows, otherTable.rows);
  assert.doesNotMatch(JSON.stringify([table, otherTable]), /NaN|∞/);
});

Deno.test("the panel ends on the views that a cell shows for a run of its length", async () => {
  const runs = await runsAt(4000, 3, { iterations: 10_000, maxSamples: 500_000 });
  const { views, data, query } = liveTrials(runs, EVIDENCE, 50);
  assert.equal(query, "m=4000&seed=3&startup=50");
  const input = { data: fromJson(toJson(data)) };
  const frames = [...panel.run({ m: 4000, seed: 3, startup: 50 }, input)];
  assert.deepEqual(frames.at(-1)(), views);
});

Deno.test("the panel is told every m of a list", async () => {
  const { query } = liveTrials(await runsAt([3, 13], 1), EVIDENCE, 50);
  assert.deepEqual(new URLSearchParams(query).getAll("m"), ["3", "13"]);
});
