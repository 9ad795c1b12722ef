// Recognise the column that R or pandas adds to name the rows.
import { isText } from "./cells.ts";
import type { Table } from "./table.ts";

/** What pandas and readr call a column of row names that they have read back in. */
const READ_BACK = /^(unnamed: ?0(\.\d+)?|\.\.\.1)$/i;

/** Whether the column is headed as R and pandas head row names, and has numbers such as theirs. */
export function holdsRowNames({ names, rows }: Table, column: number): boolean {
  if (READ_BACK.test(names[column])) return true;
  if (column !== 0 || names[0] !== "" || names.every((name) => name === "")) return false;
  // R names the copies of row 7 as 7.1, 7.2 and so on.
  const isRowName = (cell: string): boolean => /^\d+(\.\d+)?$/.test(cell) || isText(cell);
  return /^\d+$/.test(rows[0].cells[0]) && rows.every(({ cells }) => isRowName(cells[0]));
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
    // The last row may be a total, with its label here.
    if (i === rows.length - 1 && Number.isNaN(value)) break;
    if (value !== previous + 1 && !(value === start && hasNewLabel(i))) return false;
    previous = value;
  }
  return true;
}
