import type { ExactAnalysis } from "../../exact/analysis.ts";
import { type Table, table } from "../../view/figure.ts";
import { formatFraction, formatInterval, formatNumber, yesOrNo } from "../../view/format.ts";
import type { Chain, Run } from "./experiments.ts";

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

/** The runs of each model, under its name. */
export function simulationTable(models: Record<string, readonly Run[]>): Table {
  const rows = Object.entries(models).flatMap(([name, runs]) =>
    runs.map((run) => ({
      Model: name,
      m: String(run.m),
      Exact: formatNumber(run.exact),
      "Simulated (90% interval)": formatInterval(run),
      Covered: yesOrNo(run.low <= run.exact && run.exact <= run.high),
    }))
  );
  return table(
    "V from the matrix, and from a run of the sampler. About one interval in ten should miss.",
    rows,
  );
}
