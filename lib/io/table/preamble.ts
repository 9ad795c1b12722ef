// Tell the titles and the header at the top of a file from its data.
import { range } from "../../numeric/arrays.ts";
import { isAccountingNegative, isNumber, isText } from "./cells.ts";
import { ofCommonestWidth, sampleOf } from "./delimiter.ts";
import type { Delimiter, Row } from "./split.ts";

/** What a row of data looks like. */
export interface Shape {
  width: number;
  /** The columns that hold mostly numbers. */
  numeric: number[];
}

export function shapeOf(rows: readonly Row[]): Shape {
  const typical = ofCommonestWidth(sampleOf(rows).map((row) => row.cells));
  const width = typical[0].length;
  const numeric = range(0, width - 1).filter((j) => {
    const column = typical.map((cells) => cells[j]);
    const numbers = column.filter(isNumber).length;
    return numbers > 0 && numbers >= column.filter(isText).length;
  });
  return { width, numeric };
}

/** pandas names unnamed columns 0, 1, …, and writes its floats with a decimal point. */
function isPandasHeader(rows: readonly Row[], index: number): boolean {
  const { line, cells } = rows[index];
  const hasDataBelow = rows[index + 1]?.line > line;
  const names = cells[0] === "" ? cells.slice(1) : cells;
  if (!hasDataBelow || !names.every((name, i) => name === String(i))) return false;
  const isWhole = (row: Row): boolean => row.cells.every((cell) => /^-?\d+$/.test(cell));
  return cells[0] === "" || !rows.slice(index + 1).some(isWhole);
}

/** R heads a vector that came through a pipe with a dot, which elsewhere is a missing value. */
function isDotHeader({ cells }: Row): boolean {
  return cells.length <= 2 && cells.join("") === "." && cells.at(-1) === ".";
}

/** How many rows at the top are titles and the header. */
export function preambleLength(
  rows: readonly Row[],
  { width, numeric }: Shape,
  delimiter: Delimiter,
): number {
  const isWords = ({ cells }: Row): boolean =>
    cells.length === width ? numeric.some((j) => isText(cells[j])) : cells.some(isText);
  // A row that has numbers, or a mistyped one, where the data have theirs is faulty data.
  const isNumeral = (cell: string): boolean =>
    /^[+-]?\.?\d[^\s_]*$/.test(cell) || isAccountingNegative(cell);
  const isFaultyData = ({ cells }: Row): boolean =>
    cells.length === width && numeric.some((j) => isNumeral(cells[j]));
  // A spreadsheet pads a title, or a label and its value, with empty cells to the table's width.
  const isPadded = ({ cells }: Row): boolean => {
    const filled = cells.filter((cell) => cell !== "").length;
    return filled === 0 || (filled <= 2 && filled < width && isText(cells[0]));
  };
  let length = rows.findIndex((row) => !isWords(row) && !isPadded(row));
  if (length < 0) length = rows.findIndex((row) => !isWords(row));
  if (length < 0) return Math.min(1, rows.length - 1);
  if (isPandasHeader(rows, length) || isDotHeader(rows[length])) return length + 1;
  // Below the header, such a row is data with values missing.
  while (length > 0 && (isFaultyData(rows[length - 1]) || !isWords(rows[length - 1]))) length--;
  // So is a row of the wrong width, unless spaces separate the cells: then any title has a width.
  if (delimiter === " " || width === 1) return length;
  const hasNumbers = ({ cells }: Row): boolean => cells.some(isNumber);
  const header = rows.slice(0, length).findLastIndex((row) => !hasNumbers(row));
  const isFull = header >= 0 && rows[header].cells.length === width && !isPadded(rows[header]);
  return isFull ? header + 1 : length;
}
