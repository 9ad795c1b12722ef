// What a single cell holds.

const NUMBER = /^[+-]?(\d+([.,]\d+|\.)?|[.,]\d+)(e[+-]?\d+)?$/i;
const INFINITY = /^[+-]?(inf|infinity|∞)$/i;
const MISSING = /^(|[+-]?nan|<?na>?|n\/a|null|none|missing|\.|#(n\/a|name\?|[a-z/0]+!))$/i;

/** The cell's value, with a decimal point or comma; undefined if it is not a number. */
export function numberIn(cell: string): number | undefined {
  const text = cell.includes("−") ? cell.replaceAll("−", "-") : cell;
  if (NUMBER.test(text)) return Number(text.replace(",", "."));
  if (INFINITY.test(text)) return text[0] === "-" ? -Infinity : Infinity;
}

export function isNumber(cell: string): boolean {
  return numberIn(cell) !== undefined;
}

/** Empty, or one of the ways that R, pandas and spreadsheets spell "no value". */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}
