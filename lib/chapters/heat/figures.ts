import {
  acceptanceRates,
  essStar,
  type Interval,
  type Point,
  scaled,
  type SummaryRow,
  Z90,
} from "../../diagnostics/summary.ts";
import { TABLE_1 } from "../common/paper.ts";
import { basisAt, SENSORS } from "../../models/heat/solver.ts";
import type { HeatProblem } from "../../models/heat/study.ts";
import { dot, range } from "../../numeric/arrays.ts";
import {
  againstM,
  type Datum,
  type Figure,
  figure,
  type Layer,
  layer,
  level,
  M_AXIS,
  type Plot,
  type Table,
  table,
  yours,
} from "../../view/figure.ts";
import { formatInterval, formatNumber, formatPercent, yesOrNo } from "../../view/format.ts";

const GRID = range(0, 80).map((j) => j / 80);

export function perThousand(rows: readonly SummaryRow[]): Point[] {
  return essStar(rows).map((point) => scaled(point, 1000));
}

export function relativeWidth({ low, high }: Interval): number {
  return 2 * (high - low) / (high + low);
}

export function overlap(a: Interval, b: Interval): boolean {
  return a.low <= b.high && b.low <= a.high;
}

function truthLayer({ truth }: HeatProblem): Layer {
  return layer(
    "line",
    "true u(0, x)",
    "grey",
    GRID.map((x) => ({ x, y: dot(basisAt(x), truth) })),
    { dashed: true },
  );
}

export function forwardFigure(problem: HeatProblem, final: ArrayLike<number>): Figure {
  return figure({
    name: "forward",
    caption:
      "The initial field, one draw of the field at time T, and the nine readings. Diffusion has erased the finer modes.",
    alt:
      "A wavy initial temperature field, the smoother final field, and nine noisy readings around it.",
    height: 280,
    plots: [{
      x: { label: "x" },
      y: { label: "Temperature" },
      layers: [
        truthLayer(problem),
        layer(
          "line",
          "u(T, x)",
          "blue",
          Array.from(final, (y, j) => ({ x: j / (final.length - 1), y })),
        ),
        layer("points", "readings", "red", SENSORS.map((x, i) => ({ x, y: problem.y[i] }))),
      ],
    }],
  });
}

export function posteriorPlot(problem: HeatProblem, own: readonly SummaryRow[]): Plot {
  const spread = (x: number, { mean, sd }: { mean: number; sd: number }): Datum => ({
    x,
    y: mean,
    low: mean - Z90 * sd,
    high: mean + Z90 * sd,
  });
  const exact = GRID.map((x) => spread(x, problem.exact.fieldAt(x))),
    sampled = own.map((row, i) => spread(SENSORS[i], row));
  return {
    x: { label: "x" },
    y: { label: "u(0, x)" },
    layers: [
      layer("band", "exact", "blue", exact),
      layer("line", "exact", "blue", exact),
      ...(["low", "high"] as const).map((end) =>
        layer("line", `sampled, ${end} end`, "red", sampled.map((d) => ({ x: d.x, y: d[end]! })), {
          opacity: 0.6,
          unlisted: true,
        })
      ),
      truthLayer(problem),
      layer("points", `sampled, m = ${own[0].m}`, "red", sampled),
    ],
  };
}

export function posteriorFigure(problem: HeatProblem, own: readonly SummaryRow[]): Figure {
  const gaps = own.map(({ mean, mcse }, i) =>
    Math.abs(mean - problem.exact.fieldAt(SENSORS[i]).mean) / mcse
  );
  return figure({
    name: "posterior",
    caption:
      `The posterior mean and central 90% range, exact and from your run. The largest gap between the means is ${
        formatNumber(Math.max(...gaps), 2)
      } Monte Carlo standard errors.`,
    alt:
      "The sampled posterior means and ranges at nine points lie along the exact posterior band.",
    plots: [posteriorPlot(problem, own)],
  });
}

export function tableOne(rows: readonly SummaryRow[]): Table {
  const rates = acceptanceRates(rows);
  return table(
    "Table 1: ESS* × 1000 with 90% intervals. Our row for m = 1 is fitted, by the choice of sensor noise.",
    perThousand(rows).map((ours, i) => {
      const paper = TABLE_1[ours.m - 1];
      return {
        m: String(ours.m),
        "The paper's": `(${paper.low}, ${paper.high})`,
        Ours: formatInterval(ours),
        Overlap: yesOrNo(overlap(ours, paper)),
        "Paper's width": formatPercent(relativeWidth(paper)),
        "Our width": formatPercent(relativeWidth(ours)),
        Acceptance: formatNumber(rates[i].value),
      };
    }),
  );
}

export function tableOnePlot(curves: Layer[], own: readonly SummaryRow[]): Plot {
  return {
    x: M_AXIS,
    y: { label: "ESS* × 1000", log: true },
    layers: [
      layer("band", "the paper's Table 1", "gold", againstM(TABLE_1), { opacity: 0.35 }),
      ...curves,
      ...perThousand(own).map(yours),
    ],
  };
}

export function tableOneFigure(rows: readonly SummaryRow[], own: readonly SummaryRow[]): Figure {
  return figure({
    name: "table-1",
    caption:
      "The paper's intervals and ours, all at 90%. A slope of −1 means that extra samples bought nothing.",
    alt: "ESS* falls in proportion to 1 over m, in our runs and in the paper's intervals.",
    plots: [
      tableOnePlot([layer("curve", "stored runs", "blue", againstM(perThousand(rows)))], own),
    ],
  });
}

export function noisyFigure(
  noisy: readonly SummaryRow[],
  ideal: readonly SummaryRow[],
  own: readonly SummaryRow[],
): Figure {
  const plot = (
    label: string,
    measure: (rows: readonly SummaryRow[]) => Point[],
    limit: boolean,
  ): Plot => ({
    x: M_AXIS,
    y: { label, log: true },
    layers: [
      ...limit ? [level("no noise, m = ∞", measure(ideal)[0].value)] : [],
      layer("curve", "stored runs", "blue", againstM(measure(noisy))),
      ...measure(own).map(yours),
    ],
  });
  return figure({
    name: "noisy",
    caption: "With σ = 1, and 90% intervals. The dashed line is a run with the exact likelihood.",
    alt:
      "As m grows the acceptance rate and the ESS per iteration climb towards the noise-free chain's, while ESS* falls.",
    plots: [
      plot("Acceptance rate", acceptanceRates, true),
      plot(
        "ESS per 1000 iterations",
        (rows) => perThousand(rows).map((point) => scaled(point, point.m)),
        true,
      ),
      plot("ESS* × 1000", perThousand, false),
    ],
  });
}

export function calibrationTable(trials: { sensorNoise: number; rows: SummaryRow[] }[]): Table {
  return table(
    `ESS* × 1000 at m = 1. The paper's interval is (${TABLE_1[0].low}, ${TABLE_1[0].high}).`,
    trials.map(({ sensorNoise, rows }) => ({
      "Sensor noise": formatNumber(sensorNoise, 2),
      "ESS* × 1000 (90% interval)": formatInterval(perThousand(rows)[0]),
    })),
  );
}
