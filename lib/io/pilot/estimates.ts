import type { Scale } from "../../advice/pilot.ts";
import { levelOfZero } from "../../advice/zeros.ts";
import { InputError } from "../../check.ts";
import { sum } from "../../numeric/arrays.ts";
import { numbersIn } from "../table/numbers.ts";
import { splitRecords } from "../table/records.ts";
import { columnLabel, findColumn, findColumnList, isAmong, tableOf } from "../table/table.ts";
import { findTotals } from "../table/totals.ts";
import { recodeTruths } from "../table/truth.ts";
import type { Table } from "../table/types.ts";
import { unwrapped, withoutBrackets } from "../table/wrapped.ts";
import {
  checkEstimates,
  holdsTruths,
  listOf,
  onlyCandidate,
  recodeIfOnlyTruths,
} from "./columns.ts";
import { doubtsAbout, namesEstimates } from "./doubts.ts";
import { labelsIn, unusedLabelWarnings } from "./labels.ts";
import { doubtSizes, sizesIn } from "./sizes.ts";
import { takeNumericHeader, wideColumns, wideLabels, withoutPadding } from "./wide.ts";

export interface PilotFile {
  estimates: Float64Array;
  /** For each estimate, the label of the parameter value at which it was made. */
  by?: string[];
  /** For each estimate, its number of particles, if a column was named for that. */
  particles?: Float64Array;
  /** How the file was read. */
  notes: string[];
  /** Doubts that may make the advice wrong. Those that the numbers alone raise come with the advice. */
  warnings: string[];
}

function chosenColumns(
  table: Table,
  byColumns: number[],
  wide: boolean,
  column?: string,
): number[] {
  if (!column) return wide ? wideColumns(table, byColumns) : [onlyCandidate(table, byColumns)];
  const columns = wide ? findColumnList(table, column) : [findColumn(table, column)];
  const shared = columns.find((each) => byColumns.includes(each));
  if (shared === undefined) return columns;
  const name = columnLabel(table, shared);
  throw new InputError(`--column and --by both name column ${name}; name two different ones.`);
}

function sizeColumnOf(table: Table, name: string, wide: boolean, taken: number[]): number {
  if (wide) {
    throw new InputError(
      "A column of sizes cannot be used with --wide; write one row for each estimate, with its point and its number of particles.",
    );
  }
  const column = findColumn(table, name);
  if (!taken.includes(column)) return column;
  const label = columnLabel(table, column);
  throw new InputError(
    `Column ${label} is named by --particles, and also by --by or --column; name it only once.`,
  );
}

/** Each column's numbers. Rows of totals are taken out of them, and of the table. */
function valuesIn(table: Table, columns: number[], wide: boolean): Float64Array[] {
  let all = columns.map((column) => numbersIn(table, column, wide ? NaN : undefined));
  const totals = findTotals(table, all);
  if (totals.size > 0) {
    table.rows = table.rows.filter((_, i) => !totals.has(i));
    all = all.map((values) => values.filter((_, i) => !totals.has(i)));
  }
  return wide ? all.map((values, k) => withoutPadding(table, columns[k], values)) : all;
}

function joined(parts: Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const whole = new Float64Array(sum(parts.map((part) => part.length)));
  let filled = 0;
  for (const part of parts) {
    whole.set(part, filled);
    filled += part.length;
  }
  return whole;
}

function refuseOnlyZeros(estimates: Float64Array, { rows }: Table): void {
  const areAll = (zero: number): boolean => estimates.every((value) => value === zero);
  if (!areAll(-Infinity) && !areAll(0)) return;
  const [first] = rows;
  const last = rows[rows.length - 1];
  throw new InputError(
    `There is nothing but zeros on lines ${first.line} to ${last.line}; draw more estimates, or move to a point where the posterior has mass.`,
  );
}

function standInNotes(logs: Float64Array, by?: string[]): string[] {
  const level = levelOfZero(logs, by);
  const standIn = logs.find((log) => log <= level && log > -Infinity);
  return standIn === undefined ? [] : [`Logs such as ${standIn} were read as -Inf, for a zero.`];
}

/**
 * The single-sample estimates in a pilot file. `column` names their column, and `by` the columns that
 * label the parameter value of each, as "a,b"; an empty name counts as none. In a `wide` table each
 * column holds the estimates at one parameter value, and `column` may list those to read. `sizes`
 * names a column of the numbers of particles.
 */
export function parseEstimates(
  text: string,
  scale: Scale = "log",
  column?: string,
  by?: string,
  wide: boolean = false,
  sizes?: string,
): PilotFile {
  const records = splitRecords(withoutBrackets(text));
  const hasOnlyTruths = recodeIfOnlyTruths(records.rows);
  const list = column || by || wide || sizes ? undefined : unwrapped(records);
  const given = [column, by, sizes].flatMap((names) => names ? [names, ...names.split(",")] : []);
  const isExpected = (cell: string): boolean =>
    given.length > 0 ? isAmong(given, cell) : namesEstimates(cell);
  const table = tableOf(list ?? records, isExpected);
  if (wide) takeNumericHeader(table);
  const byColumns = by ? findColumnList(table, by) : [];
  const named = column && !wide ? [findColumn(table, column), ...byColumns] : byColumns;
  const sizeColumns = sizes ? [sizeColumnOf(table, sizes, wide, named)] : [];
  const columns = chosenColumns(table, [...byColumns, ...sizeColumns], wide, column);
  const areHits = hasOnlyTruths || columns.every((each) => holdsTruths(table, each));
  if (areHits) columns.forEach((each) => recodeTruths(table.rows, each));
  const parts = valuesIn(table, columns, wide);
  for (const part of parts) checkEstimates(part, table, scale);
  const values = joined(parts);
  refuseOnlyZeros(values, table);
  const estimates = areHits && scale === "log" ? values.map(Math.log) : values;

  const { notes, warnings } = table;
  const names = listOf(table, columns);
  if (list) {
    notes.push(`The lines hold several numbers each, read as one list of ${estimates.length}.`);
  } else if (wide) {
    notes.push(`${estimates.length} estimates were read from ${columns.length} columns: ${names}.`);
  } else if (!column && table.names.length > 1) {
    notes.push(`The estimates were read from column ${names}.`);
  }
  if (areHits) notes.push("Each true was read as a likelihood of 1, and each false as 0.");
  else warnings.push(...doubtsAbout(estimates, table.names[columns[0]], scale));

  const particles = sizes ? sizesIn(table, sizeColumns[0]) : undefined;
  let labels: string[] | undefined;
  if (wide) labels = wideLabels(table, columns, parts, byColumns);
  else {
    if (by) labels = labelsIn(table, byColumns);
    const others = sizes ? [] : table.numeric.filter((each) => each !== columns[0]);
    const suspects = doubtSizes(table, others, byColumns, estimates);
    const used = [...columns, ...byColumns, ...sizeColumns, ...suspects];
    // Over several sizes, a count of the replicates recurs often enough to pass for a label.
    const atOneSize = (_: unknown, i: number): boolean => particles?.[i] === particles?.[0];
    const part = { ...table, rows: table.rows.filter(atOneSize) };
    const own = estimates.filter(atOneSize);
    warnings.push(...unusedLabelWarnings(part, used, own, labels?.filter(atOneSize)));
  }
  if (scale === "log") notes.push(...standInNotes(estimates, labels));
  return { estimates, by: labels, particles, notes, warnings };
}
