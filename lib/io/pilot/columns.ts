// Which of a table's columns hold the estimates, and what they hold.
import { estimateFault, type Scale } from "../../advice/pilot.ts";
import { InputError } from "../../check.ts";
import { isAccountingNegative } from "../table/cells.ts";
import { sampleOf } from "../table/delimiter.ts";
import { shapeOf } from "../table/preamble.ts";
import { countsRows, holdsRowNames } from "../table/row_names.ts";
import type { Row } from "../table/split.ts";
import { columnLabel, refuseAccounting } from "../table/table.ts";
import { isTruth, recodeTruths } from "../table/truth.ts";
import type { Table } from "../table/types.ts";
import { namesEstimates } from "./doubts.ts";
import { takesFewValues } from "./labels.ts";

/** A shorter run of whole numbers could be estimates. */
const FEWEST_COUNTED = 5;
const MOST_LISTED = 10;

export function listOf(table: Table, columns: number[]): string {
  const names = columns.slice(0, MOST_LISTED).map((column) => columnLabel(table, column));
  if (columns.length > MOST_LISTED) names.push("…");
  return names.join(", ");
}

function mostlyHolds(
  rows: readonly Row[],
  column: number,
  test: (cell: string) => boolean,
): boolean {
  const sample = sampleOf(rows);
  return sample.filter(({ cells }) => test(cells[column] ?? "")).length > sample.length / 2;
}

export function holdsTruths({ rows }: Table, column: number): boolean {
  return mostlyHolds(rows, column, isTruth);
}

/** In a file with no other numbers, TRUE and FALSE must show where the data start. Says if they did. */
export function recodeIfOnlyTruths(rows: readonly Row[]): boolean {
  const { width, numeric } = shapeOf(rows);
  const hasRowNames = rows[0].cells[0] === "" && !rows[0].cells.some(isTruth);
  if (numeric.some((column) => column > 0 || !hasRowNames)) return false;
  const data = rows.filter(({ cells }) => cells.some(isTruth));
  if (data.length < rows.length / 2) return false;
  for (let column = 0; column < width; column++) {
    if (mostlyHolds(data, column, isTruth)) recodeTruths(data, column);
  }
  return true;
}

/** Of some columns, those that are neither labels nor row numbers; failing that, any of hits. */
export function candidatesAmong(table: Table, columns: number[], byColumns: number[]): number[] {
  const isUnused = (column: number): boolean => !byColumns.includes(column);
  let candidates = columns.filter(isUnused);
  const ofTruths = [...table.names.keys()].filter((j) => isUnused(j) && holdsTruths(table, j));
  if (candidates.length + ofTruths.length > 1 || table.rows.length > FEWEST_COUNTED) {
    candidates = candidates.filter((column) =>
      !holdsRowNames(table, column) && !countsRows(table, column, byColumns)
    );
  }
  if (candidates.length > 0) return candidates;
  if (ofTruths.length > 0) return ofTruths;
  refuseAccounting(table.rows);
  const { line } = table.rows[0];
  throw new InputError(
    `Line ${line} and those below it have no column of estimates, only row numbers or labels; write one number for each row.`,
  );
}

/** The only column of numbers may be the labels, with the estimates written in another way. */
function overlookedWarnings(table: Table, chosen: number, byColumns: number[]): string[] {
  const isOverlooked = (j: number): boolean =>
    j !== chosen && !byColumns.includes(j) &&
    (holdsTruths(table, j) || mostlyHolds(table.rows, j, isAccountingNegative));
  const other = [...table.names.keys()].find(isOverlooked);
  if (other === undefined || !takesFewValues(table, chosen)) return [];
  const name = columnLabel(table, chosen);
  const otherName = columnLabel(table, other);
  const form = holdsTruths(table, other) ? "hits and misses" : "negative numbers";
  return [
    `Column ${name} was read as the estimates, but takes few values. If they are the ${form} of column ${otherName}, name that with --column, and the labels with --by.`,
  ];
}

/** A constant column is a setting. But an exact likelihood is constant too, beside labels that vary. */
function withoutConstants(table: Table, columns: number[]): number[] {
  const { rows, names } = table;
  const varying = columns.filter((j) => rows.some(({ cells }) => cells[j] !== rows[0].cells[j]));
  const isNamed = (j: number): boolean => namesEstimates(names[j]);
  const areEstimates = (j: number): boolean =>
    isNamed(j) || (!takesFewValues(table, j) && !columns.some(isNamed));
  return varying.some(areEstimates) ? varying : columns;
}

export function onlyCandidate(table: Table, byColumns: number[]): number {
  const numeric = table.names.length === 1 ? [0] : table.numeric;
  const candidates = withoutConstants(table, candidatesAmong(table, numeric, byColumns));
  if (candidates.length === 1) {
    table.warnings.push(...overlookedWarnings(table, candidates[0], byColumns));
    return candidates[0];
  }
  const { line } = table.rows[0];
  const choices = listOf(table, candidates);
  throw new InputError(
    `From line ${line}, ${candidates.length} columns could hold the estimates: ${choices}. If each holds those of one point, give --wide. Otherwise choose one with --column, and name any that label the points with --by A,B. If one holds numbers of particles, name it with --particles.`,
  );
}

/** `values` are those of the table's first rows. */
export function checkEstimates(values: Float64Array, { rows }: Table, scale: Scale): void {
  for (let i = 0; i < values.length; i++) {
    const fault = estimateFault(values[i], scale);
    if (!fault) continue;
    const { line } = rows[i];
    throw new InputError(`Line ${line} holds ${fault}.`);
  }
}
