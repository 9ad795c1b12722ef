// What a single cell holds.

/** Fortran writes its exponents with a D. */
const NUMBER = /^[+−-]?(\d+([.,]\d+|\.)?|[.,]\d+)([ed][+−-]?\d+)?$/i;
const INFINITY = /^[+−-]?(inf|infinity|∞)$/i;
/** The mark between thousands is captured. A decimal mark, if there is one, differs from it. */
const GROUPED = /^[+−-]?[1-9]\d{0,2}([,.'’ \u00a0\u202f])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
const MISSING = /^(|[+-]?nan|<?na>?|n\/a|null|none|missing|\.|#(n\/a|name\?|[a-z/0]+!))$/i;

/** The cell's value, with a decimal point or comma and no other marks; otherwise undefined. */
export function numberIn(cell: string): number | undefined {
  if (NUMBER.test(cell)) {
    const value = Number(cell);
    if (!Number.isNaN(value)) return value;
    return Number(cell.replaceAll("−", "-").replace(",", ".").replace(/d/i, "e"));
  }
  if (INFINITY.test(cell)) return /^[−-]/.test(cell) ? -Infinity : Infinity;
}

/** The mark that separates the cell's thousands, if it can be read that way. */
export function thousandsMark(cell: string): string | undefined {
  return GROUPED.exec(cell)?.[1];
}

export function isNumber(cell: string): boolean {
  return NUMBER.test(cell) || INFINITY.test(cell) || GROUPED.test(cell);
}

/** (1.8) or 1.8-, as a spreadsheet in an accounting format writes −1.8. "(1)" may be a label. */
export function isAccountingNegative(cell: string): boolean {
  return /^(\(\s*\.?\d[\d.,]+(e[+-]?\d+)?\s*\)|\d[\d.,]+-)$/i.test(cell);
}

/** Empty, or one of the ways that R, pandas and spreadsheets spell "no value". */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

export function isText(cell: string): boolean {
  return !isNumber(cell) && !isMissing(cell);
}
