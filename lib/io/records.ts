// Split text into records and cells, having worked out what separates them.
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { InputError } from "../check.ts";
import { mean } from "../numeric/arrays.ts";
import { isMissing, isNumber } from "./cells.ts";

export interface Row {
  /** Counted from 1, as an editor does. */
  line: number;
  cells: string[];
}

export interface Records {
  rows: Row[];
  /** The last # line above the first row, where NumPy puts its header. */
  commentAbove?: Row;
  comments: number;
}

/** A delimiter; " " stands for any run of spaces, and "" for a single column. */
type Delimiter = string;

const SAMPLE_LINES = 200;

function isComment(line: string): boolean {
  // A spreadsheet's #N/A is a missing value, not a comment.
  return line.includes("#") && /^\s*"?#/.test(line) &&
    !isMissing(line.trim().split(/[,;\t ]/)[0].replaceAll('"', ""));
}

function unquoted(cell: string): string {
  const text = cell.trim();
  return text[0] === '"' || text[0] === "'" ? text.replace(/^(["'])(.*)\1$/, "$2").trim() : text;
}

function splitLine(line: string, delimiter: Delimiter): string[] {
  if (delimiter === "") return [unquoted(line)];
  if (delimiter === " ") return (line.match(/"(?:[^"]|"")*"|\S+/g) ?? []).map(unquoted);
  return Papa.parse<string[]>(line, { delimiter }).data[0]?.map(unquoted) ?? [];
}

/** Lines such as "-3,25" are one number each, unless a header or row numbers show two columns. */
function hasDecimalCommas(sample: string[], lines: string[]): boolean {
  if (mean(sample.map((line) => Number(isNumber(line.trim())))) < 0.5) return false;
  const first = lines.findIndex((line) => isNumber(line.trim()) && line.includes(","));
  const body = lines.slice(first, first + SAMPLE_LINES), above = lines[first - 1] ?? "";
  if (body.some((line) => isNumber(line.trim()) && !/,(0\s*$|[1-9])/.test(line))) return true;
  const numbered = body.length > 2 &&
    body.every((line, i) => parseInt(line) === parseInt(body[0]) + i);
  return !numbered && splitLine(above, ",").length !== 2;
}

function findDelimiter(lines: string[]): Delimiter {
  // Titles are at the top, so the end of the file is the better witness.
  const sample = lines.slice(-Math.min(SAMPLE_LINES, Math.ceil(lines.length / 2)));
  const common = (pattern: RegExp): boolean =>
    mean(sample.map((line) => Number(pattern.test(line.replace(/"[^"]*"/g, "x"))))) >= 0.5;
  if (common(/;/)) return ";";
  if (common(/\|/)) return "|";
  if (common(/(^|[^,])\t/) && !common(/\S,\s|\.\d+,/)) return "\t";
  const numeric = (delimiter: Delimiter): number =>
    mean(
      sample.flatMap((line) => splitLine(line, delimiter)).map((cell) => Number(isNumber(cell))),
    );
  const spaced = common(/\S\s+\S/);
  if (!common(/,/)) return spaced ? " " : "";
  if (spaced) return numeric(" ") > numeric(",") || !common(/[^\d],|,[^\d]|\./) ? " " : ",";
  return hasDecimalCommas(sample, lines) ? "" : ",";
}

/** Quoted cells may span lines, so each record's line is counted as it is read. */
function parseDelimited(lines: string[], delimiter: Delimiter): Row[] {
  const { data, errors } = Papa.parse<string[]>(lines.join("\n"), { delimiter, newline: "\n" });
  let next = 1;
  const rows = data.map((cells) => {
    const line = next++;
    for (const cell of cells) if (cell.includes("\n")) next += cell.split("\n").length - 1;
    return { line, cells: cells.map((cell) => unquoted(cell)) };
  });
  if (errors.length === 0) return rows;
  throw new InputError(
    `Line ${
      rows[errors[0].row ?? 0].line
    } has a quotation mark that is not closed at the end of its cell; close or remove it.`,
  );
}

export function splitRecords(text: string): Records {
  const all = text.replace(/^\ufeff/, "").split(/\r*\n|\r/);
  const lines = all.map((line) => isComment(line) || /^(sep=.|[\s,;]*)$/.test(line) ? "" : line);
  const filled = lines.filter((line) => line !== "");
  if (filled.length === 0) {
    throw new InputError("The file has no data; write one row on each line.");
  }
  const delimiter = findDelimiter(filled);
  const parsed = delimiter.trim() || delimiter === "\t"
    ? parseDelimited(lines, delimiter)
    : lines.map((line, i) => ({ line: i + 1, cells: splitLine(line, delimiter) }));
  const rows = parsed.filter(({ line }) => lines[line - 1] !== "");
  const above = all.slice(0, rows[0].line - 1).findLastIndex(isComment);
  return {
    rows,
    commentAbove: above < 0
      ? undefined
      : { line: above + 1, cells: splitLine(all[above].replace(/^\s*#+\s*/, ""), delimiter) },
    comments: all.filter(isComment).length,
  };
}
