// The views of one model's chain and variance, which the panel brings to life.
import {
  againstM,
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
import type { Band } from "./experiments.ts";

/** A stretch of a chain's path. */
export interface Trace {
  m: number;
  xs: readonly number[];
  /** The iteration of the first x. The default is 0. */
  first?: number;
}

function tracePlot({ m, xs, first = 0 }: Trace): Plot {
  const points = xs.map((y, i) => ({ x: first + i, y }));
  const corners = points.filter(({ y }, i) => y !== xs[i - 1] || i === xs.length - 1);
  return {
    title: `m = ${m}`,
    x: { label: "Iteration" },
    y: { label: "x", include: [1, 5], ticks: [1, 3, 5] },
    layers: [layer("step", "x", "blue", corners, { unlisted: true })],
  };
}

function tracesFigure(name: string, caption: string, traces: readonly Trace[]): Figure {
  const listed = traces.map(({ m }) => m).join(", ");
  const alt = `The state of the chain against the iteration, at m = ${listed}.`;
  return figure({ name, caption, alt, columns: 1, height: 170, plots: traces.map(tracePlot) });
}

export function stickingFigure(trace: Trace): Figure {
  const caption = "The chain on five states. A long flat stretch is a run of rejections, " +
    "which follows an estimate that came out too high.";
  return tracesFigure("sticking", caption, [trace]);
}

export function traceFigure(traces: readonly Trace[]): Figure {
  const caption = "A run of the same sampler. The longer it sticks, the larger V is.";
  return tracesFigure("trace", caption, traces);
}

export function bandFigure({ noiseFree, curve, chosen }: Band): Figure {
  const variances = (rows: Band["curve"]): { m: number; value: number }[] =>
    rows.map(({ m, asymptoticVariance }) => ({ m, value: asymptoticVariance }));
  // Far below the noise-free variance the floor says nothing new, and would squash the rest.
  const allowed = curve.map(({ m, floor }) => ({
    x: m,
    y: NaN,
    low: Math.max(noiseFree / 3, floor),
    high: curve[0].asymptoticVariance,
  }));
  return figure({
    name: "band",
    caption: "The exact variance inside its band. The top is the ordering of Andrieu and Vihola. " +
      "The sloping floor is Theorem 1 with s = 1, drawn down to a third of the noise-free variance.",
    alt: "The exact asymptotic variance falls with m and stays above the lower bound of Theorem 1.",
    plots: [{
      x: M_AXIS,
      y: { label: "Asymptotic variance V", log: true },
      layers: [
        layer("band", "allowed by the two bounds", "blue", allowed),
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
    return `At m = 1, V is ${variance}. Both bounds start here; with no noise V would be ${noiseFree}.`;
  }
  const least = formatNumber(floor);
  const limit = floor > band.noiseFree
    ? `Theorem 1 allows no less than ${least}`
    : `no m can take it below the noise-free ${noiseFree}`;
  const cut = band.curve[0].asymptoticVariance / asymptoticVariance;
  const factor = formatNumber(cut);
  const efficiency = formatPercent(cut / m);
  return `At m = ${m}, V is ${variance}, and ${limit}. The work is ${m} times that at m = 1 and ` +
    `divides V by ${factor}, so the sampler is ${efficiency} as efficient.`;
}

/** A sentence for each chosen m. */
export function bandReading(band: Band): Text {
  return text(...band.chosen.map((row) => reading(row, band)));
}
