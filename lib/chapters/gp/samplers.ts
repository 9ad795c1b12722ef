// The runs with other samplers, each beside what theory predicts for it.
import { type Cost, iterationCost } from "../../advice/cost.ts";
import { lawOfMean } from "../../advice/noise_law.ts";
import type { Mixing } from "../../advice/solve.ts";
import {
  acceptanceRates,
  perIteration,
  type Point,
  scaled,
  type SummaryRow,
  typical,
} from "../../diagnostics/summary.ts";
import { LAMBDA } from "../../models/gp/pilot.ts";
import { INDEPENDENCE_SCALE } from "../../models/gp/study.ts";
import { type Table, table } from "../../view/figure.ts";
import { formatInterval } from "../../view/format.ts";
import { judged, type JudgedPoint } from "../common/runs.ts";
import { rangeOf, span, twoDigits } from "../common/wording.ts";
import { efficiencyUnder, underOtherNoise } from "./curve.ts";
import type { Evidence } from "./evidence.ts";
import { independenceMixing } from "./independence.ts";

export interface Comparison {
  m: number;
  acceptance: Point;
  /** ESS for one iteration, as the geometric mean over the parameters. */
  mixing: JudgedPoint;
  predicted: Mixing;
}

export interface ScaleComparison extends Comparison {
  lambda: number;
}

/** A run is doubted if it has a note, or if its whole interval lies above the predicted ESS. */
function compare(rows: readonly SummaryRow[], predict: (m: number) => Mixing): Comparison[] {
  const rates = acceptanceRates(rows);
  return typical(rows, perIteration).map((point, i) => {
    const predicted = predict(point.m);
    const [mixing] = judged([point], rows, ({ low }) => low * predicted.inefficiency > 1);
    return { m: point.m, acceptance: rates[i], mixing, predicted };
  });
}

export function independenceComparisons({ independence, law }: Evidence): Comparison[] {
  return compare(independence, (m) => independenceMixing(lawOfMean(law, m), INDEPENDENCE_SCALE));
}

/** The runs at every scale, the paper's included, at the values of m that all of them share. */
export function scaleComparisons(evidence: Evidence): ScaleComparison[] {
  const { rows, rescaled, scales } = evidence;
  const shared = rows.filter(({ m }) => rescaled[0].rows.some((row) => row.m === m));
  const sweeps = [...rescaled, { lambda: LAMBDA, rows: shared }];
  const all = sweeps.flatMap(({ lambda, rows }) => {
    const predict = (m: number): Mixing => {
      return scales.find((row) => row.m === m && row.lambda === lambda)!;
    };
    return compare(rows, predict).map((comparison) => ({ ...comparison, lambda }));
  });
  return all.sort((a, b) => a.m - b.m || a.lambda - b.lambda);
}

const DOUBT = "† marks an ESS that is not to be trusted.";

/** A doubted ESS has no interval, since that is no more to be trusted than its value. */
function essCell(ess: JudgedPoint): string {
  return ess.hollow ? twoDigits(ess.value) + " †" : formatInterval(ess, 2);
}

function cellsOf({ acceptance, mixing, predicted }: Comparison): Record<string, string> {
  return {
    Acceptance: formatInterval(acceptance),
    "Acceptance, predicted": twoDigits(predicted.acceptance),
    ESS: essCell(scaled(mixing, 1000)),
    "ESS, predicted": twoDigits(1000 / predicted.inefficiency),
  };
}

export function scaleTable(comparisons: readonly ScaleComparison[]): Table {
  return table(
    `Three scales of the walk, with 90% intervals. ESS is for 1,000 iterations, and ${DOUBT}`,
    comparisons.map((each) => {
      return { m: String(each.m), λ: String(each.lambda), ...cellsOf(each) };
    }),
  );
}

export function independenceTable(comparisons: readonly Comparison[]): Table {
  const [{ m, mixing, predicted }] = comparisons;
  const excess = twoDigits(mixing.value * predicted.inefficiency);
  return table(
    `The independence sampler, with 90% intervals. ESS is for 1,000 iterations, and ${DOUBT} ` +
      `At m = ${m} the run reports ${excess} times what theory allows.`,
    comparisons.map((each) => ({ m: String(each.m), ...cellsOf(each) })),
  );
}

export interface ModeRun {
  m: number;
  acceptance: Point;
  essPerSecond: JudgedPoint;
}

/** Runs timed by a measured cost. */
export function speedsOf(rows: readonly SummaryRow[], cost: Cost): ModeRun[] {
  const rates = acceptanceRates(rows);
  return judged(typical(rows, perIteration), rows).map((point, i) => ({
    m: point.m,
    acceptance: rates[i],
    essPerSecond: scaled(point, 1 / iterationCost(cost, point.m)),
  }));
}

export function modeTable(runs: readonly ModeRun[], { curve, cost }: Evidence): Table {
  const logit = twoDigits(efficiencyUnder(curve, cost).atBest);
  const elsewhere = span(rangeOf(underOtherNoise(curve, cost).map(({ atBest }) => atBest)));
  const doubt = runs.some(({ essPerSecond }) => essPerSecond.hollow) ? ` ${DOUBT}` : "";
  return table(
    "The mode proposal, with 90% intervals. The logit proposal, at its best m, gives a " +
      `predicted ESS per second of ${logit}, or ${elsewhere} under the heaviest and lightest ` +
      `noise that we found.${doubt}`,
    runs.map(({ m, acceptance, essPerSecond }) => ({
      m: String(m),
      Acceptance: formatInterval(acceptance, 2),
      "ESS per second": essCell(essPerSecond),
    })),
  );
}
