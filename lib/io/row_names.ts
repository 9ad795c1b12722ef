// Recognise the column that R or pandas adds to name the rows.
import type { Table } from "./table.ts";

/** What pandas and readr call a column of row names that they have read back in. */
const READ_BACK = /^(unnamed: ?0(\.\d+)?|\.\.\.1)$/i;

/** Whether the header marks the column as row names: R and pandas give theirs no heading. */
export function isHeadedAsRowNames({ names }: Table, column: number): boolean {
  if (READ_BACK.test(names[column])) return true;
  return column === 0 && names[0] === "" && names.some((name) => name !== "");
}

/** Whether the column rises by 1 from row to row. It may start again where the label changes. */
export function countsRows({ rows }: Table, column: number, labels?: readonly string[]): boolean {
  const start = Number(rows[0].cells[column]);
  if (!Number.isInteger(start)) return false;
  let expected = start;
  for (let i = 0; i < rows.length; i++) {
    const value = Number(rows[i].cells[column]);
    const restarts = value === start && labels?.[i] !== labels?.[i - 1];
    if (value !== expected && !restarts) return false;
    expected = value + 1;
  }
  return true;
}
