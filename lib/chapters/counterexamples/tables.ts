import type { ExactAnalysis } from "../../exact/analysis.ts";
import type { Example } from "../../models/finite.ts";
import { type Table, table } from "../../view/figure.ts";
import { formatFraction, formatNumber } from "../../view/format.ts";
import { conjectureRatio, firstStep, leastEigenvalue, theoremRatio } from "../common/finite.ts";
import type { Chain } from "./experiments.ts";

export function varianceTable(caption: string, analyses: readonly ExactAnalysis[]): Table {
  const rows = analyses.map(({ m, asymptoticVariance, targetVariance }) => ({
    m: String(m),
    V: formatFraction(asymptoticVariance),
    "var(φ)": formatFraction(targetVariance),
    "m V": formatFraction(m * asymptoticVariance),
    "m {V + var(φ)}": formatFraction(m * (asymptoticVariance + targetVariance)),
  }));
  return table(caption, rows);
}

/** The paper counts x from 1. */
function stateName({ x, w }: Chain["states"][number]): string {
  const position = x + 1;
  const noise = formatFraction(w);
  return `(${position},\u00a0${noise})`;
}

export function matrixTable({ m, states, transition, stationary }: Chain): Table {
  const names = states.map(stateName);
  const rows = names.map((name, i) => {
    const moves = names.map((to, j) => [`to ${to}`, formatFraction(transition[i][j])]);
    return {
      From: name,
      ...Object.fromEntries(moves),
      "Stationary mass": formatFraction(stationary[i]),
    };
  });
  return table(`The transition matrix at m = ${m}, between the states (x, w).`, rows);
}

/** Each model under its name, with one estimate and with two. */
export function causeTable(examples: Record<string, Example>): Table {
  const rows = Object.entries(examples).map(([name, example]) => {
    const step = firstStep(example);
    const least = [1, 2].map((m) => formatNumber(leastEigenvalue(example, m)));
    return {
      Model: name,
      "Least eigenvalues": least.join(" and "),
      "V(P₁) / 2V(P₂)": conjectureRatio(step).toFixed(3),
      "With var(φ) added": theoremRatio(step).toFixed(3),
    };
  });
  return table(
    "The least eigenvalues of P₁ and P₂. The conjecture says that the first ratio is at most 1, " +
      "and Theorem 1 that the second is.",
    rows,
  );
}
