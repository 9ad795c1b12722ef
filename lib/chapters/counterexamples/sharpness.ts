// How far an average can beat one estimate at equal work, if both kernels are positive.
import { type Example, sharpPair, spikedPair } from "../../models/finite.ts";
import {
  againstM,
  type Figure,
  figure,
  layer,
  level,
  M_AXIS,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatNumber } from "../../view/format.ts";
import { marked } from "../../view/layers.ts";
import { analyse, type ChosenM, leastEigenvalue, listOfM, solveCurve } from "../common/finite.ts";

/** One estimate against m. */
export interface Sharpness {
  m: number;
  /** Of either kernel. */
  leastEigenvalue: number;
  /** The autocorrelation times, V/var. */
  single: number;
  averaged: number;
}

export function sharpness(m: number, example: Example = sharpPair(m)): Sharpness {
  const [single, averaged] = [1, m].map((each) => {
    const { asymptoticVariance, targetVariance } = analyse(example, each);
    return asymptoticVariance / targetVariance;
  });
  const least = Math.min(leastEigenvalue(example, 1), leastEigenvalue(example, m));
  return { m, leastEigenvalue: least, single, averaged };
}

function ourGain(m: number): { m: number; value: number } {
  const { single, averaged } = sharpness(m);
  return { m, value: single / (m * averaged) };
}

export function sharpnessFigure(chosen: ChosenM): Figure {
  const curve = solveCurve(spikedPair(), chosen);
  const papers = curve.map(({ m, asymptoticVariance }) => ({
    m,
    value: curve[0].asymptoticVariance / (m * asymptoticVariance),
  }));
  const bound = curve.map(({ m }) => ({ m, value: 2 - 1 / m }));
  const ours = curve.map(({ m }) => ourGain(m));
  return figure({
    name: "sharpness",
    caption: "The efficiency of an average of m, relative to one estimate, for equal work. The " +
      "conjecture says that no model is above 1. Corollary 2 allows a positive kernel to reach " +
      "2 − 1/m. Each blue point is our model for that m.",
    alt: "The paper's example is above 1 only at m = 2. Ours stay just under Corollary 2's bound.",
    plots: [{
      x: M_AXIS,
      y: { label: "V(P₁) / {m V(Pₘ)}", include: [0, 2] },
      layers: [
        level("the conjecture", 1),
        layer("line", "Corollary 2", "green", againstM(bound)),
        layer("points", "our models", "blue", againstM(ours)),
        layer("curve", "the paper's model", "red", againstM(papers), { symbol: "square" }),
        marked(listOfM(chosen).map(ourGain)),
      ],
    }],
  });
}

function reading({ m, leastEigenvalue, single, averaged }: Sharpness): string {
  const ratio = formatNumber(single / averaged, 4);
  const bound = 2 * m - 1;
  const least = formatNumber(leastEigenvalue, 2);
  return `In our model for m = ${m}, V(P₁) is ${ratio} times V(Pₘ), where Corollary 2 allows ` +
    `${bound}. The least eigenvalue of the two kernels is ${least}.`;
}

/** A sentence for each chosen m. */
export function sharpnessReading(m: ChosenM): Text {
  return text(...listOfM(m).map((each) => reading(sharpness(each))));
}
