// The paper's Figure 1: what the runs report, what is true, and what such runs should report.
import { type Cost, iterationCost } from "../../advice/cost.ts";
import { valuesOfM } from "../../check.ts";
import {
  acceptanceRates,
  groupBy,
  perIteration,
  type SummaryRow,
  typical,
} from "../../diagnostics/summary.ts";
import { stored } from "../../study/stored.ts";
import {
  againstM,
  type Figure,
  figure,
  type Layer,
  layer,
  M_AXIS,
  type Note,
  type Plot,
} from "../../view/figure.ts";
import { formatDuration, formatPercent } from "../../view/format.ts";
import { note } from "../../view/groups.ts";
import { marked } from "../../view/layers.ts";
import { figureOne } from "../../view/results/sweep.ts";
import { readOrigin, readPredicted } from "../common/predicted.ts";
import { judged, type JudgedPoint, provenanceNote } from "../common/runs.ts";
import { MOST_M } from "../common/short_run.ts";
import { twoDigits } from "../common/wording.ts";
import { geometricGrid, predictedAt } from "./curve.ts";
import { acceptanceGap, type Evidence } from "./evidence.ts";

/** Each run's ESS for one iteration, as the geometric mean over the parameters. */
export function eachRun(rows: readonly SummaryRow[]): JudgedPoint[] {
  const runs = groupBy(rows, ({ m, replicate }) => `${m} ${replicate}`);
  return runs.flatMap((run) => judged(typical(run, perIteration), run));
}

/** The three things that Figure 1 plots, as predicted at one m. */
export interface Predicted {
  m: number;
  acceptance: number;
  essStar: number;
  essPerSecond: number;
}

type Measure = Exclude<keyof Predicted, "m">;

/** What one iteration at m spends, for each measure of efficiency. */
function effortAt({ cost }: Evidence, m: number): Record<"essStar" | "essPerSecond", number> {
  return { essStar: m, essPerSecond: iterationCost(cost, m) };
}

export function predict(evidence: Evidence, m: number | readonly number[]): Predicted[] {
  return valuesOfM(m, MOST_M).map((each) => {
    const tau = predictedAt(evidence.curve, each);
    const effort = effortAt(evidence, each);
    return {
      m: each,
      acceptance: predictedAt(evidence.curve, each, "acceptance"),
      essStar: 1 / (tau * effort.essStar),
      essPerSecond: 1 / (tau * effort.essPerSecond),
    };
  });
}

/** The predicted line, and the marks on it. */
function predictedLayers(
  evidence: Evidence,
  chosen: readonly Predicted[],
  measure: Measure,
  unit: number = 1,
): [Layer, Layer] {
  const last = Math.max(evidence.rows.at(-1)!.m, chosen.at(-1)!.m);
  const point = (row: Predicted) => ({ m: row.m, value: row[measure] / unit });
  const line = predict(evidence, geometricGrid(last, 4)).map(point);
  return [layer("line", "predicted", "blue", againstM(line)), marked(chosen.map(point))];
}

function acceptancePlot(evidence: Evidence, chosen: readonly Predicted[]): Plot {
  const [line, marks] = predictedLayers(evidence, chosen, "acceptance");
  const rates = acceptanceRates(evidence.rows);
  const end = 1.5 * rates.at(-1)!.value / rates[0].value;
  const bound = [1, end].map((m) => ({ x: m, y: m * rates[0].value }));
  return {
    title: "The check",
    x: M_AXIS,
    y: { label: "Acceptance rate", log: true },
    layers: [
      line,
      layer("points", "stored runs", "red", againstM(rates)),
      layer("line", "Remark 1's bound", "grey", bound, { dashed: true }),
      marks,
    ],
  };
}

const EFFICIENCIES = [
  { measure: "essStar", title: "For each sample", label: "ESS* × 10⁶", unit: 1e-6 },
  { measure: "essPerSecond", title: "For each second", label: "ESS per second", unit: 1 },
] as const;

function efficiencyPlot(
  evidence: Evidence,
  chosen: readonly Predicted[],
  { measure, title, label, unit }: typeof EFFICIENCIES[number],
): Plot {
  const [line, marks] = predictedLayers(evidence, chosen, measure, unit);
  const efficiency = (m: number, tau: number): number => {
    return 1 / (tau * effortAt(evidence, m)[measure] * unit);
  };
  const band = evidence.reported.map(({ m, value, low, high }) => ({
    x: m,
    y: efficiency(m, value),
    low: efficiency(m, high),
    high: efficiency(m, low),
  }));
  const runs = eachRun(evidence.rows).map(({ m, value, hollow }) => {
    return { x: m, y: efficiency(m, 1 / value), hollow };
  });
  return {
    title,
    x: M_AXIS,
    y: { label, log: true },
    layers: [
      layer("band", "what simulated runs report", "gold", band, { opacity: 0.3 }),
      line,
      layer("points", "stored runs", "red", runs),
      marks,
    ],
  };
}

function runsInBand({ rows, reported }: Evidence): number {
  const inside = eachRun(rows).filter((run) => {
    const { low, high } = reported.find(({ m }) => m === run.m)!;
    return 1 / run.value >= low && 1 / run.value <= high;
  });
  return inside.length;
}

export function summaryFigure(evidence: Evidence, chosen: readonly Predicted[]): Figure {
  const { rows, curve } = evidence;
  const gap = formatPercent(acceptanceGap(evidence));
  const inside = runsInBand(evidence);
  const count = eachRun(rows).length;
  const flattery = twoDigits(typical(rows, perIteration)[0].value * predictedAt(curve, 1));
  return figure({
    name: "figure-1",
    caption: "The paper's Figure 1, with ESS as the geometric mean over the six parameters. " +
      `Every stored acceptance rate is within ${gap} of its prediction. ` +
      "The band holds four in five simulated runs of the same lengths. " +
      `Of our ${count} real runs, ${inside} lie in it. ` +
      `At m = 1 they report ${flattery} times the predicted ESS. ` +
      "A hollow point is a run that warns against its own ESS.",
    alt: "Three plots against m. The acceptance rates lie on the predicted line. " +
      "The predicted ESS* is flat at first and then falls; at small m the runs lie far above it, " +
      "within the band. ESS per second peaks at m of a few hundred.",
    wide: true,
    height: 380,
    plots: [
      acceptancePlot(evidence, chosen),
      ...EFFICIENCIES.map((each) => efficiencyPlot(evidence, chosen, each)),
    ],
  });
}

/** The rows with the seconds that a cost gives, in place of those of a machine whose speed varied. */
export function timedBy(cost: Cost, rows: readonly SummaryRow[]): SummaryRow[] {
  return rows.map((row) => ({ ...row, seconds: row.iterations * iterationCost(cost, row.m) }));
}

/** The runs alone, with one line for each parameter. */
export function sixLineFigure(rows: readonly SummaryRow[]): Figure {
  return figure({
    ...figureOne(rows),
    caption: "The same runs as the paper draws them, with a line for each parameter. " +
      "The 90% intervals are the runs' own, and at small m they miss the truth.",
    wide: true,
  });
}

export function figureOneNote(): Note {
  const { command, seed, seconds, hardware } = readOrigin("runs.json");
  const each = readPredicted<{ m: number }>("gp-runs.csv").filter(({ m }) => m === 1).length;
  const time = formatDuration(seconds);
  const { summary, paragraphs } = provenanceNote(stored("gp"));
  return note(
    summary,
    ...paragraphs,
    `\`${command}\` made the band, from ${each} simulated runs at each m and seed ${seed}, ` +
      `in ${time} on ${hardware}.`,
    "Seconds come from the measured cost of an iteration, for runs and prediction alike.",
  );
}
