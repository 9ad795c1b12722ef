// What code gave a notebook's outputs. JupyterLab and `deno task notebooks` leave a record in each
// cell that they run, and the site and the export compare it with the cells as they now are.

/** Kept in a code cell's metadata, as `ran`. */
export interface RunRecord {
  /** A digest of the cell's code. */
  code: string;
  /** A digest of the code that the cells above had run by then. */
  above: string;
  /** What the cell set, such as "m = 8, seed = 1". */
  settings?: string;
}

export interface RecordedCell {
  source: string;
  ran?: RunRecord;
}

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;
/** A list may span lines, and the semicolon may be missing. */
const SETTING = /^(?:const|let|var) +(m|seed)\b[^=\n]*=\s*((?:\[[^\]]*\]|[^;\n])+)/gm;

/** FNV-1a. A browser's own digests need a secure connection, which JupyterLab may not have. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (const character of text.trim().replaceAll("\r\n", "\n")) {
    hash = Math.imul(hash ^ character.codePointAt(0)!, 0x01000193);
  }
  return (hash >>> 0).toString(16).padStart(8, "0");
}

function digestOfRuns(cells: readonly RecordedCell[]): string {
  const codes = cells.flatMap(({ ran }) => ran?.code ?? []);
  return digest(codes.join());
}

function settingsIn(source: string): string {
  const found = [...source.replace(COMMENT, "").matchAll(SETTING)];
  const settings = found.map(([, name, value]) => `${name} = ${value}`.trim());
  return settings.join(", ").replace(/\s+/g, " ");
}

export function isBlank(source: string): boolean {
  return source.trim() === "";
}

/** The record of running `source` now, under the code cells `above`. */
export function recordOf(source: string, above: readonly RecordedCell[]): RunRecord {
  const record = { code: digest(source), above: digestOfRuns(above) };
  const settings = settingsIn(source);
  return settings ? { ...record, settings } : record;
}

function hasRecords(cells: readonly RecordedCell[]): boolean {
  return cells.some(({ ran }) => ran);
}

function isBehind({ ran }: RecordedCell, place: number, cells: readonly RecordedCell[]): boolean {
  return ran !== undefined && ran.above !== digestOfRuns(cells.slice(0, place));
}

/** Such as: code cell 1 ("const m = 400;") */
export function cellName(source: string, place: number): string {
  const [line] = source.trim().split("\n");
  const opening = line.length > 40 ? line.slice(0, 39) + "…" : line;
  const number = place + 1;
  return opening ? `code cell ${number} ("${opening}")` : `code cell ${number}`;
}

/** Why the outputs may not be those of the code, as a clause; or nothing. */
export function staleness(cells: readonly RecordedCell[]): string {
  if (!hasRecords(cells)) return "";
  for (const [place, cell] of cells.entries()) {
    const name = cellName(cell.source, place);
    if (!cell.ran && isBlank(cell.source)) continue;
    if (!cell.ran) return `${name} has not been run with the other cells`;
    if (cell.ran.code !== digest(cell.source)) return `${name} has changed since it was run`;
    if (isBehind(cell, place, cells)) {
      return `${name} was last run before the code above it changed`;
    }
  }
  return "";
}

/**
 * The values of m and the seed that gave the outputs; nothing if the outputs come from runs of
 * different code. A notebook with no record is taken at its word.
 */
export function settingsThatRan(cells: readonly RecordedCell[]): string {
  if (!hasRecords(cells)) return settingsIn(cells.map(({ source }) => source).join("\n"));
  const hasGap = cells.some(({ source, ran }) => !ran && !isBlank(source));
  if (hasGap || cells.some(isBehind)) return "";
  return cells.flatMap(({ ran }) => ran?.settings ?? []).join(", ");
}
