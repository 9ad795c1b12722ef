import type { Advice } from "../advice/advise.ts";
import { interpolate } from "../advice/efficiency.ts";
import {
  againstM,
  type Figure,
  figure,
  layer,
  level,
  M_AXIS,
  type Table,
  table,
  type Text,
  text,
  yours,
} from "./figure.ts";
import { formatInterval, formatNumber, formatPercent } from "./format.ts";

export function adviceText({ m, range, gain, varianceRule, pilot, cost, warnings }: Advice): Text {
  const rule = varianceRule
    ? `The variance-1 rule would take m = ${formatNumber(varianceRule.m)}, and reach ${
      formatPercent(varianceRule.efficiency)
    } of the best efficiency.`
    : "The variance-1 rule would not be met by any m searched.";
  const tail = pilot.paretoShape === null
    ? "too few distinct values for a Pareto shape"
    : `Pareto shape ${pilot.paretoShape.toFixed(2).replace("-", "−")}`;
  return text(
    `Use m = ${formatNumber(m)}. ${
      range[0] < range[1]
        ? `Any m from ${formatNumber(range[0])} to ${formatNumber(range[1])} is`
        : "No other m is"
    } within 10% of the best${
      cost.cores > 1 ? `, among multiples of the ${cost.cores} cores` : ""
    }.`,
    m === 1
      ? "Averaging gains nothing over m = 1."
      : `Predicted gain over m = 1, with a 90% interval: ${formatInterval(gain)} times.`,
    rule,
    `Pilot: ${formatNumber(pilot.size)} estimates, effective size ${
      formatNumber(Math.round(pilot.effectiveSize))
    }, ${tail}. Cost ratio c₀/c₁: ${formatNumber(cost.startup / cost.perSample)}.`,
    ...warnings.map((warning) => `Warning: ${warning}`),
  );
}

/** About a dozen points of the curve, the advised m among them. */
export function adviceTable({ m, curve }: Advice): Table {
  const stride = Math.ceil(curve.length / 12);
  return table(
    "Predicted efficiency, as a fraction of the best (90% interval):",
    curve.filter((point, i) => i % stride === 0 || point.m === m).map((point) => ({
      m: String(point.m),
      efficiency: formatInterval(point, 2),
    })),
  );
}

export function adviceFigure({ m, curve, varianceRule }: Advice, readerM?: number): Figure {
  return figure({
    name: "advice",
    caption:
      "Predicted efficiency as a fraction of the best, with a 90% bootstrap band for the pilot's sampling error.",
    alt: `Predicted efficiency against m, highest at m = ${m}.`,
    plots: [{
      x: M_AXIS,
      y: { label: "Efficiency, relative to the best", include: [0, 1] },
      layers: [
        level("90% of the best", 0.9),
        layer("band", "90% interval", "blue", againstM(curve), { unlisted: true }),
        layer("line", "predicted", "blue", againstM(curve)),
        layer("points", `advised, m = ${m}`, "green", [{ x: m, y: 1 }], { symbol: "star" }),
        ...varianceRule
          ? [
            layer("points", `variance-1 rule, m = ${varianceRule.m}`, "red", [{
              x: varianceRule.m,
              y: varianceRule.efficiency,
            }], { symbol: "square" }),
          ]
          : [],
        ...readerM ? [yours({ m: readerM, value: interpolate(curve, readerM).value })] : [],
      ],
    }],
  });
}
