// The paper's Figure 1, drawn from our runs, with the prediction beside them.
import { type Cost, iterationCost } from "../../advice/cost.ts";
import { peak } from "../../advice/efficiency.ts";
import { valuesOfM } from "../../check.ts";
import { isUntrusted } from "../../diagnostics/notes.ts";
import {
  acceptanceRates,
  perSample,
  perSecond,
  type SummaryRow,
  typical,
} from "../../diagnostics/summary.ts";
import { maximum } from "../../numeric/arrays.ts";
import { GP_SCHEDULE } from "../../sweep/schedules.ts";
import { stored } from "../../store/stored.ts";
import {
  againstM,
  type Figure,
  figure,
  type Layer,
  layer,
  M_AXIS,
  type Note,
  type Plot,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import { note } from "../../view/groups.ts";
import { marked } from "../../view/layers.ts";
import { efficiencyLayers, remarkBound } from "../../view/results/sweep.ts";
import { provenanceNote } from "../common/runs.ts";
import { MOST_M } from "../common/short_run.ts";
import { twoDigits } from "../common/wording.ts";
import { acceptanceSentence, essSentence } from "./agreement.ts";
import { costWithRatio, efficiencyUnder, geometricGrid, predictedAt } from "./curve.ts";
import { type Evidence, storedEvidence } from "./evidence.ts";
import { MAIN } from "./stored.ts";

/** The three things that Figure 1 plots, as predicted at one m. */
export interface Predicted {
  m: number;
  acceptance: number;
  essStar: number;
  essPerSecond: number;
}

export function predict({ curve, cost }: Evidence, m: number | readonly number[]): Predicted[] {
  return valuesOfM(m, MOST_M).map((each) => {
    const tau = predictedAt(curve, each);
    return {
      m: each,
      acceptance: predictedAt(curve, each, "acceptance"),
      essStar: 1 / (tau * each),
      essPerSecond: 1 / (tau * iterationCost(cost, each)),
    };
  });
}

/** The rows with the seconds that a cost gives, in place of those of a machine whose speed varied. */
function timedBy(cost: Cost, rows: readonly SummaryRow[]): SummaryRow[] {
  return rows.map((row) => ({ ...row, seconds: row.iterations * iterationCost(cost, row.m) }));
}

/** The m at which the runs' geometric mean is greatest: per sample, and per second. */
export function runPeaks({ rows, cost }: Evidence): { perSample: number; perSecond: number } {
  return {
    perSample: peak(typical(rows, perSample)).m,
    perSecond: peak(typical(timedBy(cost, rows), perSecond)).m,
  };
}

function plotsOf(evidence: Evidence, chosen: readonly Predicted[]): Plot[] {
  const last = Math.max(GP_SCHEDULE.at(-1)!.m, ...chosen.map(({ m }) => m));
  const line = predict(evidence, geometricGrid(last, 4));
  function plot(title: string, label: string, measure: keyof Predicted, runs: Layer[]): Plot {
    const point = (row: Predicted) => ({ m: row.m, value: row[measure] });
    const predicted = layer("line", "our prediction", "ink", againstM(line.map(point)), {
      dashed: true,
    });
    const layers = [...runs, predicted, marked(chosen.map(point))];
    return { title, x: M_AXIS, y: { label, log: true }, layers };
  }

  const rows = timedBy(evidence.cost, evidence.rows);
  const rates = acceptanceRates(rows);
  const accepted = [
    { ...remarkBound(rates), dashed: false },
    layer("points", "acceptance rate", "ink", againstM(rates), { unlisted: true }),
  ];
  const eachSecond = efficiencyLayers(rows, perSecond);
  if (rows.some(isUntrusted)) {
    eachSecond.push(layer("points", "hollow: a run with a warning", "grey", [], { hollow: true }));
  }
  return [
    plot("Per iteration", "Acceptance rate", "acceptance", accepted),
    plot("Per sample", "ESS* = ESS/(nm)", "essStar", efficiencyLayers(rows, perSample)),
    plot("Per second", "ESS per second", "essPerSecond", eachSecond),
  ];
}

export function paperFigure(
  evidence: Evidence = storedEvidence(),
  chosen: readonly Predicted[] = [],
): Figure {
  const caption =
    "The paper's Figure 1, from our reconstruction. Each coloured line is one of the " +
    "six parameters, with 90% intervals. A hollow point is a run that sticks, whose ESS may be " +
    "too high. We chose a data set whose ESS at m = 1, and whose best m, are like the paper's.";
  return figure({
    name: "figure-1",
    caption,
    alt: "Three plots against m, on log scales. The acceptance rate rises and levels off. " +
      "ESS per sample is flat at first and then falls. ESS per second rises to a broad peak.",
    wide: true,
    height: 330,
    plots: plotsOf(evidence, chosen),
  });
}

function warningSentence({ rows }: Evidence): string {
  const warned = rows.filter(isUntrusted).map(({ m }) => m);
  if (warned.length === 0) return "";
  const last = formatNumber(maximum(warned));
  return ` But runs up to m = ${last} carry a warning that they stick. Such runs tend to ` +
    "overestimate their ESS, which favours a small m, so they cannot settle this by themselves.";
}

/** Where the runs and the prediction peak, and how well they agree. */
export function figureOneReading(evidence: Evidence): Text {
  const { curve, cost } = evidence;
  const peaks = runPeaks(evidence);
  const runsPerSample = formatNumber(peaks.perSample);
  const runsPerSecond = formatNumber(peaks.perSecond);
  const bestPerSample = twoDigits(efficiencyUnder(curve, costWithRatio(0)).bestM);
  const { bestM, share } = efficiencyUnder(curve, cost);
  const bestPerSecond = twoDigits(bestM);
  const atOne = formatPercent(share(1));
  return text(
    `Per sample, the best m is ${runsPerSample} in the runs, and ${bestPerSample} in the prediction.` +
      warningSentence(evidence),
    `Per second, the best m is ${runsPerSecond} in the runs, and about ${bestPerSecond} in the ` +
      `prediction. By the prediction, m = 1 reaches only ${atOne} of the best ESS per second.`,
    acceptanceSentence(evidence) + " " + essSentence(evidence),
  );
}

export function runsNote(): Note {
  const { summary, paragraphs } = provenanceNote(stored(MAIN));
  const seconds =
    "The machine's speed varied while they ran. So for ESS per second we do not use " +
    "their own times, but multiply their lengths by the time of an iteration, which we measured " +
    "separately. Where there are three runs at one m, they are pooled.";
  return note(summary, ...paragraphs, seconds);
}
