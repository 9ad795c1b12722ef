// The project's one reader of tables. docs/input-files.md lists what it accepts.
import { InputError, shown } from "../../check.ts";
import { range, times } from "../../numeric/arrays.ts";
import { isAccountingNegative, isNumber } from "./cells.ts";
import { sortHashLines } from "./comments.ts";
import { nameAllButOne } from "./header.ts";
import { aboutRowsUnderHeader, type Expected, headerIndex, isFaultyRow } from "./heading_row.ts";
import { preambleLength, shapeOf } from "./preamble.ts";
import { type Records, splitRecords } from "./records.ts";
import { type Delimiter, quotedRow, type Row } from "./split.ts";
import type { Table } from "./types.ts";

const ROWS_SEARCHED_FOR_LABEL = 1000;

export function accountingError(line: number, cell: string): InputError {
  const given = shown(cell);
  const form = cell.endsWith("-") ? "with a minus after it" : "in parentheses";
  return new InputError(
    `Line ${line} has ${given}, a number ${form}; if it is negative, save the file with the minus sign first, not in an accounting format.`,
  );
}

/** For a file that lacks the numbers sought, name this cause if it is there. */
export function refuseAccounting(rows: readonly Row[]): void {
  for (const { line, cells } of rows) {
    // With no numbers to go by, a decimal comma may have been taken for the separator.
    const recut = cells.join().split(/[;|\t]/);
    const cell = [...cells, ...recut].find(isAccountingNegative);
    if (cell) throw accountingError(line, cell);
  }
}

function checkHasNumbers(rows: readonly Row[]): void {
  if (rows.some((row) => row.cells.some(isNumber))) return;
  const { line, cells } = rows[rows.length - 1];
  const text = shown(cells.join(" "));
  throw new InputError(
    `The file has no numbers: line ${line} reads ${text}. Write one row of data on each line.`,
  );
}

function checkWidth({ line, cells }: Row, width: number): void {
  if (cells.length === width) return;
  if (cells.length > width && cells.slice(width).every((cell) => cell === "")) return;
  const count = cells.length === 1 ? "1 cell" : `${cells.length} cells`;
  const text = shown(cells.join(" "));
  throw new InputError(
    `Line ${line} has ${count} where the others have ${width}: ${text}. Mend or remove it.`,
  );
}

/** A line such as "-3,25" could have been two cells. */
function commaNotes(rows: readonly Row[], delimiter: Delimiter): string[] {
  if (delimiter !== "") return [];
  const first = rows.find(({ cells }) => cells[0].includes(","));
  return first ? [quotedRow(first) + ", was read as one number, and so were others like it."] : [];
}

/** `isExpected` knows the names sought, which tell the header from a title or a row of units. */
export function tableOf(
  { delimiter, rows: all, hashLines }: Records,
  isExpected: Expected = () => false,
): Table {
  const shape = shapeOf(all);
  const { width, numeric } = shape;
  if (numeric.length === 0) refuseAccounting(all);
  checkHasNumbers(all);
  const words = all.slice(0, preambleLength(all, shape, delimiter));
  const at = headerIndex(words, shape, delimiter, isExpected);
  const data = all.slice(words.length, words.length + ROWS_SEARCHED_FOR_LABEL);
  const faulty = words.findIndex((row, i) => i > at && isFaultyRow(row, data, shape));
  const preamble = faulty < 0 ? words : words.slice(0, faulty);
  const headerLine = preamble.at(-1)?.line ?? 0;
  const hashed = sortHashLines(hashLines, shape, headerLine, all[preamble.length].line);
  const rows = all.slice(preamble.length).concat(hashed.data);
  if (hashed.data.length > 0) rows.sort((a, b) => a.line - b.line);
  for (const row of rows) checkWidth(row, width);

  const commentAbove = hashLines.findLast(({ line }) => line < rows[0].line);
  const candidate = preamble[at]?.cells ?? commentAbove?.uncommented ?? [];
  const header = [width, width - 1].includes(candidate.length) ? candidate : [];
  const under = aboutRowsUnderHeader(preamble.slice(at + 1), shape);
  const notes = preamble.slice(0, at + 1).map((row) => {
    const role = row.cells === header ? "the header" : "a title";
    return quotedRow(row) + `, was read as ${role}.`;
  });
  const table: Table = {
    names: times(width, (j) => header[j] ?? ""),
    rows,
    numeric,
    delimiter,
    notes: [...notes, ...under.notes, ...hashed.notes, ...commaNotes(rows, delimiter)],
    warnings: under.warnings,
  };
  if (header.length > 0 && header.length < width) nameAllButOne(table, header);
  return table;
}

export function parseTable(text: string, isExpected?: Expected): Table {
  return tableOf(splitRecords(text), isExpected);
}

/** A column as a message names it: by its heading, or else its number. */
export function columnLabel({ names }: Table, column: number): string {
  return names[column] ? shown(names[column]) : String(column + 1);
}

/** Ever looser forms of a name, in which to compare it. R's read.csv turns "No exam" into No.exam. */
const SPELLINGS: ((name: string) => string)[] = [
  (name) => name.normalize(),
  (name) => name.normalize().toLowerCase(),
  (name) => name.normalize().toLowerCase().replace(/(?<=\p{L})[\s._]+/gu, ""),
];

/** Whether a cell is one of these names, however loosely spelt. */
export function isAmong(names: readonly string[], cell: string): boolean {
  const spelt = SPELLINGS[SPELLINGS.length - 1];
  return names.some((name) => spelt(name.trim()) === spelt(cell));
}

function columnsCalled({ names }: Table, name: string): number[] {
  const wanted = name.trim();
  const matches = SPELLINGS.map((spelt) =>
    [...names.keys()].filter((j) => spelt(names[j]) === spelt(wanted))
  );
  return matches.find((columns) => columns.length > 0) ?? [];
}

/** A column by its name, in any letter case, or by its number from 1. */
export function findColumn(table: Table, name: string): number {
  const all = range(0, table.names.length - 1);
  const found = columnsCalled(table, name);
  if (found.length === 1) return found[0];
  const given = shown(name);
  if (found.length > 1) {
    throw new InputError(
      `${found.length} columns are called ${given}; give the number of the one you mean.`,
    );
  }
  if (all.includes(Number(name) - 1)) return Number(name) - 1;
  const choices = all.slice(0, 20).map((j) => columnLabel(table, j)).join(", ");
  throw new InputError(`There is no column ${given}; choose from ${choices}.`);
}

/** The columns in a list such as "rate,size", unless one column has that whole name. */
export function findColumnList(table: Table, list: string): number[] {
  const isOneName = columnsCalled(table, list).length > 0;
  const names = isOneName ? [list] : list.split(",");
  return [...new Set(names.map((name) => findColumn(table, name)))];
}
