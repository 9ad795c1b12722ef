// The heat equation with a noisy estimator: the prediction, and the runs that check it.
import { type Cost, iterationCost } from "../../advice/cost.ts";
import { interpolate } from "../../advice/efficiency.ts";
import { InputError, valuesOfM } from "../../check.ts";
import {
  acceptanceRates,
  type Interval,
  scaled,
  type SummaryRow,
} from "../../diagnostics/summary.ts";
import { best, maximum, range } from "../../numeric/arrays.ts";
import { type Stored, stored } from "../../store/stored.ts";
import {
  againstM,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Plot,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatInterval, formatPercent, formatShare } from "../../view/format.ts";
import { marked } from "../../view/layers.ts";
import { essPerIteration, judgedData, type JudgedPoint, ratioOf } from "../common/runs.ts";
import { MOST_M } from "../common/short_run.ts";
import { twoDigits } from "../common/wording.ts";
import type { Prediction } from "./experiments.ts";

/** A start-up of this many samples puts the best m well below MOST_COMPARED. */
const MOST_STARTUP = 1000;
const MOST_COMPARED = 2000;
const PROPORTIONAL: Cost = { startup: 0, perSample: 1 };

/** The runs at σ = 1: a sweep over m, and far longer runs at the two m where the sweep's stuck. */
export interface NoisyRuns {
  sweep: { rows: SummaryRow[] };
  long: { rows: SummaryRow[] };
}

export function noisyRuns(): { sweep: Stored; long: Stored } {
  return { sweep: stored("heat-noisy"), long: stored("heat-noisy-long") };
}

/** The longest run at each m. */
export function longest({ sweep, long }: NoisyRuns): SummaryRow[] {
  const others = sweep.rows.filter(({ m }) => long.rows.every((row) => row.m !== m));
  return [...long.rows, ...others].sort((a, b) => a.m - b.m);
}

/** The best m under a cost, and the efficiency of any other m relative to it. */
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
  runs: NoisyRuns,
  m: number | readonly number[],
): Figure {
  const chosen = valuesOfM(m, MOST_M);
  const mixing = essPerIteration(longest(runs));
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
  const rates = acceptanceRates(longest(runs)).map((rate) => ({ ...rate, hollow: false }));
  const perIteration = mixing.map((point) => scaled(point, 1000));
  const perSample = mixing.map((point) => scaled(point, 1000 / point.m));
  const doubted = mixing.some(({ hollow }) => hollow);
  const caveat = doubted ? " A hollow point is a run with a warning." : "";
  return figure({
    name: "noisy",
    caption: "With σ = 1, more samples give a better chain (first two plots), but not by enough " +
      "to pay for them (third plot). Points are the longest stored run at each m, with 90% intervals. " +
      "A diamond marks the prediction at the chosen m." + caveat,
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

function largestGap(ratios: number[]): string {
  return formatPercent(maximum(ratios.map((ratio) => Math.abs(ratio - 1))));
}

/** How near every stored run comes to the prediction, and what ESS* does in the runs. */
export function noisyReading({ at, variance }: Prediction, runs: NoisyRuns): Text {
  const mixing = essPerIteration(longest(runs));
  const rates = acceptanceRates(longest(runs));
  const rateGap = largestGap(rates.map(({ m, value }) => value / at(m).acceptance));
  const essGap = largestGap(mixing.map(({ m, value }) => value * at(m).inefficiency));
  const noise = twoDigits(variance);
  const overFirst = (m: number): Interval => ratioOf(interpolate(mixing, m), mixing[0]);
  const gain = formatInterval(overFirst(10), 2);
  const [two, ten] = [2, 10].map((m) => formatShare(scaled(overFirst(m), 1 / m)));
  return text(
    `One estimate now has a relative variance of ${noise}. The runs agree with the prediction to ` +
      `within ${rateGap} in their acceptance rates, and to within ${essGap} in their ESS.`,
    `In the runs, ten samples give ${gain} times the ESS per iteration that one sample ` +
      `gives, but they cost ten times as much. Relative to m = 1, ESS* is ${two} at m = 2, and ` +
      `${ten} at m = 10.`,
  );
}

/** The best m when each iteration also costs as much as `startup` samples. */
export function startupReading(prediction: Prediction, startup: number): Text {
  if (!(startup >= 0 && startup <= MOST_STARTUP)) {
    throw new InputError(`startup is ${startup}; use a number from 0 to 1,000.`);
  }
  const { m, share } = predictedBest(prediction, { startup, perSample: 1 });
  const cost = twoDigits(startup);
  const atOne = formatPercent(share(1));
  return text(
    `When the start-up takes as long as ${cost} samples, the predicted ESS per second is ` +
      `greatest at m = ${m}, and m = 1 reaches ${atOne} of that.`,
  );
}
