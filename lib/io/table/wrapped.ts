// One list of numbers written several to a line, as by R's write, cat and print.
import { sum, times } from "../../numeric/arrays.ts";
import { chiSquareTail } from "../../numeric/special.ts";
import { isText, numberIn } from "./cells.ts";
import type { Records } from "./records.ts";
import type { Row } from "./split.ts";

/** R's write puts this many on a line. A full rectangle of any other width is taken for a table. */
const WRITE_WIDTH = 5;
const NARROWEST = 3;
const ROWS_COMPARED = 2000;
/** The chance that a true list is taken for a table, and refused. */
const TEST_LEVEL = 1e-5;

/** One flat list, as Python's print, JSON and R's dput write it. */
const BRACKETED = /^(\s*)(?:\[|c\()([^[\]()]*)[\])]\s*$/;

/** The text of a list in brackets, with only spaces between its numbers; any other text as it is. */
export function withoutBrackets(text: string): string {
  const list = BRACKETED.exec(text);
  return list ? list[1] + list[2].replaceAll(",", " ") : text;
}

/** A row's cells, without the [1] that R prints before them or a last empty one. */
function itemsOf({ cells }: Row): string[] {
  const start = /^\[\d+\]$/.test(cells[0]) ? 1 : 0;
  return cells.slice(start, cells.findLastIndex((cell) => cell !== "") + 1);
}

/** Pearson's test that a value's quartile is independent of its place in the line. */
export function columnsAreAlike(lines: number[][], width: number): boolean {
  const sorted = Float64Array.from(lines.flat()).sort();
  const cuts = [0.25, 0.5, 0.75].map((p) => sorted[Math.floor(p * sorted.length)]);
  // A cut has a bin of its own, since most of a pilot's values may be equal.
  const binOf = (value: number): number =>
    sum(cuts.map((cut) => Number(value >= cut) + Number(value > cut)));
  const counts = times(2 * cuts.length + 1, () => times(width, () => 0));
  for (const line of lines) line.forEach((value, j) => counts[binOf(value)][j]++);
  const bins = counts.filter((bin) => sum(bin) > 0);
  let statistic = 0;
  for (const bin of bins) {
    const expected = sum(bin) / width;
    statistic += sum(bin.map((count) => (count - expected) ** 2 / expected));
  }
  return bins.length === 1 ||
    chiSquareTail(statistic, (bins.length - 1) * (width - 1)) > TEST_LEVEL;
}

function looksLikeOneList(rows: readonly Row[]): boolean {
  const lines = rows.slice(0, ROWS_COMPARED).map(itemsOf);
  if (lines.some((items) => items.some(isText))) return false;
  const width = lines[0].length;
  const full = lines.filter((items) => items.length >= width);
  if (full.length === 1) return true;
  const values = full.map((items) => items.slice(0, width).map((item) => numberIn(item) ?? 0));
  const isNumbered = values.every(([first], i) => first === values[0][0] + i);
  return !isNumbered && columnsAreAlike(values, width);
}

/** The records with one number to a row, if they hold a single list; otherwise undefined. */
export function unwrapped(records: Records): Records | undefined {
  const { rows, delimiter } = records;
  const start = rows.findIndex((row) => !itemsOf(row).some(isText));
  if (start < 0) return undefined;
  const width = itemsOf(rows[start]).length;
  if (width < NARROWEST) return undefined;
  const body = rows.slice(start);
  const isRectangle = body.length > 1 && body.every((row) => row.cells.length === width);
  if (isRectangle && (width !== WRITE_WIDTH || delimiter !== " ")) return undefined;
  const commentAbove = records.hashLines.findLast(({ line }) => line < body[0].line);
  const above = rows[start - 1]?.cells ?? (isRectangle ? commentAbove?.uncommented : undefined);
  const hasHeader = above !== undefined && [width, width - 1].includes(above.length);
  if (hasHeader || !looksLikeOneList(body)) return undefined;
  const single = rows.slice(0, start);
  for (const row of body) {
    for (const item of itemsOf(row)) single.push({ line: row.line, cells: [item] });
  }
  return { ...records, rows: single };
}
