// The heat equation with a noisy estimator: the prediction, and the runs that check it.
import { type Cost, iterationCost } from "../../advice/cost.ts";
import { acceptanceRates, type Point, scaled, type SummaryRow } from "../../diagnostics/summary.ts";
import { best, maximum, range } from "../../numeric/arrays.ts";
import {
  againstM,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Plot,
  type Table,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import { marked } from "../../view/layers.ts";
import { mixingAgainst, type Theory, theoryTable } from "../common/beside_theory.ts";
import { CLOSE } from "../common/paper.ts";
import { judgedData, type JudgedPoint } from "../common/runs.ts";
import type { ShortRun } from "../common/short_run.ts";
import { twoDigits } from "../common/wording.ts";
import type { Prediction } from "./experiments.ts";

/** No cost that we measure puts the best m beyond this. */
const MOST_COMPARED = 100;
const PROPORTIONAL: Cost = { startup: 0, perSample: 1 };

/** The runs at σ = 1: a sweep over m, and far longer ones where that sticks. */
export interface NoisyRuns {
  sweep: { rows: SummaryRow[] };
  long: { rows: SummaryRow[] };
}

function theoryOf({ at }: Prediction): Theory {
  return { inefficiency: (m) => at(m).inefficiency, slack: 1 / CLOSE };
}

/** The longest run at each m. */
function longest({ sweep, long }: NoisyRuns): SummaryRow[] {
  const others = sweep.rows.filter(({ m }) => long.rows.every((row) => row.m !== m));
  return [...long.rows, ...others].sort((a, b) => a.m - b.m);
}

/** The ESS per iteration of the longest run at each m. */
export function measuredMixing(prediction: Prediction, stored: NoisyRuns): JudgedPoint[] {
  return mixingAgainst(longest(stored), theoryOf(prediction));
}

/** The best m under a cost, and the share of its efficiency that any other m reaches. */
export function predictedBest(
  { at }: Prediction,
  cost: Cost = PROPORTIONAL,
): { m: number; share(m: number): number } {
  const efficiency = (m: number): number => 1 / (at(m).inefficiency * iterationCost(cost, m));
  const m = best(range(1, MOST_COMPARED), efficiency);
  return { m, share: (other) => efficiency(other) / efficiency(m) };
}

export function noisyFigure(
  prediction: Prediction,
  stored: NoisyRuns,
  runs: readonly ShortRun[],
): Figure {
  const chosen = runs.map(({ m }) => m);
  const mixing = measuredMixing(prediction, stored);
  const last = Math.max(...chosen, ...mixing.map(({ m }) => m));
  const grid = range(0, 40).map((k) => last ** (k / 40));
  function plot(label: string, predicted: (m: number) => number, points: JudgedPoint[]): Plot {
    const at = (m: number) => ({ m, value: predicted(m) });
    return {
      x: M_AXIS,
      y: { label, log: true },
      layers: [
        layer("line", "predicted", "blue", againstM(grid.map(at))),
        layer("points", "stored runs", "red", judgedData(points)),
        marked(chosen.map(at)),
      ],
    };
  }
  const rates = acceptanceRates(longest(stored)).map((rate) => ({ ...rate, hollow: false }));
  const perIteration = mixing.map((point) => scaled(point, 1000));
  const perSample = mixing.map((point) => scaled(point, 1000 / point.m));
  const doubted = mixing.some(({ hollow }) => hollow);
  const caveat = doubted ? " The ESS of a hollow point is not to be trusted." : "";
  return figure({
    name: "noisy",
    caption: "With σ = 1: the prediction, and the longest stored run at each m, with its 90% " +
      "interval. A diamond marks the prediction." + caveat,
    alt: "As m grows the acceptance rate and the ESS per iteration climb, while ESS* falls.",
    wide: true,
    height: 280,
    plots: [
      plot("Acceptance rate", (m) => prediction.at(m).acceptance, rates),
      plot("ESS per 1000 iterations", (m) => 1000 / prediction.at(m).inefficiency, perIteration),
      plot("ESS* × 1000", (m) => 1000 / prediction.at(m).inefficiency / m, perSample),
    ],
  });
}

export function noisyTable(prediction: Prediction, runs: readonly ShortRun[]): Table {
  return theoryTable(
    "Short runs with σ = 1. Their ESS is itself an estimate, and n/τ is only the long-run rate times " +
      "their length, so the two can differ either way. Choose m by the curve.",
    runs.flatMap(({ rows }) => rows),
    "n/τ, predicted",
    theoryOf(prediction),
  );
}

function largestGap(ratios: number[]): string {
  return formatPercent(maximum(ratios.map((ratio) => Math.abs(ratio - 1))));
}

/** How well the stored runs bear the prediction out, and what it says of the best m. */
export function noisyReading(
  prediction: Prediction,
  stored: NoisyRuns,
  cost: Cost,
): Text {
  const overPredicted = ({ m, value }: Point): number => value * prediction.at(m).inefficiency;
  const trusted = measuredMixing(prediction, stored).filter(({ hollow }) => !hollow);
  const rates = acceptanceRates(longest(stored));
  const rateGap = largestGap(rates.map(({ m, value }) => value / prediction.at(m).acceptance));
  const essGap = largestGap(trusted.map(overPredicted));
  const [shorter, longer] = [stored.sweep, stored.long].map(({ rows }) => {
    const [first] = mixingAgainst(rows, theoryOf(prediction));
    const share = formatPercent(overPredicted(first));
    return { m: first.m, share, length: formatNumber(rows[0].iterations) };
  });
  const variance = twoDigits(prediction.variance);
  const perSample = predictedBest(prediction);
  const perSecond = predictedBest(prediction, cost);
  const [two, ten] = [2, 10].map((m) => formatPercent(perSample.share(m)));
  const one = formatPercent(perSecond.share(1));
  return text(
    `One estimate now has a relative variance of ${variance}. The stored acceptance rates are ` +
      `within ${rateGap} of the prediction, and each trusted run's ESS per iteration is within ${essGap}. ` +
      `At m = ${longer.m}, runs of ${shorter.length} and ${longer.length} iterations report ` +
      `${shorter.share} and ${longer.share} of the predicted rate, 1/τ.`,
    `The predicted ESS* is greatest at m = ${perSample.m}; m = 2 keeps ${two} of it, and m = 10 ` +
      `keeps ${ten}. With our 80-step solver's start-up cost, the best m per second is ` +
      `${perSecond.m}, and m = 1 reaches ${one} of that.`,
  );
}
