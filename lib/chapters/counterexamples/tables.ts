import type { ExactAnalysis } from "../../exact/analysis.ts";
import type { Example } from "../../models/finite.ts";
import { type Table, table, type Text, text } from "../../view/figure.ts";
import { formatFraction, formatNumber } from "../../view/format.ts";
import { firstStep } from "../common/finite.ts";
import type { CorrelatedGain } from "./correlated.ts";
import type { Chain } from "./experiments.ts";

export function varianceTable(analyses: readonly ExactAnalysis[]): Table {
  const rows = analyses.map(({ m, asymptoticVariance, targetVariance }) => ({
    m: String(m),
    V: formatFraction(asymptoticVariance),
    "m V": formatFraction(m * asymptoticVariance),
    "m {V + var(φ)}": formatFraction(m * (asymptoticVariance + targetVariance)),
  }));
  return table(
    "The exact variances. The conjecture says that the third column never falls, and " +
      "Theorem 1 that the last never does.",
    rows,
  );
}

/** The two sides of Theorem 1, for one estimate and two. */
export function tightnessReading(example: Example): Text {
  const { fewer, more } = firstStep(example);
  const [single, pair] = [fewer, more].map((each) => formatFraction(each.asymptoticVariance));
  const [left, right] = [fewer, more].map((each) =>
    formatFraction(each.m * each.continuousVariance)
  );
  const variance = formatFraction(fewer.targetVariance);
  return text(
    `V(P₁) is ${single}, V(P₂) is ${pair} and var(φ) is ${variance}. So the left side of ` +
      `Theorem 1 is ${left}, and the right side is ${right}.`,
  );
}

/** The paper counts x from 1. */
function stateName({ x, w }: Chain["states"][number]): string {
  const position = x + 1;
  const noise = formatFraction(w);
  return `(${position},\u00a0${noise})`;
}

/** The chains' matrices one above another. A chain has no entry for a state that it cannot visit. */
export function matrixTable(...chains: Chain[]): Table {
  const allStates = chains.flatMap(({ states }) => states);
  const inOrder = allStates.toSorted((a, b) => a.x - b.x || a.w - b.w);
  const columns = [...new Set(inOrder.map(stateName))];
  const rows = chains.flatMap(({ m, states, transition }) => {
    const names = states.map(stateName);
    return names.map((from, i) => {
      const moves = columns.map((to) => {
        const chance = transition[i][names.indexOf(to)];
        return [`to ${to}`, chance === undefined ? "–" : formatFraction(chance)];
      });
      return { m: String(m), From: from, ...Object.fromEntries(moves) };
    });
  });
  return table("The transition probabilities between the states (x, w).", rows);
}

export function correlatedTable(cases: readonly CorrelatedGain[]): Table {
  const rows = cases.map(({ valley, single, pair, gain }) => ({
    "ε": String(valley),
    "τ₁": formatNumber(single, 4),
    "τ₂": formatNumber(pair, 4),
    "Ṽ(P₁) / Ṽ(P₂)": formatNumber(gain),
  }));
  return table(
    "Autocorrelation times in our example, with one estimate and with two. Where Theorem 1 applies, the last column is at most 2.",
    rows,
  );
}
