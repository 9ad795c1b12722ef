// A pilot with the estimates of each point in a column of their own, or along a labelled row.
// @ts-types="@types/d3-array"
import { extent, transpose } from "d3-array";
import { InputError } from "../../check.ts";
import { sum } from "../../numeric/arrays.ts";
import { isAccountingNegative, isMissing, isNumber, numberIn } from "../table/cells.ts";
import { notANumber } from "../table/numbers.ts";
import { countsRows } from "../table/row_names.ts";
import { quotedRow } from "../table/split.ts";
import type { Table } from "../table/types.ts";
import { columnsAreAlike } from "../table/wrapped.ts";
import { candidatesAmong, listOf } from "./columns.ts";
import { labelsIn } from "./labels.ts";

/** So many rows, and columns, show which way the table runs. */
const CORNER = 200;
const FEWEST_ROWS = 5;
const TRANSPOSE =
  "If each row is a point, transpose the table, or name a column that labels the rows with --by.";

/** Whether a column's first value lies further from the next ones than they do from each other. */
function standsApart({ rows }: Table, column: number): boolean {
  const [first, ...rest] = rows.slice(0, CORNER).map(({ cells }) => numberIn(cells[column]) ?? NaN);
  const [least, greatest] = extent(rest.filter(Number.isFinite)) as [number, number];
  const spread = greatest - least;
  return Number.isFinite(first) && (first > greatest + spread || first < least - spread);
}

/** The columns may be headed by their parameter values, or their numbers, which pass for data. */
export function takeNumericHeader(table: Table): void {
  const { names, numeric } = table;
  if (table.rows.length <= FEWEST_ROWS || names.some((name) => name !== "")) return;
  const [first, ...rows] = table.rows;
  const { cells } = first;
  if (new Set(cells).size < cells.length) return;
  const headsRowNumbers = !isNumber(cells[0]) && countsRows({ ...table, rows }, 0);
  const countsColumns = cells.length > 1 && cells.every((cell, j) => cell === String(j + 1));
  const apart = numeric.filter((column) => standsApart(table, column)).length;
  if (!headsRowNumbers && !countsColumns && apart <= Math.max(1, numeric.length / 2)) return;
  table.names = cells.slice(0, names.length);
  table.rows = rows;
  table.notes.push(quotedRow(first) + ", is unlike the rows below, and was read as the header.");
}

/** A column counts if it has any number, so that a short or a faulty one is not passed over. */
export function wideColumns(table: Table, byColumns: number[]): number[] {
  const hasNumber = (j: number): boolean =>
    table.rows.some(({ cells }) => isNumber(cells[j]) || isAccountingNegative(cells[j]));
  const all = [...table.names.keys()];
  const isEmpty = (j: number): boolean =>
    table.names[j] !== "" && table.rows.every(({ cells }) => isMissing(cells[j]));
  const empty = all.filter(isEmpty);
  if (empty.length > 0) {
    const names = listOf(table, empty);
    table.warnings.push(
      `Column(s) ${names} have only missing values, and were left out. If those are zeros, write -Inf for their logs.`,
    );
  }
  return candidatesAmong(table, all.filter(hasNumber), byColumns);
}

/** A column's values, less the missing ones that pad it to the length of the longest. */
export function withoutPadding(table: Table, column: number, values: Float64Array): Float64Array {
  const length = values.findLastIndex((value) => !Number.isNaN(value)) + 1;
  const gap = values.findIndex(Number.isNaN);
  if (gap < 0) return values;
  if (gap < length || length === 0) throw notANumber(table, column, table.rows[gap]);
  return values.subarray(0, length);
}

/** Read by columns, a table whose rows are the points would look far noisier than it is. */
function checkDirection(table: Table, points: Float64Array[]): void {
  const { rows, warnings } = table;
  if (rows.length < FEWEST_ROWS && points.length > rows.length) {
    throw new InputError(
      `The table has ${points.length} columns, with only ${rows.length} estimate(s) in each. ${TRANSPOSE}`,
    );
  }
  if (points.length < 2) return;
  const columns = points.slice(0, CORNER).map((values) => [...values.subarray(0, CORNER)]);
  const lines = transpose<number>(columns);
  const cropped = transpose<number>(lines);
  if (!columnsAreAlike(lines, columns.length) || columnsAreAlike(cropped, lines.length)) return;
  warnings.push(
    `Each column was read as a point, but the rows differ and the columns do not. ${TRANSPOSE}`,
  );
}

/** The label of each estimate, column after column. Rows that each have their own are the points. */
export function wideLabels(
  table: Table,
  columns: number[],
  points: Float64Array[],
  byColumns: number[],
): string[] {
  const rowLabels = byColumns.length > 0 ? labelsIn(table, byColumns) : undefined;
  const rowsArePoints = new Set(rowLabels).size === table.rows.length;
  if (!rowsArePoints) checkDirection(table, points);
  const headings = columns.map((column) => table.names[column]);
  const areNamed = !headings.includes("") && new Set(headings).size === headings.length;
  const labels = new Array<string>(sum(points.map((values) => values.length)));
  let filled = 0;
  points.forEach((values, k) => {
    const place = columns[k] + 1;
    const heading = areNamed ? headings[k] : `column ${place}`;
    for (let i = 0; i < values.length; i++) {
      if (!rowLabels) labels[filled++] = heading;
      else labels[filled++] = rowsArePoints ? rowLabels[i] : `${rowLabels[i]}, ${heading}`;
    }
  });
  return labels;
}
