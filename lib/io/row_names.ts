// Recognise the column that R or pandas adds to name the rows.
import type { Table } from "./table.ts";

/** What pandas and readr call a column of row names that they have read back in. */
const READ_BACK = /^(unnamed: ?0(\.\d+)?|\.\.\.1)$/i;

/** Whether the header marks the column as row names: R and pandas give theirs no heading. */
export function isHeadedAsRowNames({ names }: Table, column: number): boolean {
  if (READ_BACK.test(names[column])) return true;
  return column === 0 && names[0] === "" && names.some((name) => name !== "");
}

/** Whether the column rises by 1 from row to row. It may start again where a label changes. */
export function countsRows({ rows }: Table, column: number, labelColumn?: number): boolean {
  const start = Number(rows[0].cells[column]);
  if (!Number.isInteger(start)) return false;
  const hasNewLabel = (i: number): boolean =>
    labelColumn !== undefined && rows[i].cells[labelColumn] !== rows[i - 1].cells[labelColumn];
  let previous = start;
  for (let i = 1; i < rows.length; i++) {
    const value = Number(rows[i].cells[column]);
    if (value !== previous + 1 && !(value === start && hasNewLabel(i))) return false;
    previous = value;
  }
  return true;
}
