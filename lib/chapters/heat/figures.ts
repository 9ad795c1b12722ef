// The paper's Table 1, beside ours.
import {
  acceptanceRates,
  essStar,
  type Interval,
  type Point,
  scaled,
  type SummaryRow,
} from "../../diagnostics/summary.ts";
import { type Table, table } from "../../view/figure.ts";
import { formatInterval, formatNumber } from "../../view/format.ts";
import { TABLE_1 } from "../common/paper.ts";
import { judged, type JudgedPoint } from "../common/runs.ts";

/** ESS* × 1000, the unit of Table 1. */
export function perThousand(rows: readonly SummaryRow[]): JudgedPoint[] {
  return judged(essStar(rows), rows).map((point) => scaled(point, 1000));
}

export function relativeWidth({ low, high }: Interval): number {
  return 2 * (high - low) / (high + low);
}

function entry(point: JudgedPoint): string {
  return point.hollow ? "not measured: run longer" : formatInterval(point);
}

function printed({ low, high }: Point): string {
  return `(${low}, ${high})`;
}

export function tableOne(rows: readonly SummaryRow[]): Table {
  const rates = acceptanceRates(rows);
  const ours = perThousand(rows);
  const lines = ours.map((point, i) => ({
    m: String(point.m),
    "The paper": printed(TABLE_1[point.m - 1]),
    Ours: entry(point),
    "Our first ÷ m": formatNumber(ours[0].value / point.m),
    Acceptance: formatNumber(rates[i].value),
  }));
  const margin = formatNumber(Math.max(...rates.map(({ value, high }) => high - value)), 1);
  return table(
    "The paper's Table 1 beside ours. Each entry is ESS* × 1000, with its 90% interval. We " +
      "fitted our entry at m = 1 to the paper's. The fourth column divides that entry by m, which " +
      `is what to expect if extra samples do not help. Acceptance rates are accurate to ±${margin}.`,
    lines,
  );
}
