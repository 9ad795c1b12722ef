// Numbers that the paper prints, and how we read its words. None of them is computed here.
import type { Point } from "../../diagnostics/summary.ts";

/** Table 1: 90% intervals for ESS* × 1000. The value is the midpoint. */
export const TABLE_1: Point[] = [
  [8.3, 10],
  [4, 4.8],
  [2.7, 3.2],
  [2, 2.4],
  [1.6, 2],
  [1.4, 1.6],
  [1.2, 1.4],
  [1, 1.2],
  [0.9, 1.1],
  [0.8, 1],
]
  .map(([low, high], i) => ({ m: i + 1, value: (low + high) / 2, low, high }));

export const PROPOSITION_1 = {
  variances: [5 / 6, 1 / 3],
  matrices: [
    [[3 / 4, 1 / 4], [1 / 2, 1 / 2]],
    [[9 / 16, 3 / 8, 1 / 16], [1, 0, 0], [1 / 2, 0, 1 / 2]],
  ],
};

/** In the Gaussian-process study the best m per second, which there was also about c₀/c₁. */
export const PAPER_BEST_M = 200;
export const PAPER_LEAST_ESS = 500;

/** Our reading of the paper's "close to", "about the best" and "effectively": within a fifth. */
export const CLOSE = 0.8;
