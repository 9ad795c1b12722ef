import { type ExactAnalysis, theoremBound } from "../../exact/analysis.ts";
import { withoutNoise } from "../../exact/model.ts";
import {
  analyse,
  leastEigenvalue,
  theoremRatio,
  type Trial,
  type Truncation,
  TRUNCATION_M,
} from "../common/finite.ts";
import type { Example } from "../../models/finite.ts";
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
  type Table,
  table,
  type Text,
  text,
  yours,
} from "../../view/figure.ts";
import { formatNumber, yesOrNo } from "../../view/format.ts";

export function tracePlot(title: string, values: readonly number[], first: number = 0): Plot {
  const steps = values.map((y, i) => ({ x: first + i, y })).filter(({ y }, i) =>
    y !== values[i - 1] || i === values.length - 1
  );
  return {
    title,
    x: { label: "Iteration" },
    y: { label: "x", include: [1, 5], ticks: [1, 3, 5] },
    layers: [layer("step", "x", "blue", steps, { unlisted: true })],
  };
}

export function traceFigure(traces: { m: number; xs: number[] }[]): Figure {
  return figure({
    name: "trace",
    caption:
      "The chain on five states. A flat stretch is a run of rejections, which follows an estimate that came out too high.",
    alt: `Traces of the chain at ${
      traces.map(({ m }) => `m = ${m}`).join(" and ")
    }. With one estimate it stays put for long stretches.`,
    columns: 1,
    height: 170,
    plots: traces.map(({ m, xs }) => tracePlot(`m = ${m}`, xs)),
  });
}

function bandPlot(
  { model, phi }: Example,
  curve: readonly ExactAnalysis[],
  own: ExactAnalysis,
): Plot {
  const ideal = analyse({ model: withoutNoise(model), phi }, 1).asymptoticVariance, [first] = curve;
  // Far below the noise-free variance the bound says nothing new, and would squash the rest.
  const band = curve.map(({ m }) => ({
    x: m,
    y: NaN,
    low: Math.max(ideal / 3, theoremBound(first, m)),
    high: first.asymptoticVariance,
  }));
  return {
    x: M_AXIS,
    y: { label: "Asymptotic variance V", log: true },
    layers: [
      layer("band", "allowed by the two bounds", "blue", band),
      level("no noise, m = ∞", ideal),
      layer(
        "curve",
        "exact",
        "blue",
        curve.map(({ m, asymptoticVariance }) => ({ x: m, y: asymptoticVariance })),
      ),
      yours({ m: own.m, value: own.asymptoticVariance }),
    ],
  };
}

export function bandFigure(
  example: Example,
  curve: readonly ExactAnalysis[],
  own: ExactAnalysis,
): Figure {
  return figure({
    name: "band",
    caption:
      "The exact variance inside its band. The top is the ordering of Andrieu and Vihola; the sloping floor is Theorem 1 with s = 1, cut off at a third of the noise-free variance.",
    alt: "The exact asymptotic variance falls with m and stays above the lower bound of Theorem 1.",
    plots: [bandPlot(example, curve, own)],
  });
}

export function bandReading(first: ExactAnalysis, own: ExactAnalysis): Text {
  const cut = first.asymptoticVariance / own.asymptoticVariance;
  return text(
    `At m = ${own.m}, V = ${formatNumber(own.asymptoticVariance)}. The bounds allow ${
      formatNumber(Math.max(0, theoremBound(first, own.m)))
    } to ${formatNumber(first.asymptoticVariance)}. ` +
      `The variance is cut ${
        formatNumber(cut)
      }-fold for ${own.m} times the work, so each sample is worth ${
        formatNumber(cut / own.m, 2)
      } of what it is at m = 1.`,
  );
}

export function acceptanceFigure(curve: readonly ExactAnalysis[], own: ExactAnalysis): Figure {
  const first = curve[0].acceptanceRate,
    rates = curve.map(({ m, acceptanceRate }) => ({ m, value: acceptanceRate }));
  return figure({
    name: "acceptance",
    caption: "The exact acceptance rate, under the bound of Remark 1 with s = 1.",
    alt: "The acceptance rate rises with m, more slowly than the bound.",
    height: 260,
    plots: [{
      x: M_AXIS,
      y: { label: "Acceptance rate", log: true },
      layers: [
        layer("line", "Remark 1's bound", "grey", [{ x: 1, y: first }, { x: 1 / first, y: 1 }], {
          dashed: true,
        }),
        layer("curve", "exact", "blue", againstM(rates)),
        yours({ m: own.m, value: own.acceptanceRate }),
      ],
    }],
  });
}

export function truncationFigure(tails: { index: number; cuts: Truncation[] }[]): Figure {
  return figure({
    name: "truncation",
    caption:
      "Exact variances as the noise's tail is cut ever further out. The band is what the two bounds allow for the average.",
    alt:
      "With a heavy tail both variances grow without limit, in step. With a lighter tail both level off.",
    plots: tails.map(({ index, cuts }) => ({
      title: `Tail index ${index}`,
      x: { label: "Largest value of W", log: true },
      y: { label: "V / var(φ)", log: true },
      layers: [
        layer(
          "band",
          "allowed",
          "red",
          cuts.map(({ cutoff, single }) => ({
            x: cutoff,
            y: NaN,
            low: Math.max(1, (single + 1) / TRUNCATION_M - 1),
            high: single,
          })),
          { opacity: 0.15 },
        ),
        layer(
          "curve",
          "m = 1",
          "blue",
          cuts.map(({ cutoff, single }) => ({ x: cutoff, y: single })),
        ),
        layer(
          "curve",
          `m = ${TRUNCATION_M}`,
          "red",
          cuts.map(({ cutoff, averaged }) => ({ x: cutoff, y: averaged })),
          { symbol: "square" },
        ),
      ],
    })),
  });
}

export function positivityTable(cases: [name: string, example: Example, m: number][]): Table {
  return table(
    "Corollary 2 with s = 1. A kernel is positive when its least eigenvalue is not negative.",
    cases.map(([name, example, m]) => {
      const least = Number(leastEigenvalue(example, m).toFixed(12));
      const left = analyse(example, 1).asymptoticVariance,
        right = (2 * m - 1) * Number(analyse(example, m).asymptoticVariance.toFixed(12));
      return {
        Model: name,
        m: String(m),
        "Least eigenvalue": formatNumber(least),
        Positive: yesOrNo(least >= 0),
        "V(P₁)": formatNumber(left),
        "(2m − 1) V(Pₘ)": formatNumber(right),
        Holds: yesOrNo(left <= right),
      };
    }),
  );
}

export function slackFigure(trials: readonly Trial[]): Figure {
  const points = (exchangeable: boolean): Datum[] =>
    trials.filter((trial) => trial.exchangeable === exchangeable).map(({ fewer, more }) => ({
      x: fewer.asymptoticVariance / fewer.targetVariance,
      y: theoremRatio(fewer, more),
    }));
  const largest = maximum(trials.map(({ fewer, more }) => theoremRatio(fewer, more)));
  return figure({
    name: "slack",
    caption:
      `Theorem 1 on ${trials.length} random models. Its slack is the distance below 1; the largest ratio here is ${
        formatNumber(largest, 4)
      }.`,
    alt:
      "A scatter of the theorem's left side over its right side for random models, against the bound of 1.",
    plots: [{
      x: { label: "V / var(φ) with s estimates", log: true },
      y: { label: "Left side / right side", include: [0] },
      layers: [
        level("the bound", 1),
        layer("cloud", "independent estimates", "blue", points(false)),
        layer("cloud", "negatively correlated", "red", points(true), { symbol: "square" }),
      ],
    }],
  });
}
