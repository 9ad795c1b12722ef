// Recognise the column that R or pandas adds to name the rows.
import type { Table } from "./types.ts";

/** What pandas and readr call a column of row names that they have read back in. */
const READ_BACK = /^(unnamed: ?0(\.\d+)?|\.\.\.1)$/i;

const ROWS_INSPECTED = 200;

/** Whether the column is headed as R and pandas head row names, and has numbers such as theirs. */
export function holdsRowNames({ names, rows }: Table, column: number): boolean {
  if (READ_BACK.test(names[column])) return true;
  if (column !== 0 || names[0] !== "" || names.every((name) => name === "")) return false;
  const top = rows.slice(0, ROWS_INSPECTED).map(({ cells }) => cells[0]);
  const whole = new Set(top.filter((cell) => /^-?\d+$/.test(cell)));
  // R names the copies of row 7 as 7.1, 7.2 and so on.
  const rowNames = top.filter((cell) => whole.has(cell.replace(/\.\d+$/, "")));
  return rowNames.length >= 0.75 * top.length;
}

/** Whether the column rises by 1 from row to row. It may start again where a label changes. */
export function countsRows({ rows }: Table, column: number, labelColumns: number[] = []): boolean {
  const start = Number(rows[0].cells[column]);
  if (!Number.isSafeInteger(start)) return false;
  const hasNewLabel = (i: number): boolean =>
    labelColumns.some((j) => rows[i].cells[j] !== rows[i - 1].cells[j]);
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
