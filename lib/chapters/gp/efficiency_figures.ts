// Which m is best as the start-up cost and the cores vary, from the predicted curve.
import { checkInteger } from "../../check.ts";
import { range } from "../../numeric/arrays.ts";
import { type Figure, figure, layer, type Table, table } from "../../view/figure.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import { CLOSE, PAPER_BEST_M } from "../common/paper.ts";
import { rangeOf, span, twoDigits } from "../common/wording.ts";
import {
  costWithRatio,
  type Curve,
  efficiencyUnder,
  geometricGrid,
  underOtherNoise,
} from "./curve.ts";
import type { Evidence } from "./evidence.ts";

const MOST_CORES = 10_000;

/** The best m at one ratio of costs, and the range of m that comes close to it. */
export interface BestM {
  ratio: number;
  bestM: number;
  low: number;
  high: number;
}

function bestMAt(curve: Curve, ratio: number): BestM {
  const { bestM, share } = efficiencyUnder(curve, costWithRatio(ratio));
  const close = geometricGrid(curve.at(-1)!.m, 32).filter((m) => share(m) >= CLOSE);
  return { ratio, bestM, low: close[0], high: close.at(-1)! };
}

/** The best m for ratios c₀/c₁ from 1 to 10,000. */
export function bestMCurve(curve: Curve): BestM[] {
  return range(0, 32).map((k) => bestMAt(curve, 10 ** (k / 8)));
}

export function bestMFigure(sweep: readonly BestM[], { curve, cost }: Evidence): Figure {
  const data = sweep.map(({ ratio, bestM, low, high }) => ({ x: ratio, y: bestM, low, high }));
  const matched = sweep.map(({ ratio }) => ({ x: ratio, y: ratio + 1 }));
  const ours = bestMAt(curve, cost.ratio.value);
  const ratio = twoDigits(ours.ratio);
  const peak = twoDigits(ours.bestM);
  const close = span(ours);
  const loss = formatPercent(1 - CLOSE);
  const elsewhere = span(rangeOf(underOtherNoise(curve, cost).map(({ bestM }) => bestM)));
  return figure({
    name: "best-m",
    caption: `At our c₀/c₁ = ${ratio} the best m is about ${peak}, and any m from ${close} ` +
      `loses under ${loss} of its efficiency. The lightest and heaviest noise that we found in the posterior ` +
      `would put the peak at ${elsewhere}.`,
    alt: "The best m rises smoothly with the ratio of start-up cost to cost per sample, " +
      "inside a wide band of values that are nearly as good.",
    plots: [{
      x: { label: "c₀/c₁, the start-up cost in samples", log: true },
      y: { label: "m", log: true },
      layers: [
        layer("band", `within ${loss} of the best`, "blue", data),
        layer("line", "best", "blue", data),
        layer("line", "matched costs", "grey", matched, { dashed: true }),
        layer("points", "our code", "red", [{ x: ours.ratio, y: ours.bestM }], {
          symbol: "square",
        }),
        layer("points", "the paper's", "gold", [{ x: PAPER_BEST_M, y: PAPER_BEST_M }], {
          symbol: "triangle",
        }),
      ],
    }],
  });
}

/** The efficiency of one estimate on each core, as a share of the best on those cores. */
export interface OnCores {
  cores: number;
  shareWithoutStartup: number;
  share: number;
  bestM: number;
}

export function onCores(
  { curve, cost }: Pick<Evidence, "curve" | "cost">,
  counts: readonly number[],
): OnCores[] {
  return counts.map((cores) => {
    checkInteger("The number of cores", cores, 1, MOST_CORES);
    const free = efficiencyUnder(curve, costWithRatio(0), cores);
    const { share, bestM } = efficiencyUnder(curve, cost, cores);
    return { cores, shareWithoutStartup: free.share(cores), share: share(cores), bestM };
  });
}

export function coresTable(results: readonly OnCores[]): Table {
  const rows = results.map(({ cores, shareWithoutStartup, share, bestM }) => ({
    "Cores, k": formatNumber(cores),
    "With no start-up": formatPercent(shareWithoutStartup),
    "With our start-up": formatPercent(share),
    "Best m with ours": twoDigits(bestM),
  }));
  return table("The predicted efficiency of m = k on k cores, as a share of the best.", rows);
}
