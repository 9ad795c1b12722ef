// Of the rows of words above the data, find the one that names the columns.
import { isText } from "./cells.ts";
import type { Shape } from "./preamble.ts";
import { type Delimiter, quotedRow, type Row } from "./split.ts";

/** Whether a cell is a name that the caller expects a column to have. */
export type Expected = (cell: string) => boolean;

const UNITS = [
  /^(|[-–—:]+|[([<].*[)\]>]|%|#|°\s?\w?|k?m|(kilo)?met(re|er)s?|(decimal )?deg(rees?)?( \w+)?)$/i,
  /^(counts?|n|number|people|persons?|individuals|children|cases|m?s|sec(ond)?s?)$/i,
  /^(nats?|(natural )?(log|ln)([ -](scale|units?))?|unitless|dimensionless)$/i,
];
const HAS_DECIMALS = /(^|\s)[+−-]?\d+[.,]\d/;

function isUnit(cell: string): boolean {
  return UNITS.some((pattern) => pattern.test(cell));
}

function areDistinct(cells: string[]): boolean {
  return new Set(cells).size === cells.length;
}

/** The first column may hold the rows' names, and have none itself. */
function namesEveryColumn({ cells }: Row, width: number): boolean {
  const named = cells.length > 1 ? cells.slice(1) : cells;
  return [width, width - 1].includes(cells.length) && named.every(isText);
}

/** The index of the header in a preamble; −1 if that is empty. Titles lie above it. */
export function headerIndex(
  preamble: readonly Row[],
  { width }: Shape,
  delimiter: Delimiter,
  isExpected: Expected,
): number {
  function outranks(upper: Row, lower: Row): boolean {
    if (!namesEveryColumn(upper, width)) return false;
    const upperNames = upper.cells.filter(isExpected).length;
    const lowerNames = lower.cells.filter(isExpected).length;
    const isProse = delimiter === " " || upper.cells.some((cell) => cell.includes(" "));
    const isBesideHeader = lower.line === upper.line + 1 && areDistinct(upper.cells);
    if (lowerNames > upperNames) return false;
    if (lower.cells.length === width && lower.cells.every(isUnit)) return true;
    // A title may be one cell short of the width, as the header of R's write.table is.
    if (upper.cells.length < width && upperNames < 2) return false;
    if (lowerNames > 0) return upperNames > lowerNames && delimiter !== " ";
    if (!isBesideHeader) return upperNames > 0 && !isProse;
    return !isProse || !areDistinct(lower.cells) || (upperNames > 0 && width > 1);
  }
  let index = preamble.length - 1;
  for (let above = index - 1; above >= 0; above--) {
    if (outranks(preamble[above], preamble[index])) index = above;
  }
  return index;
}

/** Whether a row of words is data: it has a mistyped number, or a label that later rows share. */
export function isFaultyRow({ cells }: Row, data: readonly Row[], shape: Shape): boolean {
  if (cells.length !== shape.width) return false;
  if (shape.numeric.some((j) => HAS_DECIMALS.test(cells[j].normalize("NFKC")))) return true;
  return cells.some((cell, j) =>
    !shape.numeric.includes(j) && isText(cell) && !isUnit(cell) &&
    data.some((row) => row.cells[j] === cell)
  );
}

/** What to say of the rows of words between the header and the data. */
export function aboutRowsUnderHeader(
  rows: readonly Row[],
  { width, numeric }: Shape,
): { notes: string[]; warnings: string[] } {
  const givesUnits = ({ cells }: Row): boolean =>
    cells.length >= width - 1 && numeric.every((j) => isUnit(cells[j] ?? ""));
  const notes = rows.filter(givesUnits).map((row) => quotedRow(row) + ", was read as units.");
  const doubted = rows.filter((row) => !givesUnits(row));
  if (doubted.length === 0) return { notes, warnings: [] };
  const first = quotedRow(doubted[0]);
  const others = doubted.length > 1 ? `, with ${doubted.length - 1} more like it` : "";
  const warning =
    `${first}, has text under the header, and was left out as units${others}. If it is a row of data, put its numbers there.`;
  return { notes, warnings: [warning] };
}
