// The paper's Figure 1, drawn from our runs, with the prediction beside them.
import { type Cost, iterationCost } from "../../advice/cost.ts";
import { peak } from "../../advice/efficiency.ts";
import { valuesOfM } from "../../check.ts";
import { sticks } from "../../diagnostics/notes.ts";
import {
  acceptanceRates,
  perSample,
  perSecond,
  type SummaryRow,
  typical,
} from "../../diagnostics/summary.ts";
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
import { formatNumber } from "../../view/format.ts";
import { note } from "../../view/groups.ts";
import { marked } from "../../view/layers.ts";
import { efficiencyLayers, remarkBound } from "../../view/results/sweep.ts";
import { provenanceNote } from "../common/runs.ts";
import { MOST_M } from "../common/short_run.ts";
import { inWords, twoDigits } from "../common/wording.ts";
import { acceptanceSentence, ALLOWED_FACTOR, checkRuns, essSentence } from "./agreement.ts";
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

const DISAGREES = "hollow: disagrees with the prediction";

/** A run's own note is a caution for someone with no prediction. Here the prediction is the judge. */
function judgedRows(evidence: Evidence): SummaryRow[] {
  const doubted = checkRuns(evidence).filter(({ agrees }) => !agrees).map(({ m }) => m);
  return timedBy(evidence.cost, evidence.rows).map((row) => {
    return { ...row, note: doubted.includes(row.m) ? DISAGREES : "" };
  });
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

  const rows = judgedRows(evidence);
  const rates = acceptanceRates(rows);
  const accepted = [
    { ...remarkBound(rates), dashed: false },
    layer("points", "acceptance rate", "ink", againstM(rates), { unlisted: true }),
  ];
  const eachSecond = efficiencyLayers(rows, perSecond);
  if (rows.some((row) => row.note)) {
    eachSecond.push(layer("points", DISAGREES, "grey", [], { hollow: true }));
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
    "The paper's Figure 1, from our reconstruction: a line for each of the six parameters, with " +
    "90% intervals. The data were chosen so that the predicted ESS at m = 1, and the predicted " +
    "peak at the authors' costs, are like the paper's.";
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

function agreementSentence(evidence: Evidence): string {
  const checks = checkRuns(evidence);
  const doubted = checks.filter(({ agrees }) => !agrees);
  if (doubted.length === 0) {
    return `So every run agrees with the prediction, to within a factor of ${ALLOWED_FACTOR}.`;
  }
  const where = inWords([...new Set(doubted.map(({ m }) => m))]);
  return `The two disagree in ${doubted.length} of the ${checks.length} runs, at m = ${where}.`;
}

/** Where the runs and the prediction peak, and how well they agree. */
export function figureOneReading(evidence: Evidence): Text {
  const { curve, cost } = evidence;
  const peaks = runPeaks(evidence);
  const [runsPerSample, runsPerSecond] = [peaks.perSample, peaks.perSecond].map((m) => {
    return formatNumber(m);
  });
  const bestPerSample = twoDigits(efficiencyUnder(curve, costWithRatio(0)).bestM);
  const bestPerSecond = twoDigits(efficiencyUnder(curve, cost).bestM);
  return text(
    `Per sample, the best of the runs is at m = ${runsPerSample}, and the prediction peaks at ` +
      `${bestPerSample}. Per second, the best is at m = ${runsPerSecond}, and the prediction peaks ` +
      `at about ${bestPerSecond}.`,
    [acceptanceSentence(evidence), essSentence(evidence), agreementSentence(evidence)].join(" "),
  );
}

export function runsNote(): Note {
  const sweep = stored(MAIN);
  const { summary, paragraphs } = provenanceNote(sweep);
  const seconds =
    "The machine's speed varied while they ran, so ESS per second takes its seconds " +
    "from the cost of an iteration, timed apart. Replicates are pooled.";
  const noted = inWords([...new Set(sweep.rows.filter(sticks).map(({ m }) => m))]);
  const notes = `At m = ${noted}, the stored runs have a note that they stick. That is a caution ` +
    "for a user with no prediction, so here a run is doubted only if it disagrees with ours.";
  return note(summary, ...paragraphs, seconds, notes);
}
