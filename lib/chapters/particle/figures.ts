import { peak } from "../../advice/efficiency.ts";
import { around, essStar, type Point, type SummaryRow } from "../../diagnostics/summary.ts";
import { averageEssStar, wholePathVariance } from "./experiments.ts";
import { factorVariances } from "../../models/state_space.ts";
import { mean, range, variance } from "../../numeric/arrays.ts";
import {
  againstM,
  type Datum,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Table,
  table,
  type Text,
  text,
  yours,
} from "../../view/figure.ts";
import { formatInterval, formatNumber } from "../../view/format.ts";

export function varianceFigure(
  T: number,
  C: number,
  simulated: Record<"average" | "filter", Point[]>,
  own: Point,
): Figure {
  const exact = (method: "average" | "filter"): { m: number; value: number }[] =>
    simulated[method].map(({ m }) => ({ m, value: factorVariances(T, C, m)[method] }));
  return figure({
    name: "variance",
    caption:
      `Relative variance with T = ${T} factors and C = ${C}. Lines are the exact formulae; points are simulated, with 90% intervals. Your m is the filter's.`,
    alt:
      "The average's relative variance falls as 1 over m. The filter's falls much faster at first, and stays below it.",
    plots: [{
      x: M_AXIS,
      y: { label: "Relative variance", log: true },
      layers: [
        layer("line", "average", "red", againstM(exact("average"))),
        layer("points", "average, simulated", "red", againstM(simulated.average), {
          symbol: "square",
        }),
        layer("line", "filter", "blue", againstM(exact("filter"))),
        layer("points", "filter, simulated", "blue", againstM(simulated.filter)),
        yours(own),
      ],
    }],
  });
}

export function seriesTable(T: number, C: number, ms: readonly number[]): Table {
  return table(
    `The filter's relative variance at T = ${T} and C = ${C}.`,
    ms.map((m) => {
      const { series, filter, average } = factorVariances(T, C, m);
      return {
        m: String(m),
        "The paper's sum": formatNumber(series, 8),
        "Closed form": formatNumber(filter, 8),
        "Average / filter": formatNumber(average / filter),
      };
    }),
  );
}

export function stuckTable(rows: readonly SummaryRow[]): Table {
  const formula = averageEssStar(rows.map(({ m }) => m));
  return table(
    `The average's chain for ${
      formatNumber(rows[0].iterations)
    } iterations. One path's weight has relative variance ${formatNumber(wholePathVariance())}.`,
    rows.map((row, i) => ({
      m: String(row.m),
      Acceptance: formatNumber(row.acceptance, 2),
      "ESS that the run reports": formatInterval({
        value: row.ess,
        low: row.ess_low,
        high: row.ess_high,
      }, 2),
      "The most that the formula allows": formatNumber(formula[i].high * row.m * row.iterations, 2),
    })),
  );
}

export function filterFigure(rows: readonly SummaryRow[], own: readonly SummaryRow[]): Figure {
  const filter = essStar(rows), short = rows.filter(({ note }) => note).map(({ m }) => m);
  return figure({
    name: "efficiency",
    caption:
      `ESS* on the linear-Gaussian model. The filter's is measured, with 90% intervals, and peaks at m = ${
        peak(filter).m
      }. The average's is not measured: its band comes from the perfect-proposal formula.` +
      (short.length
        ? ` At m = ${short.join(", ")} the filter sticks too, and its points are too high.`
        : ""),
    alt: "The filter's ESS* rises to a peak well above m = 1. The average's is flat and far lower.",
    plots: [{
      x: M_AXIS,
      y: { label: "ESS*", log: true },
      layers: [
        layer(
          "band",
          "average, by formula",
          "red",
          againstM(averageEssStar(filter.map(({ m }) => m))),
          { opacity: 0.4 },
        ),
        layer("curve", "filter, stored runs", "blue", againstM(filter)),
        ...essStar(own).map(yours),
      ],
    }],
  });
}

type Errors = Record<"average" | "filter", number[]>;

export function spreadFigure(errors: Errors): Figure {
  const all = [...errors.average, ...errors.filter],
    width = (Math.max(...all) - Math.min(...all)) / 60;
  const histogram = (values: number[]): Datum[] => {
    const bins = Map.groupBy(values, (value) => Math.floor(value / width)), keys = [...bins.keys()];
    return range(Math.min(...keys) - 1, Math.max(...keys) + 1).map((bin) => ({
      x: bin * width,
      y: (bins.get(bin)?.length ?? 0) / values.length / width,
    }));
  };
  return figure({
    name: "spread",
    caption:
      "Both estimators are unbiased, so W has mean 1. When log W is mostly far below 0, rare huge values make up the mean.",
    alt:
      "Histograms of the log of the estimate over the true likelihood, for the average and for the filter.",
    height: 260,
    plots: [{
      x: { label: "log W, the error in the log-likelihood", include: [0] },
      y: { label: "Density" },
      layers: [
        layer("step", "average", "red", histogram(errors.average), { dashed: true }),
        layer("step", "filter", "blue", histogram(errors.filter)),
      ],
    }],
  });
}

export function spreadText(errors: Errors): Text {
  const spread = (values: number[]): string => {
    const centre = mean(values), squares = values.map((value) => (value - centre) ** 2);
    return formatInterval(around(variance(values), Math.sqrt(variance(squares) / values.length)));
  };
  return text(
    `From ${formatNumber(errors.filter.length)} estimates each, with 90% intervals: var log W is ${
      spread(errors.average)
    } for the average and ${spread(errors.filter)} for the filter.`,
  );
}
