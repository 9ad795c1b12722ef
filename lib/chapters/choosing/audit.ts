// What the audit of the advice records, and what we aim at. tools/results/audit.ts makes it.

/** One pilot at one ratio of costs. Shares are of the true best efficiency. */
export interface Score {
  problem: string;
  held_out: number;
  seed: number;
  ratio: number;
  advised_m: number;
  advised: number;
  /** The worse end of the range. */
  range_end: number;
  guarantee_rule: number;
  variance_rule: number;
  /** 1 if the true iterations for an effective sample lie in the advised m's interval. */
  covered: number;
  heavy_warning: number;
  any_warning: number;
}

export const RATIOS = [0, 3, 10, 30, 100, 300, 1000, 2000];
/** What the advised m should reach, what it should where it warns of heavy tails, and the range. */
export const AIMS = { advised: 0.9, warned: 0.75, range: 0.8 } as const;

export function advisedMeetsAim(score: Score): boolean {
  return score.advised >= (score.heavy_warning ? AIMS.warned : AIMS.advised);
}

export function rangeMeetsAim(score: Score): boolean {
  return score.any_warning === 1 || score.range_end >= AIMS.range;
}
