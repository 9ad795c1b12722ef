// A run's draws beside the exact posterior.
import { InputError, shown } from "../../check.ts";
import { summariseSeries } from "../../diagnostics/blocks.ts";
import { around } from "../../diagnostics/summary.ts";
import { range } from "../../numeric/arrays.ts";
import { type Layer, layer, type Plot, type Text, text } from "../../view/figure.ts";
import { formatNumber } from "../../view/format.ts";
import { bars } from "../../view/layers.ts";
import { checkNoise, HEAVIEST, likelihood, posterior, POSTERIOR_MEAN } from "./model.ts";

const BINS = 25;
const CURVE_POINTS = 80;
/** Fewer draws give no usable interval. */
const FEWEST_DRAWS = 1000;

export function posteriorCurve(noise: number): Layer {
  const { normaliser } = posterior(noise);
  const xs = range(0, CURVE_POINTS).map((i) => i * HEAVIEST / CURVE_POINTS);
  const points = xs.map((x) => ({ x, y: likelihood(x, noise) / normaliser }));
  return layer("line", "exact posterior", "ink", points);
}

export function histogramPlot(xs: readonly number[], noise: number): Plot {
  const width = HEAVIEST / BINS;
  const heights = Array(BINS).fill(0);
  for (const x of xs) {
    if (x >= 0 && x < HEAVIEST) heights[Math.floor(x / width)] += 1 / (xs.length * width);
  }
  const edges = range(0, BINS).map((i) => i * width);
  const count = formatNumber(xs.length);
  return {
    title: `All ${count} draws`,
    x: { label: "x" },
    y: { label: "Density", include: [0.32] },
    layers: [bars("draws", "blue", edges, heights, { unlisted: true }), posteriorCurve(noise)],
  };
}

function checkDraws(xs: readonly number[]): void {
  const bad = xs.findIndex((x) => !Number.isFinite(x));
  if (bad >= 0) {
    const given = shown(xs[bad]);
    throw new InputError(`A draw is ${given}; the sampler must record a number at each iteration.`);
  }
  if (xs.length < FEWEST_DRAWS) {
    throw new InputError(`There are ${xs.length} draws; run ${FEWEST_DRAWS} iterations or more.`);
  }
}

/** The draws' variance, about the known mean, beside the posterior's. */
export function spreadReading(xs: readonly number[], noise: number): Text {
  checkNoise(noise);
  checkDraws(xs);
  const { mean, mcse } = summariseSeries(xs.map((x) => (x - POSTERIOR_MEAN) ** 2));
  const { value, low, high } = around(mean, mcse);
  const [estimated, from, to] = [value, low, high].map((each) => formatNumber(each));
  const exact = formatNumber(posterior(noise).variance);
  return text(
    `The posterior's variance is ${exact}. The draws put it at ${estimated}, with a 90% interval ` +
      `from ${from} to ${to}.`,
  );
}
