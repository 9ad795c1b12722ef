import type { SummaryRow } from "../diagnostics/summary.ts";
import type { Tuning } from "../tuning/tune.ts";

/** A sweep's rows. If the study was tuned, `tuning` says what was chosen and why. */
export type Results = SummaryRow[] & { tuning?: Tuning };

/** The property is hidden from loops and comparisons, so that the rows remain a plain list. */
export function withTuning(rows: SummaryRow[], tuning: Tuning | undefined): Results {
  return tuning ? Object.defineProperty(rows, "tuning", { value: tuning }) : rows;
}
