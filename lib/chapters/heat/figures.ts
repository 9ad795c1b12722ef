// The paper's Table 1, beside ours.
import {
  acceptanceRates,
  essStar,
  type Interval,
  type Point,
  scaled,
  type SummaryRow,
} from "../../diagnostics/summary.ts";
import {
  againstM,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Table,
  table,
} from "../../view/figure.ts";
import { formatInterval, formatNumber } from "../../view/format.ts";
import { marked } from "../../view/layers.ts";
import { TABLE_1 } from "../common/paper.ts";
import { judged, judgedData, type JudgedPoint, withoutDoubtfulBars } from "../common/runs.ts";
import type { ShortRun } from "../common/short_run.ts";
import { inWords } from "../common/wording.ts";
import type { Calibration } from "./experiments.ts";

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

export function calibrationTable(trials: readonly Calibration[]): Table {
  const target = printed(TABLE_1[0]);
  const rows = trials.map(({ sensorNoise, run }) => ({
    "Sensor noise": formatNumber(sensorNoise, 2),
    "ESS* × 1000 (90% interval)": entry(perThousand(run.rows)[0]),
  }));
  return table(`The sensor noise sets ESS* at m = 1, where the paper has ${target}.`, rows);
}

export function tableOne(rows: readonly SummaryRow[]): Table {
  const rates = acceptanceRates(rows);
  const ours = perThousand(rows);
  const lines = ours.map((point, i) => ({
    m: String(point.m),
    "The paper": printed(TABLE_1[point.m - 1]),
    "Our reconstruction": entry(point),
    "Our first, over m": formatNumber(ours[0].value / point.m),
    Acceptance: formatNumber(rates[i].value),
  }));
  const narrow = ours.filter((each) => relativeWidth(each) <= relativeWidth(TABLE_1[each.m - 1]));
  const margin = formatNumber(Math.max(...rates.map(({ value, high }) => high - value)), 1);
  return table(
    "The paper's Table 1 and ours: ESS* × 1000, with 90% intervals. Our first entry is fitted. " +
      `For their size, ${narrow.length} of our ${ours.length} intervals are as narrow as the ` +
      `paper's. The acceptance rates are good to ±${margin}.`,
    lines,
  );
}

export function tableOneFigure(stored: readonly SummaryRow[], runs: readonly ShortRun[]): Figure {
  const chosen = runs.flatMap(({ rows }) => perThousand(rows));
  const ours = perThousand(stored);
  const last = Math.max(...[...ours, ...chosen].map(({ m }) => m));
  const inProportion = (m: number) => ({ m, value: ours[0].value / m });
  const doubted = chosen.filter(({ hollow }) => hollow).map(({ m }) => m);
  const diamonds = chosen.map((point) => {
    return point.hollow ? { ...point, ...inProportion(point.m) } : point;
  });
  const listed = inWords(doubted);
  const caveat = doubted.length === 0
    ? ""
    : ` At m = ${listed} the run cannot measure its ESS, so a dashed diamond marks the line.`;
  return figure({
    name: "table-1",
    caption: "ESS* with 90% intervals. Along the dashed line, extra samples buy nothing. " +
      "A diamond is a short run." + caveat,
    alt: "ESS* falls in proportion to 1 over m, in our runs and in the paper's intervals.",
    plots: [{
      x: M_AXIS,
      y: { label: "ESS* × 1000", log: true },
      layers: [
        layer("band", "the paper's Table 1", "gold", againstM(TABLE_1), { opacity: 0.35 }),
        layer("line", "in proportion to 1/m", "grey", againstM([1, last].map(inProportion)), {
          dashed: true,
        }),
        layer("points", "our reconstruction", "blue", judgedData(ours)),
        marked(withoutDoubtfulBars(diamonds)),
      ],
    }],
  });
}
