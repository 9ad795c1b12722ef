// The runs with other samplers, each beside what theory predicts for it.
import { iterationCost } from "../../advice/cost.ts";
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
import { type Table, table } from "../../view/figure.ts";
import { formatInterval, formatNumber } from "../../view/format.ts";
import { measuredCost } from "../common/costs.ts";
import { judged, type JudgedPoint } from "../common/runs.ts";
import { twoDigits } from "../common/wording.ts";
import { efficiencyUnder } from "./curve.ts";
import type { Evidence } from "./evidence.ts";
import { independenceMixing } from "./independence.ts";

export interface Comparison {
  m: number;
  acceptance: Point;
  /** ESS for one iteration, as the geometric mean over the parameters. */
  mixing: JudgedPoint;
  predicted: Mixing;
}

/** The stored independence sampler's spread, as a multiple of the pilot's. */
const INDEPENDENCE_SCALE = 1.2;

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
export function scaleComparisons(evidence: Evidence): (Comparison & { lambda: number })[] {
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

function cellsOf({ acceptance, mixing, predicted }: Comparison): Record<string, string> {
  const reported = formatInterval(scaled(mixing, 1000), 2);
  return {
    Acceptance: formatInterval(acceptance, 2),
    "Acceptance, predicted": twoDigits(predicted.acceptance),
    ESS: mixing.hollow ? `† ${reported}` : reported,
    "ESS, predicted": twoDigits(1000 / predicted.inefficiency),
  };
}

export function scaleTable(evidence: Evidence): Table {
  return table(
    `Three scales of the walk, with 90% intervals. ESS is for 1,000 iterations, and ${DOUBT}`,
    scaleComparisons(evidence).map((each) => {
      return { m: String(each.m), λ: String(each.lambda), ...cellsOf(each) };
    }),
  );
}

export function independenceTable(evidence: Evidence): Table {
  const comparisons = independenceComparisons(evidence);
  const [{ m, mixing, predicted }] = comparisons;
  const excess = twoDigits(mixing.value * predicted.inefficiency);
  return table(
    `The independence sampler, with 90% intervals. ESS is for 1,000 iterations, and ${DOUBT} ` +
      `At m = ${m} the run reports ${excess} times what theory allows.`,
    comparisons.map((each) => ({ m: String(each.m), ...cellsOf(each) })),
  );
}

export function modeTable(rows: readonly SummaryRow[], { curve, cost }: Evidence): Table {
  const modeCost = measuredCost("gp-mode");
  const logit = efficiencyUnder(curve, cost);
  const rates = acceptanceRates(rows);
  const speeds = judged(typical(rows, perIteration), rows).map((point) => {
    return scaled(point, 1 / iterationCost(modeCost, point.m));
  });
  const dearer = twoDigits(modeCost.startup / cost.startup);
  const speed = twoDigits(logit.atBest);
  const doubt = speeds.some(({ hollow }) => hollow) ? ` ${DOUBT}` : "";
  return table(
    `The mode proposal, with 90% intervals. Its start-up costs ${dearer} times the logit ` +
      `proposal's, whose best is a predicted ${speed} effective samples a second.${doubt}`,
    speeds.map((point, i) => ({
      m: String(point.m),
      Acceptance: formatInterval(rates[i]),
      "ESS per second": (point.hollow ? "† " : "") + formatInterval(point, 2),
      "Times the logit's best": formatNumber(point.value / logit.atBest, 2),
    })),
  );
}
