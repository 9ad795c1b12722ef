// The prediction for each of many simulated data sets, and the rule that picks one of them.
import { PAPER_BEST_M, PAPER_LEAST_ESS } from "../common/paper.ts";

/** What is predicted of one data set, with the noise that it has at the true parameters. */
export interface Measures {
  /** E W² */
  second_moment: number;
  /** n/τ at m = 1, for the paper's n. */
  ess: number;
  /** The best m per second at our c₀/c₁, and at the paper's. */
  peak: number;
  peak_at_200: number;
  /** ESS* at m = 1, as a share of the greatest ESS*. */
  share_per_sample: number;
  /** ESS per second at m = 1 and our c₀/c₁, as a share of the greatest. */
  share_per_second: number;
}

export type Measure = keyof Measures;

/** A row of gp-data-sets.csv. The ends are those of 90% intervals for the Monte Carlo error. */
export type DataSet =
  & { seed: number; cost_ratio: number }
  & Record<Measure | `${Measure}_low` | `${Measure}_high`, number>;

/** "Around 200", on a grid whose neighbouring values are these. */
export const PEAK_RANGE = { low: PAPER_BEST_M / 2, high: PAPER_BEST_M * 2 };

/** Whether the prediction agrees with the paper's reports of its least ESS and of its peak. */
export function isLikePaper({ ess, peak_at_200: peak }: DataSet): boolean {
  return ess > PAPER_LEAST_ESS && peak >= PEAK_RANGE.low && peak <= PEAK_RANGE.high;
}
