// What several cores can do, from the predicted curve: share an iteration, or run a chain each.
import { checkInteger } from "../../check.ts";
import { type Table, table } from "../../view/figure.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import { twoDigits } from "../common/wording.ts";
import { costWithRatio, efficiencyUnder } from "./curve.ts";
import type { Evidence } from "./evidence.ts";

const MOST_CORES = 10_000;

export interface OnCores {
  cores: number;
  /** The efficiency of one chain with one estimate on each core, as a share of the best one chain. */
  shareWithoutStartup: number;
  share: number;
  bestM: number;
  /** How many times more efficient than that best chain is a chain on each core, after warm-up. */
  separateGain: number;
}

export function onCores(
  { curve, cost }: Pick<Evidence, "curve" | "cost">,
  counts: readonly number[],
): OnCores[] {
  const alone = efficiencyUnder(curve, cost);
  return counts.map((cores) => {
    checkInteger("The number of cores", cores, 1, MOST_CORES);
    const free = efficiencyUnder(curve, costWithRatio(0), cores);
    const shared = efficiencyUnder(curve, cost, cores);
    return {
      cores,
      shareWithoutStartup: free.share(cores),
      share: shared.share(cores),
      bestM: shared.bestM,
      separateGain: cores * alone.atBest / shared.atBest,
    };
  });
}

export function coresTable(results: readonly OnCores[]): Table {
  const rows = results.map((result) => ({
    "Cores, k": formatNumber(result.cores),
    "m = k, no start-up": formatPercent(result.shareWithoutStartup),
    "m = k, our start-up": formatPercent(result.share),
    "Best m": twoDigits(result.bestM),
    "k separate chains": twoDigits(100 * result.separateGain) + "%",
  }));
  return table(
    "Predicted efficiency, as a share of that of one chain on k cores at its best m. Separate " +
      "chains are never worse than sharing an iteration, but for their warm-up, which each must pay.",
    rows,
  );
}
