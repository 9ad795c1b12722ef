// The paper's Figure 1: what the runs report, what is true, and what such runs should report.
import { iterationCost } from "../../advice/cost.ts";
import { valuesOfM } from "../../check.ts";
import {
  acceptanceRates,
  groupBy,
  perIteration,
  type SummaryRow,
  typical,
} from "../../diagnostics/summary.ts";
import { stored } from "../../study/stored.ts";
import { againstM, type Figure, figure, layer, M_AXIS, type Plot } from "../../view/figure.ts";
import { formatDuration, formatPercent } from "../../view/format.ts";
import { type Note, note } from "../../view/groups.ts";
import { marked } from "../../view/layers.ts";
import { figureOne } from "../../view/sweep.ts";
import { readOrigin, readPredicted } from "../common/predicted.ts";
import { judged, type JudgedPoint, provenanceNote } from "../common/runs.ts";
import { twoDigits } from "../common/wording.ts";
import { geometricGrid, predictedAt } from "./curve.ts";
import { acceptanceGap, type Evidence } from "./evidence.ts";

/** Each run's ESS for one iteration, as the geometric mean over the parameters. */
export function eachRun(rows: readonly SummaryRow[]): JudgedPoint[] {
  const runs = groupBy(rows, ({ m, replicate }) => `${m} ${replicate}`);
  return runs.flatMap((run) => judged(typical(run, perIteration), run));
}

function gridFor({ rows }: Evidence, chosen: number[]): number[] {
  return geometricGrid(Math.max(rows.at(-1)!.m, ...chosen), 4);
}

function acceptancePlot(evidence: Evidence, chosen: number[]): Plot {
  const predicted = (m: number) => ({ m, value: predictedAt(evidence.curve, m, "acceptance") });
  const rates = acceptanceRates(evidence.rows);
  const end = 1.5 * rates.at(-1)!.value / rates[0].value;
  const bound = [1, end].map((m) => ({ x: m, y: m * rates[0].value }));
  return {
    title: "The check",
    x: M_AXIS,
    y: { label: "Acceptance rate", log: true },
    layers: [
      layer("line", "predicted", "blue", againstM(gridFor(evidence, chosen).map(predicted))),
      layer("points", "stored runs", "red", againstM(rates)),
      layer("line", "Remark 1's bound", "grey", bound, { dashed: true }),
      marked(chosen.map(predicted)),
    ],
  };
}

/** `effort` is what one iteration at m spends. */
function efficiencyPlot(
  evidence: Evidence,
  chosen: number[],
  [title, label]: [string, string],
  effort: (m: number) => number,
): Plot {
  const efficiency = (m: number, tau: number): number => 1 / (tau * effort(m));
  const predicted = (m: number) => ({ m, value: efficiency(m, predictedAt(evidence.curve, m)) });
  const band = evidence.reported.map(({ m, value, low, high }) => ({
    x: m,
    y: efficiency(m, value),
    low: efficiency(m, high),
    high: efficiency(m, low),
  }));
  const runs = eachRun(evidence.rows).map(({ m, value, hollow }) => {
    return { x: m, y: value / effort(m), hollow };
  });
  return {
    title,
    x: M_AXIS,
    y: { label, log: true },
    layers: [
      layer("band", "what simulated runs report", "gold", band, { opacity: 0.3 }),
      layer("line", "predicted", "blue", againstM(gridFor(evidence, chosen).map(predicted))),
      layer("points", "stored runs", "red", runs),
      marked(chosen.map(predicted)),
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

export function summaryFigure(evidence: Evidence, m: number | readonly number[]): Figure {
  const chosen = valuesOfM(m);
  const { rows, curve, cost } = evidence;
  const gap = formatPercent(acceptanceGap(evidence));
  const inside = runsInBand(evidence);
  const count = eachRun(rows).length;
  const flattery = twoDigits(typical(rows, perIteration)[0].value * predictedAt(curve, 1));
  return figure({
    name: "figure-1",
    caption: "The paper's Figure 1, with ESS as the geometric mean over the six parameters. " +
      `Every stored acceptance rate is within ${gap} of its prediction. ` +
      `The band holds four in five simulated runs of the same lengths, and ${inside} of our ` +
      `${count}. At m = 1 ours report ${flattery} times the predicted ESS. ` +
      "A hollow point is a run that warns against its own ESS.",
    alt: "Three plots against m. The acceptance rates lie on the predicted line. " +
      "The predicted ESS* is flat at first and then falls; at small m the runs lie far above it, " +
      "within the band. ESS per second peaks at m of a few hundred.",
    wide: true,
    height: 380,
    plots: [
      acceptancePlot(evidence, chosen),
      efficiencyPlot(evidence, chosen, ["For each sample", "ESS* × 10⁶"], (each) => each / 1e6),
      efficiencyPlot(
        evidence,
        chosen,
        ["For each second", "ESS per second"],
        (each) => iterationCost(cost, each),
      ),
    ],
  });
}

/** The stored runs alone, one line for each parameter, timed by the measured cost. */
export function sixLineFigure({ rows, cost }: Evidence): Figure {
  const timed = rows.map((row) => {
    return { ...row, seconds: row.iterations * iterationCost(cost, row.m) };
  });
  return figure({
    ...figureOne(timed),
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
