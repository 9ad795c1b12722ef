import { peak, underCost } from "../../advice/efficiency.ts";
import { perIteration, slowest, type SummaryRow } from "../../diagnostics/summary.ts";
import { costOf, mixingOf } from "../gp/experiments.ts";
import { againstM, type Figure, figure, layer, M_AXIS } from "../../view/figure.ts";
import { formatNumber } from "../../view/format.ts";

export function answerFigure(
  heat: readonly SummaryRow[],
  noisyHeat: readonly SummaryRow[],
  gp: readonly SummaryRow[],
): Figure {
  const proportional = { startup: 0, perSample: 1 }, cost = costOf(gp);
  const [quiet, noisy] = [heat, noisyHeat].map((rows) =>
    underCost(slowest(rows, perIteration), proportional)
  );
  const timed = underCost(mixingOf(gp), cost),
    y = { label: "Efficiency, relative to the best", include: [0, 1] };
  return figure({
    name: "answer",
    caption:
      `Effective samples for a fixed budget, with 90% intervals. When cost is proportional to m, the best m is ${
        peak(quiet).m
      } with little noise and ${peak(noisy).m} with much. ` +
      `With a start-up cost worth ${
        formatNumber(Math.round(cost.startup / cost.perSample))
      } samples, it is ${peak(timed).m}.`,
    alt:
      "Two plots of efficiency against m. With proportional cost it falls from the start. With a start-up cost it peaks at a larger m.",
    height: 320,
    plots: [
      {
        title: "Cost proportional to m",
        x: M_AXIS,
        y,
        layers: [
          layer("curve", "heat equation", "blue", againstM(quiet)),
          layer("curve", "noisy heat equation", "green", againstM(noisy), { symbol: "triangle" }),
        ],
      },
      {
        title: "A start-up cost as well",
        x: M_AXIS,
        y,
        layers: [layer("curve", "Gaussian process", "red", againstM(timed), { symbol: "square" })],
      },
    ],
  });
}
