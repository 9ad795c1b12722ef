// The predicted τ beside Theorem 1's bound, and beside what the stored runs report.
import { perIteration, typical } from "../../diagnostics/summary.ts";
import { type Table, table } from "../../view/figure.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import { span, twoDigits } from "../common/wording.ts";
import { predictedAt } from "./curve.ts";
import type { Evidence } from "./evidence.ts";

export interface AgainstBound {
  m: number;
  /** τ, predicted. */
  inefficiency: number;
  lightest: number;
  heaviest: number;
  /** How many times smaller τ + 1 is than at m = 1. Theorem 1 allows at most m. */
  gain: number;
  /** τ as the stored runs report it: the geometric mean over the parameters. */
  reported: number;
}

/** One row for each m of the stored runs. */
export function againstBound({ curve, rows }: Pick<Evidence, "curve" | "rows">): AgainstBound[] {
  return typical(rows, perIteration).map(({ m, value }) => {
    const inefficiency = predictedAt(curve, m);
    return {
      m,
      inefficiency,
      lightest: predictedAt(curve, m, "inefficiency_lightest"),
      heaviest: predictedAt(curve, m, "inefficiency_heaviest"),
      gain: (predictedAt(curve, 1) + 1) / (inefficiency + 1),
      reported: 1 / value,
    };
  });
}

export function boundTable(results: readonly AgainstBound[]): Table {
  return table(
    "Iterations for each effective sample. The gain is the fall in τ + 1 from m = 1, as a share " +
      "of the m-fold fall that Theorem 1 allows. “Other noise” is the lightest and the heaviest " +
      "that we found in the posterior.",
    results.map(({ m, inefficiency, lightest, heaviest, gain, reported }) => ({
      m: formatNumber(m),
      "τ, predicted": twoDigits(inefficiency),
      "With other noise": span({ low: lightest, high: heaviest }),
      Gain: formatPercent(gain / m),
      "τ that our runs report": twoDigits(reported),
    })),
  );
}
