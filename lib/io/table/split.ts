// Split lines into cells, at a delimiter that is already known.
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { InputError, shown } from "../../check.ts";

export interface Row {
  /** Counted from 1, as an editor does. */
  line: number;
  cells: string[];
}

/** " " stands for any run of spaces, and "" for a single column. */
export type Delimiter = ";" | "|" | "\t" | "," | " " | "";

function unquoted(cell: string): string {
  const text = cell.trim();
  return text[0] === '"' || text[0] === "'" ? text.replace(/^(["'])(.*)\1$/, "$2").trim() : text;
}

/** Papa takes a quotation mark as one only at the very start of its cell, or the text's very end. */
function withoutSpaceAtQuotes(text: string, delimiter: Delimiter): string {
  if (!text.includes('"')) return text;
  const space = delimiter === "\t" ? " " : "[ \t]";
  const atLineStart = new RegExp(`^${space}+"`, "gm");
  const afterDelimiter = new RegExp(`[${delimiter}]${space}+"(?!")`, "g");
  const tidy = text.replace(atLineStart, '"').replace(afterDelimiter, `${delimiter}"`);
  const end = tidy.lastIndexOf('"') + 1;
  return new RegExp(`^${space}+$`).test(tidy.slice(end)) ? tidy.slice(0, end) : tidy;
}

export function splitLine(line: string, delimiter: Delimiter): string[] {
  if (delimiter === "") return [unquoted(line)];
  if (delimiter === " ") return (line.match(/"(?:[^"]|"")*"|\S+/g) ?? []).map(unquoted);
  const { data } = Papa.parse<string[]>(withoutSpaceAtQuotes(line, delimiter), { delimiter });
  return data[0]?.map(unquoted) ?? [];
}

/** Quoted cells may span lines, so each row's line is counted as it is read. */
function splitAtMarks(text: string, delimiter: Delimiter): Row[] {
  const rows: Row[] = [];
  let line = 1;
  let start = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    // Papa's fast mode would split the text into lines first, which is slower.
    fastMode: false,
    step({ data, errors, meta }): void {
      if (errors.length > 0) {
        throw new InputError(
          `Line ${line} has a quotation mark that is not closed at the end of its cell; close or remove it.`,
        );
      }
      const isEmpty = start === text.length || text[start] === "\n";
      if (!isEmpty) rows.push({ line, cells: data.map(unquoted) });
      start = meta.cursor;
      line++;
      for (const cell of data) {
        if (cell.includes("\n")) line += cell.split("\n").length - 1;
      }
    },
  });
  return rows;
}

/** A row for each line that is not empty. */
export function splitLines(text: string, delimiter: Delimiter): Row[] {
  if (delimiter !== "" && delimiter !== " ") {
    return splitAtMarks(withoutSpaceAtQuotes(text, delimiter), delimiter);
  }
  const rows: Row[] = [];
  text.split("\n").forEach((line, i) => {
    if (line) rows.push({ line: i + 1, cells: splitLine(line, delimiter) });
  });
  return rows;
}

/** A row as a message names it: Line 3, "Total 75 13". */
export function quotedRow({ line, cells }: Row): string {
  const text = shown(cells.join(" ").trim());
  return `Line ${line}, ${text}`;
}
