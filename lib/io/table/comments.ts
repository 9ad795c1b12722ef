// Decide which lines that start with # are comments, and which are rows whose name starts so.
// @ts-types="@types/d3-array"
import { group } from "d3-array";
import { isMissing, isNumber } from "./cells.ts";
import type { Shape } from "./preamble.ts";
import type { HashLine } from "./records.ts";
import { quotedRow, type Row } from "./split.ts";

const MOST_LINES_LISTED = 10;

function fits(cells: string[], { width, numeric }: Shape): boolean {
  if (cells.length !== width) return false;
  const values = numeric.map((j) => cells[j]);
  return values.some(isNumber) && values.every((cell) => isNumber(cell) || isMissing(cell));
}

/** "#2 Camp" is a name, and "# Camp" a row commented out. "#Camp" is a name, except at the top. */
function isName(cell: string, isAtTop: boolean): boolean {
  return /^#\s*\d/.test(cell) || (!isAtTop && /^#\S/.test(cell));
}

/** "Line 3" or "Lines 3, 4, 9", with the verb's two forms for what follows. */
function aboutLines(rows: readonly Row[], one: string, several: string): string[] {
  if (rows.length === 0) return [];
  if (rows.length === 1) return [quotedRow(rows[0]) + `, ${one}`];
  const listed = rows.slice(0, MOST_LINES_LISTED).map((row) => row.line).join(", ");
  const others = rows.length - MOST_LINES_LISTED;
  const rest = others > 0 ? ` and ${others} more` : "";
  return [`Lines ${listed}${rest} ${several}`];
}

/** The # lines that are data, and notes on what became of them all. With no header, its line is 0. */
export function sortHashLines(
  hashLines: readonly HashLine[],
  shape: Shape,
  headerLine: number,
  firstRowLine: number,
): { data: Row[]; notes: string[] } {
  const kinds = group(hashLines, (row) => {
    if (row.line < headerLine) return "comments";
    const isAtTop = headerLine === 0 && row.line < firstRowLine;
    if (fits(row.cells, shape) && isName(row.cells[0], isAtTop)) return "data";
    return fits(row.uncommented, shape) ? "lookalikes" : "comments";
  });
  const data = kinds.get("data") ?? [];
  const notes = [
    ...aboutLines(
      kinds.get("comments") ?? [],
      "starts with # and was read as a comment.",
      "start with # and were read as comments.",
    ),
    ...aboutLines(
      kinds.get("lookalikes") ?? [],
      "looks like data but was left out as a comment; to keep it, remove the #.",
      "look like data but were left out as comments; to keep them, remove each #.",
    ),
    ...aboutLines(
      data,
      "starts with # but was read as data; to leave it out, delete it.",
      "start with # but were read as data; to leave them out, delete them.",
    ),
  ];
  return { data, notes };
}
