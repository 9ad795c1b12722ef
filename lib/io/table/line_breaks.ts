// A quoted cell may span lines, but a file's form is found line by line. So each row is put on one.

/** Stands for a line break within a cell. It is from Unicode's private area. */
const BREAK = "\ue000";
const HAS_OPEN_QUOTE = /^[^"\n]*(?:"[^"\n]*"[^"\n]*)*"[^"\n]*$/m;
/** A quotation that fills its cell. */
const QUOTED_CELL = /(?<=^|[,;|\t ])"(?:[^"]|"")*"(?=$|[,;|\t ])/g;
/** A lone mark before a row's numbers means "the same again". */
const DITTO = /^\s*"\s+[^"]*\d\s*$/;

/** The text with each row on the line where it starts, and the lines that it spanned left empty. */
export function foldLineBreaks(text: string): string {
  if (!text.includes('"') || !HAS_OPEN_QUOTE.test(text)) return text;
  const lines = text.split("\n");
  let start: number | undefined;
  lines.forEach((line, end) => {
    if (!HAS_OPEN_QUOTE.test(line)) return;
    if (start === undefined) {
      if (!line.startsWith("#") && !DITTO.test(line)) start = end;
      return;
    }
    const row = lines.slice(start, end + 1).join(BREAK);
    if (row.replace(QUOTED_CELL, "").includes('"')) {
      start = end;
      return;
    }
    lines.fill("", start, end + 1);
    lines[start] = row;
    start = undefined;
  });
  return lines.join("\n");
}

export function unfoldLineBreaks(cell: string): string {
  return cell.replaceAll(BREAK, "\n").trim();
}
