// The views of one model's chain and variance, which the panel brings to life.
import { maximum } from "../../numeric/arrays.ts";
import {
  againstM,
  type Datum,
  type Figure,
  figure,
  layer,
  level,
  M_AXIS,
  type Plot,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import { marked } from "../../view/layers.ts";
import type { Band, Trace } from "./experiments.ts";

/** Only the points at which a step plot turns. */
function corners(values: readonly number[], first: number): Datum[] {
  const points = values.map((y, i) => ({ x: first + i, y }));
  return points.filter(({ y }, i) => y !== values[i - 1] || i === values.length - 1);
}

function tracePlots({ m, visits, first }: Trace, largestNoise: number): Plot[] {
  const xs = corners(visits.map(({ value }) => value), first);
  const ws = corners(visits.map(({ noise }) => noise), first);
  return [{
    title: `The chain at m = ${m}`,
    x: { label: "Iteration" },
    y: { label: "x", include: [1, 5], ticks: [1, 3, 5] },
    layers: [layer("step", "x", "blue", xs, { unlisted: true })],
  }, {
    title: "The noise that it holds",
    x: { label: "Iteration" },
    y: { label: "Average of W", include: [0, 1, largestNoise] },
    layers: [
      { ...level("no error", 1), unlisted: true },
      layer("step", "noise", "red", ws, { unlisted: true }),
    ],
  }];
}

export function traceFigure(traces: readonly Trace[]): Figure {
  const largestNoise = maximum(traces.flatMap(({ visits }) => visits.map(({ noise }) => noise)));
  return figure({
    name: "trace",
    caption: "Runs on the five states. The further the noise is above 1 (dashed), the fewer " +
      "proposals can match it, and the longer x sticks. Averaging brings that noise down.",
    alt: "The state of the chain and its noise, against the iteration.",
    columns: 2,
    height: 180,
    plots: traces.flatMap((trace) => tracePlots(trace, largestNoise)),
  });
}

export function bandFigure({ noiseFree, curve, chosen }: Band): Figure {
  const variances = (rows: Band["curve"]): { m: number; value: number }[] =>
    rows.map(({ m, asymptoticVariance }) => ({ m, value: asymptoticVariance }));
  const allowed = curve.map(({ m, floor }) => ({
    x: m,
    y: NaN,
    low: Math.max(noiseFree, floor),
    high: curve[0].asymptoticVariance,
  }));
  const floors = curve.map(({ m, floor }) => ({ m, value: floor }));
  const binding = floors.filter(({ value }) => value > noiseFree / 2);
  return figure({
    name: "band",
    caption:
      "The exact variance of the five-state chain. Given its value at m = 1, it must lie in " +
      "the shaded region: no higher than that value, and no lower than either Theorem 1's " +
      "bound or the variance with no noise.",
    alt: "The exact asymptotic variance falls with m and stays above the lower bound of Theorem 1.",
    plots: [{
      x: M_AXIS,
      y: { label: "Asymptotic variance V", log: true },
      layers: [
        layer("band", "allowed by the three bounds", "blue", allowed),
        layer("line", "Theorem 1", "red", againstM(binding), { dashed: true }),
        level("no noise, m = ∞", noiseFree),
        layer("curve", "exact", "blue", againstM(variances(curve))),
        marked(variances(chosen)),
      ],
    }],
  });
}

function reading({ m, asymptoticVariance, floor }: Band["curve"][number], band: Band): string {
  const variance = formatNumber(asymptoticVariance);
  const noiseFree = formatNumber(band.noiseFree);
  if (m === 1) {
    return `At m = 1, V is ${variance}. With no noise it would be ${noiseFree}.`;
  }
  const least = formatNumber(floor);
  const limit = floor > band.noiseFree
    ? `Theorem 1 allows no less than ${least}`
    : `no m can take it below the noise-free ${noiseFree}`;
  const cut = band.curve[0].asymptoticVariance / asymptoticVariance;
  const factor = formatNumber(cut);
  const efficiency = formatPercent(cut / m);
  const single = formatNumber(band.curve[0].asymptoticVariance);
  return `V falls from ${single} at m = 1 to ${variance} at m = ${m}, and ${limit}. So V is ` +
    `${factor} times smaller, for ${m} times the work. That makes the sampler ${efficiency} as ` +
    "efficient as with one estimate.";
}

/** A sentence for each chosen m. */
export function bandReading(band: Band): Text {
  return text(...band.chosen.map((row) => reading(row, band)));
}
