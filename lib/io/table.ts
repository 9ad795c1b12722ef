// The project's one CSV reader. docs/data.md lists what it accepts.
import { InputError, shown } from "../check.ts";
import { best, range, times } from "../numeric/arrays.ts";
import { isMissing, isNumber, numberIn } from "./cells.ts";
import { type Row, splitRecords } from "./records.ts";

export interface Table {
  /** One for each column; empty where the file gives none. */
  names: string[];
  rows: Row[];
  /** The columns that hold mostly numbers. */
  numeric: number[];
  /** What was read as something other than data, so that nothing is dropped silently. */
  notes: string[];
}

const SAMPLE_ROWS = 200;

function isText(cell: string): boolean {
  return !isNumber(cell) && !isMissing(cell);
}

/** pandas names unnamed columns 0, 1, …, and writes its floats with a decimal point. */
function isPandasHeader({ cells }: Row, below: Row[]): boolean {
  const names = cells[0] === "" ? cells.slice(1) : cells;
  if (below.length === 0 || !names.every((name, i) => name === String(i))) return false;
  return cells[0] === "" || !below.some((row) => row.cells.every((cell) => /^-?\d+$/.test(cell)));
}

/** How many rows at the top are titles and the header. */
function preambleLength(rows: Row[], width: number, numeric: number[]): number {
  const hasText = ({ cells }: Row): boolean =>
    cells.length === width ? numeric.some((j) => isText(cells[j])) : cells.some(isText);
  // A row that has numbers, or a mistyped one, where the data have theirs is faulty data.
  const isFaultyData = ({ cells }: Row): boolean =>
    cells.length === width && numeric.some((j) => /^[+-]?\.?\d[^\s_]*$/.test(cells[j]));
  // A spreadsheet may write "" for the gap under a title; below the header it is a missing value.
  const isEmpty = ({ cells }: Row): boolean => cells.join("") === "";
  let length = rows.findIndex((row) => !hasText(row) && !isEmpty(row));
  if (length < 0) return Math.min(1, rows.length - 1);
  if (isPandasHeader(rows[length], rows.slice(length + 1))) return length + 1;
  while (length > 0 && (isFaultyData(rows[length - 1]) || isEmpty(rows[length - 1]))) length--;
  return length;
}

export function parseTable(text: string): Table {
  const { rows: all, commentAbove, comments } = splitRecords(text);
  const tail = all.slice(-Math.min(SAMPLE_ROWS, Math.ceil(all.length / 2))).reverse();
  const alike = best(
    [...Map.groupBy(tail, (row) => row.cells.length).values()],
    (group) => group.length,
  );
  const width = alike[0].cells.length;
  const numeric = range(0, width - 1).filter((j) => {
    const count = (test: (cell: string) => boolean): number =>
      alike.filter((row) => test(row.cells[j])).length;
    return count(isNumber) > 0 && count(isNumber) >= count(isText);
  });
  if (!all.some((row) => row.cells.some(isNumber))) {
    throw new InputError(
      `The file has no numbers: line ${all.at(-1)!.line} reads ${
        shown(all.at(-1)!.cells.join(" "))
      }. Write one row of data on each line.`,
    );
  }
  const length = preambleLength(all, width, numeric), rows = all.slice(length);
  const candidate = all[length - 1] ?? commentAbove;
  // R's write.table gives its row names no heading.
  const header = candidate && [width, width - 1].includes(candidate.cells.length)
    ? candidate
    : undefined;
  for (const { line, cells } of rows) {
    if (cells.length < width || cells.slice(width).some((cell) => cell !== "")) {
      throw new InputError(
        `Line ${line} has ${cells.length} ${
          cells.length === 1 ? "cell" : "cells"
        } where the others have ${width}: ${shown(cells.join(" "))}. Mend or remove it.`,
      );
    }
  }
  const notes = all.slice(0, length).map((row) =>
    `Line ${row.line}, ${shown(row.cells.join(" ").trim())}, was read as ${
      row === header ? "the header" : "a title"
    }.`
  );
  if (comments) {
    notes.push(
      `${comments} ${
        comments === 1 ? "line that starts" : "lines that start"
      } with # held no data.`,
    );
  }
  return {
    names: times(width, (j) => header?.cells[j - width + header.cells.length] ?? ""),
    rows,
    numeric,
    notes,
  };
}

export function columnLabel({ names }: Table, column: number): string {
  return names[column] ? shown(names[column]) : `${column + 1}`;
}

/** A column by its name, in any letter case, or by its number from 1. */
export function findColumn(table: Table, name: string): number {
  const all = range(0, table.names.length - 1), wanted = name.trim();
  const exact = all.filter((j) => table.names[j] === wanted);
  const found = exact.length
    ? exact
    : all.filter((j) => table.names[j].toLowerCase() === wanted.toLowerCase());
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    throw new InputError(
      `${found.length} columns are called ${shown(name)}; give the number of the one you mean.`,
    );
  }
  if (all.includes(Number(wanted) - 1)) return Number(wanted) - 1;
  const choices = all.slice(0, 20).map((j) => columnLabel(table, j)).join(", ");
  throw new InputError(`There is no column ${shown(name)}; choose from ${choices}.`);
}

/** Every row's number in a column. With `missing`, that value stands in for an NA. */
export function numbersIn(table: Table, column: number, missing?: number): Float64Array {
  const values = new Float64Array(table.rows.length), marks = new Map<string, number>();
  table.rows.forEach(({ line, cells }, i) => {
    const cell = cells[column], value = numberIn(cell) ?? (isMissing(cell) ? missing : undefined);
    if (value === undefined) {
      const fault = isMissing(cell)
        ? `a missing value (${cell || "empty"})`
        : `the text ${shown(cell)}`;
      throw new InputError(
        `Line ${line} has ${fault} in column ${
          columnLabel(table, column)
        }; put a number there, or remove the line.`,
      );
    }
    for (const mark of ".,") if (!marks.has(mark) && cell.includes(mark)) marks.set(mark, line);
    values[i] = value;
  });
  if (marks.size < 2) return values;
  throw new InputError(
    `Line ${marks.get(".")} has a decimal point and line ${marks.get(",")} a comma, in column ${
      columnLabel(table, column)
    }; use one of them, and no thousands separator.`,
  );
}
