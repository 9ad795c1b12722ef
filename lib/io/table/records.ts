// Sort a file's lines into rows and # lines, and split each into cells.
import { InputError, shown } from "../../check.ts";
import { isMissing } from "./cells.ts";
import { findDelimiter } from "./delimiter.ts";
import { foldLineBreaks, unfoldLineBreaks } from "./line_breaks.ts";
import { type Delimiter, type Row, splitLine, splitLines } from "./split.ts";

export interface Records {
  delimiter: Delimiter;
  rows: Row[];
  /** The lines that start with #. Most are comments, but a name may start with one too. */
  hashLines: HashLine[];
}

export interface HashLine extends Row {
  /** The cells that follow the #. NumPy writes its header this way. */
  uncommented: string[];
}

/** A line that is as good as empty. Excel's sep= and Markdown's fences hold no data. */
const BLANK = /^(sep=.|```\w*|[ \t\f\v\u00a0\u3000,;]+)$/gm;
const NUMBERED = /^\s*"?# ?\d+(?![.\d])/;
const NAMED = /^\s*"?#([^\s#]| \d).*[\s,;|]"?\d/;
const HOLDS_NUMBER = /(^|[\s,;|"])[+−-]?([.,]?\d|inf)/i;
/** How MATLAB and Octave head a display of large or small numbers. */
const COMMON_FACTOR = /^\s*(1(\.0+)?e[+-]\d+\s*\*|Common scale factor is.*)\s*$/;
const LINES_SEARCHED_FOR_FACTOR = 30;

function refuseCommonFactor(text: string): void {
  const head = text.split("\n", LINES_SEARCHED_FOR_FACTOR);
  const index = head.findIndex((line) => COMMON_FACTOR.test(line));
  if (index < 0) return;
  const line = index + 1;
  const factor = shown(head[index].trim());
  throw new InputError(
    `Line ${line} has the common factor ${factor}, so this is a display whose numbers are scaled and rounded; save them in full, with writematrix or csvwrite.`,
  );
}

function startsWithHash(line: string): boolean {
  if (!line.includes("#") || !/^\s*"?#/.test(line)) return false;
  // A spreadsheet's #N/A is a missing value.
  const [firstCell] = line.trim().split(/[,;\t ]/, 1);
  return !isMissing(firstCell.replaceAll('"', ""));
}

/** The text with its # lines left empty, and those lines by their numbers. */
function setHashLinesAside(text: string): { rest: string; aside: Map<number, string> } {
  const aside = new Map<number, string>();
  if (!text.includes("#")) return { rest: text, aside };
  const lines = text.split("\n");
  const ordinary = lines.filter((line) => line !== "" && !startsWithHash(line));
  // Where the names of most rows start with #, those rows are what shows the table's form.
  const hasOtherData = HOLDS_NUMBER.test(ordinary.at(-1) ?? "");
  const name = hasOtherData ? NUMBERED : NAMED;
  const areRows = lines.filter((line) => name.test(line)).length >= ordinary.length;
  lines.forEach((line, i) => {
    if (!startsWithHash(line) || (areRows && name.test(line))) return;
    aside.set(i + 1, line);
    lines[i] = "";
  });
  return { rest: lines.join("\n"), aside };
}

export function splitRecords(file: string): Records {
  const plain = file.replace(/^\ufeff/, "").replace(/\r+\n|\r/g, "\n");
  const folded = foldLineBreaks(plain);
  const text = folded.replace(BLANK, "");
  refuseCommonFactor(text);
  const { rest, aside } = setHashLinesAside(text);
  if (rest.trim() === "") {
    throw new InputError("The file has no data; write one row on each line.");
  }
  const delimiter = findDelimiter(rest);
  const hashLines = [...aside].map(([line, content]) => ({
    line,
    cells: splitLine(content, delimiter),
    uncommented: splitLine(content.replace(/^\s*#+\s*/, ""), delimiter),
  }));
  const rows = splitLines(rest, delimiter);
  if (folded !== plain) {
    for (const row of [...rows, ...hashLines]) row.cells = row.cells.map(unfoldLineBreaks);
  }
  return { delimiter, rows, hashLines };
}
