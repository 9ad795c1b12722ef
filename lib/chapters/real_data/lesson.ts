// The paper's lesson on Seeds: averaging whole estimates, against averaging for each plate.
import { quantilesOf } from "../../diagnostics/posterior.ts";
import { perIteration, type SummaryRow, typical } from "../../diagnostics/summary.ts";
import { best, range } from "../../numeric/arrays.ts";
import {
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Table,
  table,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import { marked } from "../../view/layers.ts";
import { isUntrusted } from "../../diagnostics/notes.ts";
import { twoDigits } from "../common/wording.ts";
import { CENTRE, predictions, relativeVariances, secondMoment } from "./noise.ts";
import { pointsOf, type Runs } from "./runs.ts";

const MS = [1, 2, 3, 4, 6, 8, 11, 16, 23, 32, 64, 128, 256, 512, 1000];
const NAMES = { whole: "whole estimates averaged", byPlate: "each plate averaged" };
const METHODS = ["whole", "byPlate"] as const;
const COLOURS = { whole: "red", byPlate: "blue" } as const;
/** The noise is computed at so many of a fit's draws. */
const NOISE_POINTS = 200;

export function noiseReading(fit: readonly SummaryRow[]): Text {
  const variances = relativeVariances(CENTRE);
  const points = pointsOf(fit);
  const stride = Math.ceil(points.length / NOISE_POINTS);
  const sample = points.filter((_, k) => k % stride === 0);
  const moments = sample.map((x) => secondMoment(relativeVariances(x), 1));
  const [low, high] = quantilesOf(moments, [0.25, 0.75]).map(twoDigits);
  const [middle, largest] = quantilesOf(variances, [0.5, 1]).map(twoDigits);
  const whole = twoDigits(secondMoment(variances, 1));
  return text(
    `At the posterior mean, the median plate has C = ${middle} and the noisiest has ${largest}. ` +
      `Yet a whole estimate has E W² = ${whole}. The noise varies greatly over the posterior: ` +
      `the middle half of ${sample.length} draws runs from about ${low} to ${high}.`,
  );
}

export function efficiencyFigure(m: number | readonly number[]): Figure {
  const predicted = predictions();
  const curves = METHODS.map((method) => {
    const data = MS.map((x) => ({ x, y: predicted[method](x) }));
    return layer("line", NAMES[method], COLOURS[method], data, { dashed: method === "whole" });
  });
  const chosen = [m].flat().flatMap((each) =>
    METHODS.map((method) => ({ m: each, value: predicted[method](each) }))
  );
  return figure({
    name: "efficiency",
    caption:
      "The predicted efficiency on Seeds, 1/{m(τ + 1)}, of two ways to spend m samples for each plate.",
    alt:
      "The two curves start together. That of whole estimates never rises; the other climbs steeply to a peak, and then falls.",
    plots: [{
      x: M_AXIS,
      y: { label: "Efficiency", log: true },
      layers: [...curves, marked(chosen)],
    }],
  });
}

export function efficiencyReading(): Text {
  const { whole, byPlate } = predictions();
  const peak = best(range(1, 32), byPlate);
  const [second, most, kept] = [byPlate(2), byPlate(peak), whole(peak)].map((value) =>
    value / whole(1)
  );
  const [doubling, gain] = [second, most].map(twoDigits);
  const share = formatPercent(kept);
  return text(
    `A second sample for each plate doubles the cost, and yet multiplies the efficiency by ${doubling}. ` +
      `The peak is at m = ${peak}, with ${gain} times the efficiency of m = 1. ` +
      `An average of ${peak} whole estimates has ${share} of the efficiency of m = 1.`,
  );
}

export function runsTable(runs: Runs): Table {
  const lines = METHODS.flatMap((method) => {
    const coefficients = runs[method].filter((row) => row.quantity.startsWith("a"));
    return typical(coefficients, perIteration).map(({ m, value, low, high }) => {
      const own = coefficients.filter((row) => row.m === m);
      const [time, longest, shortest] = [value, low, high].map((rate) => twoDigits(1 / rate));
      return {
        estimator: NAMES[method],
        m: formatNumber(m),
        iterations: formatNumber(own[0].iterations),
        "predicted τ": twoDigits(1 / (m * predictions()[method](m)) - 1),
        "the run's τ": Number.isNaN(value) ? "too few moves" : `${time} (${shortest}, ${longest})`,
        warning: own.some(isUntrusted) ? "yes" : "no",
      };
    });
  });
  return table(
    "Autocorrelation times. A run's is the geometric mean over the four coefficients, with a 90% interval.",
    lines,
  );
}
