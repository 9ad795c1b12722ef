import assert from "node:assert/strict";
import gpStudy from "../../models/gp/study.ts";
import { assertRefuses } from "../../testing/assert.ts";
import { fromJson, toJson } from "../../view/figure_data.ts";
import { shortRuns } from "../common/short_run.ts";
import { costWithRatio } from "./curve.ts";
import { storedEvidence } from "./evidence.ts";
import { predict, summaryFigure } from "./figure_one.ts";
import panel from "./panel.ts";
import { storedOptions } from "./stored.ts";
import { besideSimulated, trialViews } from "./trial.ts";
import { liveTrials } from "./trial_live.ts";

const EVIDENCE = { ...storedEvidence(), cost: { ...costWithRatio(50), ratio: { value: 50 } } };
const STUDY = gpStudy(storedOptions());
const CHOSEN = [1, 20, 200, 4000];

async function trialsAt(m, seed, length = { iterations: 200, maxSamples: 40_000 }) {
  return await besideSimulated(await shortRuns(STUDY, { m, seed, ...length }), EVIDENCE.law);
}

function ranking(plot) {
  const { data } = plot.layers.find(({ kind }) => kind === "reader");
  return data.toSorted((a, b) => b.y - a.y).map(({ x }) => x);
}

Deno.test("Figure 1 marks each m on the predicted curve, and refuses a bad one", () => {
  const [, perSample, perSecond] = summaryFigure(EVIDENCE, predict(EVIDENCE, CHOSEN)).plots;
  assert.deepEqual(ranking(perSample), CHOSEN);
  assert.deepEqual(ranking(perSecond), [200, 20, 4000, 1]);
  assertRefuses(() => predict(EVIDENCE, [1, 2.5]), /^m is 2.5/);
});

Deno.test("a short run's luck changes neither the marks nor the shares", async () => {
  const views = [];
  for (const seed of [1, 2]) views.push(trialViews(await trialsAt(CHOSEN, seed), EVIDENCE));
  const [[figure, table], [otherFigure, otherTable]] = views;
  assert.deepEqual(ranking(figure.plots[0]), [200, 20, 4000, 1]);
  assert.deepEqual(figure.plots[0], otherFigure.plots[0]);
  assert.deepEqual(table.rows[0], otherTable.rows[0]);
  assert.notDeepEqual(table.rows, otherTable.rows);
  assert.doesNotMatch(JSON.stringify([table, otherTable]), /NaN|∞/);
});

Deno.test("a run's ESS is withheld until simulated runs stand beside it", async () => {
  const [trial] = await trialsAt(200, 1);
  const reported = (each) => {
    const [, { rows }] = trialViews([each], EVIDENCE);
    return rows.find(([name]) => name === "ESS that this run reports")[1];
  };
  assert.match(reported(trial), /^[\d.]+ †$/);
  assert.equal(reported({ run: trial.run }), "…");
});

Deno.test("the panel ends on the views that the notebook's cell shows", async () => {
  const trials = await trialsAt(4000, 3, { iterations: 10_000, maxSamples: 500_000 });
  const { views, data, query } = liveTrials(trials, EVIDENCE);
  assert.equal(query, "m=4000&seed=3&startup=50");
  const input = { data: fromJson(toJson(data)) };
  const frames = [...panel.run({ m: 4000, seed: 3, startup: 50, cores: 1 }, input)];
  assert.deepEqual(frames.at(-1)(), views);
});
