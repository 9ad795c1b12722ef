// Words that stand for 1 and 0, such as R's TRUE and FALSE.
import type { Row } from "./split.ts";

const TRUE = /^(t|true|y|yes|pos|positive)$/i;
const FALSE = /^(f|false|n|no|neg|negative)$/i;
/** Those that are unlikely to be a column's name. */
const PLAIN = /^([Tt]rue|TRUE|[Ff]alse|FALSE|[Yy]es|YES|[Nn]o|NO|T|F)$/;

export function isTruth(cell: string): boolean {
  return PLAIN.test(cell);
}

/** Write a column's words as numbers. With an exponent, they cannot pass for pandas's header. */
export function recodeTruths(rows: readonly Row[], column: number): void {
  for (const { cells } of rows) {
    if (TRUE.test(cells[column])) cells[column] = "1e0";
    else if (FALSE.test(cells[column])) cells[column] = "0e0";
  }
}
