// Choose the delimiter that makes a consistent table of a file's lines.
// @ts-types="@types/d3-array"
import { group } from "d3-array";
import { best, mean } from "../../numeric/arrays.ts";
import { isNumber, isText, numberIn, thousandsMark } from "./cells.ts";
import { type Delimiter, splitLine } from "./split.ts";
import { isTruth } from "./truth.ts";

/** In order of preference: commas come last, since names and numbers hold them too. */
const MARKS: readonly Delimiter[] = [";", "|", "\t", ","];

const SAMPLE_SIZE = 200;
const LINES_SEARCHED_FOR_HEADER = 30;
/** So many characters at each end of a long file stand for the whole. */
const END_LENGTH = 200_000;

/** The table that one delimiter makes of the sample. */
interface Layout {
  delimiter: Delimiter;
  /** The commonest number of cells in a row, and how many rows have it. */
  width: number;
  agreeing: number;
  /** How many cells of those rows are numbers. */
  numbers: number;
  /** Whether any is TRUE, FALSE or the like, which may be all that a table has for numbers. */
  hasTruths: boolean;
  /** Whether any of those numbers holds a comma, at which a rival would cut it in two. */
  hasCommasInNumbers: boolean;
  /** Whether the line just above the first numbers splits into a name for each column. */
  headed: boolean;
}

/** The last rows of a file. Titles are at the top, so these show its form best. */
export function sampleOf<T>(rows: readonly T[]): T[] {
  const half = Math.ceil(rows.length / 2);
  return rows.slice(-Math.min(SAMPLE_SIZE, half));
}

/** The rows of the commonest width; of the last row's, if there is a tie. */
export function ofCommonestWidth(rows: readonly string[][]): string[][] {
  const groups = group(rows.toReversed(), (cells) => cells.length);
  return best([...groups.values()], (members) => members.length);
}

function layoutOf(delimiter: Delimiter, head: string[], sample: string[]): Layout {
  const rows = ofCommonestWidth(sample.map((line) => splitLine(line, delimiter)));
  const width = rows[0].length;
  const numbers = rows.flat().filter(isNumber);
  const top = head.map((line) => splitLine(line, delimiter));
  const firstData = top.findIndex((cells) => cells.length === width && cells.some(isNumber));
  const above = top[firstData - 1] ?? [];
  // In a title, unlike the data, a comma has a space after it.
  const isProse = head[firstData - 1]?.includes(", ") && !head[firstData].includes(", ");
  return {
    delimiter,
    width,
    agreeing: rows.length,
    numbers: numbers.length,
    hasTruths: rows.flat().some(isTruth),
    hasCommasInNumbers: numbers.some((cell) => cell.includes(",")),
    headed: above.length === width && above.some(isText) && !(isProse && delimiter === ","),
  };
}

function mostLinesMatch(sample: string[], pattern: RegExp): boolean {
  const withoutQuotations = sample.map((line) => line.replace(/"[^"]*"/g, "x"));
  return mean(withoutQuotations.map((line) => Number(pattern.test(line)))) >= 0.5;
}

function shareOfNumbers(sample: string[], delimiter: Delimiter): number {
  const cells = sample.flatMap((line) => splitLine(line, delimiter));
  return mean(cells.map((cell) => Number(numberIn(cell) !== undefined)));
}

/** Lines such as "-3,25" are one number each, unless a header or row numbers show two columns. */
function isOneColumnWithCommas(sample: string[], lines: readonly string[]): boolean {
  const isOneNumber = (line: string): boolean => isNumber(line.trim());
  if (mean(sample.map((line) => Number(isOneNumber(line)))) < 0.5) return false;
  const first = lines.findIndex((line) => isOneNumber(line) && line.includes(","));
  if (first < 0) return false;
  const body = lines.slice(first, first + SAMPLE_SIZE);
  const couldBeTwo = (line: string): boolean => /,(0\s*$|[1-9])/.test(line);
  if (body.some((line) => isOneNumber(line) && !couldBeTwo(line))) return true;
  const start = parseInt(body[0]);
  if (body.length > 2 && body.every((line, i) => parseInt(line) === start + i)) return false;
  if (first > 0) return splitLine(lines[first - 1], ",").length !== 2;
  // With no header, "1,251.3" is more likely a label and a number.
  return !(start > 0 && thousandsMark(body[0].trim()) === "," && body[0].includes("."));
}

/** A title may split like a header, and a date or an address leave one number in each row. */
function isSurelyHeaded({ headed, numbers, agreeing }: Layout): boolean {
  return headed && numbers > agreeing;
}

/** The layout that fits the header; failing that, the one with most numbers. Ties go to the first. */
function leaderOf(tables: Layout[]): Layout | undefined {
  const [first] = tables;
  if (!first || first.headed) return first;
  const isMostConsistent = tables.every(({ agreeing }) => agreeing <= first.agreeing);
  if (first.hasCommasInNumbers && isMostConsistent) return first;
  return tables.find(isSurelyHeaded) ?? best(tables, (table) => table.numbers);
}

/** For lines that hold both commas and spaces. */
function commaOrSpace(sample: string[], comma: Layout, space: Layout): Delimiter {
  if (isSurelyHeaded(comma) && !space.headed) return ",";
  const commasMakeTable = comma.headed && comma.numbers > 0 && comma.agreeing >= space.agreeing;
  const commasMayBeDecimal = !mostLinesMatch(sample, /[^\d],|,[^\d]|\./);
  if (commasMayBeDecimal && space.numbers > 0 && !commasMakeTable) return " ";
  if (commasMakeTable && comma.agreeing > space.agreeing) return ",";
  return shareOfNumbers(sample, " ") > shareOfNumbers(sample, ",") ? " " : ",";
}

/** The delimiter of a text whose comments have been removed. */
export function findDelimiter(text: string): Delimiter {
  const isLong = text.length > 2 * END_LENGTH;
  const ends = isLong ? [text.slice(0, END_LENGTH), text.slice(-END_LENGTH)] : [text];
  const lines = ends.flatMap((end) => end.split("\n")).filter((line) => line !== "");
  const head = ends[0].split("\n", LINES_SEARCHED_FOR_HEADER);
  const sample = lines.length === 2 ? lines : sampleOf(lines);
  const layouts = MARKS.map((mark) => layoutOf(mark, head, sample));
  // A tab after a comma is padding.
  const hasOwnTabs = mostLinesMatch(sample, /(^|[^,])\t/);
  const tables = layouts.filter(({ delimiter, width, numbers }) =>
    width > 1 && numbers > 0 && (delimiter !== "\t" || hasOwnTabs)
  );
  const ofTruths = layouts.find(({ width, hasTruths }) => width > 1 && hasTruths);
  const leader = leaderOf(tables) ?? ofTruths;
  const space = layoutOf(" ", head, sample);
  if (leader && leader.delimiter !== ",") {
    const isAlignedWithTabs = leader.delimiter === "\t" && space.agreeing > leader.agreeing;
    return isAlignedWithTabs ? " " : leader.delimiter;
  }
  const hasSpaces = mostLinesMatch(sample, /\S\s+\S/);
  if (!mostLinesMatch(sample, /,/)) return hasSpaces ? " " : "";
  if (hasSpaces) return commaOrSpace(sample, layouts[MARKS.indexOf(",")], space);
  return isOneColumnWithCommas(sample, lines) ? "" : ",";
}
