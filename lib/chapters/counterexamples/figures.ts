import type { Point } from "../../diagnostics/summary.ts";
import type { ExactAnalysis } from "../../exact/analysis.ts";
import { exactChain } from "../../exact/chain.ts";
import { analyse, FAMILY_STEP, type familyMap } from "../common/finite.ts";
import type { Example } from "../../models/finite.ts";
import {
  againstM,
  type Colour,
  type Figure,
  figure,
  layer,
  level,
  M_AXIS,
  type Table,
  table,
  yours,
} from "../../view/figure.ts";
import { formatFraction, formatInterval, formatNumber, yesOrNo } from "../../view/format.ts";

export function varianceTable(caption: string, analyses: readonly ExactAnalysis[]): Table {
  return table(
    caption,
    analyses.map(({ m, asymptoticVariance: V, targetVariance }) => ({
      m: String(m),
      V: formatFraction(V),
      "var(φ)": formatFraction(targetVariance),
      "m V": formatFraction(m * V),
      "m {V + var(φ)}": formatFraction(m * (V + targetVariance)),
    })),
  );
}

export function matrixTable({ model }: Example, m: number): Table {
  const { states, transition, stationary } = exactChain(model, m);
  const names = states.map(({ x, w }) => `(${x + 1},\u00a0${formatFraction(w)})`);
  return table(
    `The transition matrix at m = ${m}, between the states (x, w).`,
    names.map((name, i) => ({
      From: name,
      ...Object.fromEntries(names.map((to, j) => [`to ${to}`, formatFraction(transition[i][j])])),
      "Stationary mass": formatFraction(stationary[i]),
    })),
  );
}

export function simulationTable(
  cases: { name: string; example: Example; simulated: Point }[],
): Table {
  return table(
    "V from the matrix and from a run of the sampler. About one 90% interval in ten should miss.",
    cases.map(({ name, example, simulated }) => {
      const exact = analyse(example, simulated.m).asymptoticVariance;
      return {
        Model: name,
        m: String(simulated.m),
        Exact: `${formatFraction(exact)} = ${formatNumber(exact)}`,
        "Simulated (90% interval)": formatInterval(simulated),
        Covered: yesOrNo(simulated.low <= exact && exact <= simulated.high),
      };
    }),
  );
}

export function inefficiencyFigure(curve: readonly ExactAnalysis[], own: Point): Figure {
  const points = curve.map(({ m, asymptoticVariance }) => ({ m, value: m * asymptoticVariance }));
  const beating = points.filter(({ value }) => value < points[0].value - 1e-12).map(({ m }) => m);
  return figure({
    name: "larger-m",
    caption:
      `Work times variance in part 2. Below the line the conjecture fails; on this curve that is at m = ${
        beating.join(", ")
      }. Your m is simulated, with its 90% interval.`,
    alt: "m times the asymptotic variance dips below its value at m = 1, and then grows steadily.",
    plots: [{
      x: M_AXIS,
      y: { label: "m V", log: true },
      layers: [
        level("the value at m = 1", points[0].value),
        layer("curve", "exact", "blue", againstM(points)),
        yours({ m: own.m, value: own.m * own.value, low: own.m * own.low, high: own.m * own.high }),
      ],
    }],
  });
}

const CLASSES: [label: string, upTo: number, colour: Colour, opacity: number][] = [
  ["under 0.75", 0.75, "blue", 0.5],
  ["0.75 to 1", 1 + 1e-9, "blue", 0.22],
  ["1 to 1.2: fails", 1.2, "red", 0.5],
  ["over 1.2: fails", Infinity, "red", 0.95],
];

export function familyFigure(map: ReturnType<typeof familyMap>, m: number): Figure {
  const classOf = (ratio: number): number => CLASSES.findIndex(([, upTo]) => ratio <= upTo);
  const failures = map.filter(({ ratio }) => classOf(ratio) > 1).length;
  return figure({
    name: "family",
    caption:
      `V(P₁)/{m V(Pₘ)} at m = ${m}. The conjecture fails in ${failures} of these ${map.length} models.`,
    alt: `A map of the family of models, coloured by whether the conjecture fails at m = ${m}.`,
    height: 380,
    plots: [{
      x: { label: "Odds, π(1)/π(2)" },
      y: { label: "Spike, h" },
      layers: [
        ...CLASSES.map(([label, , colour, opacity], k) =>
          layer(
            "tiles",
            label,
            colour,
            map.filter(({ ratio }) => classOf(ratio) === k).map(({ odds, spike }) => ({
              x: odds,
              y: spike,
            })),
            { opacity, tile: [FAMILY_STEP.odds, FAMILY_STEP.spike] },
          )
        ),
        layer("points", "the paper's model", "ink", [{ x: 2, y: 4 }], { symbol: "star" }),
      ],
    }],
  });
}
