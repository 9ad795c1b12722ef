// A column's numbers. "1,020" may be 1020 or 1.02, so the column is read as a whole.
// @ts-types="@types/d3-array"
import { min } from "d3-array";
import { InputError, shown } from "../../check.ts";
import { isAccountingNegative, isMissing, numberIn, thousandsMark } from "./cells.ts";
import { sampleOf } from "./delimiter.ts";
import type { Row } from "./split.ts";
import { accountingError, columnLabel } from "./table.ts";
import type { Table } from "./types.ts";

type Mark = "." | ",";

/** What the cells of a column say about its marks. */
interface Evidence {
  /** The first row that shows each mark to be the decimal one. */
  decimal: Partial<Record<Mark, Row>>;
  /** The indices of the rows, such as 1,020, whose one mark could be either kind. */
  unclear: Record<Mark, number[]>;
  /** The largest size among the other finite values; −∞ if there are none. */
  largestClear: number;
}

const OTHER_MARK = { ".": ",", ",": "." } as const;
const MARK_NAMES = { ".": "point", ",": "comma" };

function withoutThousands(cell: string): number | undefined {
  const mark = thousandsMark(cell);
  return mark === undefined ? undefined : numberIn(cell.replaceAll(mark, ""));
}

/** The mark that a number shows to be decimal: its last, unless that one is repeated. */
function decimalMarkOf(cell: string): Mark | undefined {
  const point = cell.lastIndexOf(".");
  const comma = cell.lastIndexOf(",");
  if (point === comma) return undefined;
  const last = point > comma ? "." : ",";
  return cell.indexOf(last) < Math.max(point, comma) ? OTHER_MARK[last] : last;
}

/** Whether a number has one mark, with three digits after it and at most three before. */
function isUnclear(cell: string): boolean {
  return cell.length <= "-999,999".length && /^[+−-]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell);
}

/** The decimal mark of the table's other columns, if they agree on one. */
function decimalMarkElsewhere({ rows, numeric }: Table): Mark | undefined {
  const cells = sampleOf(rows).flatMap((row) => numeric.map((j) => row.cells[j]));
  const marks = new Set(cells.filter((cell) => !isUnclear(cell)).map(decimalMarkOf));
  marks.delete(undefined);
  return marks.size === 1 ? [...marks][0] : undefined;
}

export function notANumber(table: Table, column: number, { line, cells }: Row): InputError {
  const cell = cells[column];
  if (/^\(\d\)$/.test(cell) || isAccountingNegative(cell)) return accountingError(line, cell);
  const value = cell || "empty";
  const fault = isMissing(cell) ? `a missing value (${value})` : "the text " + shown(cell);
  const name = columnLabel(table, column);
  return new InputError(
    `Line ${line} has ${fault} in column ${name}; put a number there, or remove the line.`,
  );
}

function mixedMarks(table: Table, column: number, rows: Partial<Record<Mark, Row>>): InputError {
  const pointLine = rows["."]?.line;
  const commaLine = rows[","]?.line;
  const name = columnLabel(table, column);
  return new InputError(
    `Line ${pointLine} has a decimal point and line ${commaLine} a comma, in column ${name}; use one of them, and no thousands separator.`,
  );
}

type Reading = "thousands" | "decimal" | "decimal, in doubt" | "undecidable";

/** What the mark means in cells such as 1,020, when their column has no other mark. */
function readingOf(mark: Mark, cells: string[], largestClear: number, table: Table): Reading {
  const { delimiter } = table;
  if (mark === "." && delimiter === ",") return "decimal";
  const elsewhere = decimalMarkElsewhere(table);
  if (elsewhere) return elsewhere === mark ? "decimal" : "thousands";
  const isUsual = (mark === ",") === (delimiter === ";");
  if (largestClear === -Infinity) return mark === "." || isUsual ? "decimal" : "decimal, in doubt";
  if (fitsAsThousands(cells, largestClear)) {
    // What writes 900 without decimals would not write 1.02 as 1,020.
    const hasTrailingZero = cells.some((cell) => cell.endsWith("0"));
    if (hasTrailingZero || delimiter === ",") return "thousands";
    return mark === "." && isUsual ? "decimal" : "undecidable";
  }
  if (delimiter === ",") return "undecidable";
  return mark === "." || isUsual ? "decimal" : "decimal, in doubt";
}

/** Whether the cells lie nearer, in ratio, to the column's other values when read as thousands. */
function fitsAsThousands(cells: string[], largestClear: number): boolean {
  const smallest = min(cells, (cell) => Math.abs(numberIn(cell)!))!;
  return largestClear > Math.sqrt(1000) * smallest;
}

/** Settle the cells that could be read either way. `values` holds them as decimals so far. */
function settle(table: Table, column: number, evidence: Evidence, values: Float64Array): void {
  const { decimal, unclear, largestClear } = evidence;
  for (const mark of [",", "."] as const) {
    const indices = unclear[mark];
    if (indices.length === 0 || decimal[mark]) continue;
    const other = OTHER_MARK[mark];
    const first = table.rows[indices[0]];
    const cells = indices.map((i) => table.rows[i].cells[column]);
    const otherRow = decimal[other] ?? table.rows[unclear[other][0]];
    if (otherRow && !(decimal[other] && fitsAsThousands(cells, largestClear))) {
      throw mixedMarks(table, column, { [mark]: first, [other]: otherRow });
    }
    const reading = otherRow ? "thousands" : readingOf(mark, cells, largestClear, table);
    const cell = shown(cells[0]);
    const name = columnLabel(table, column);
    const where = `Line ${first.line} has ${cell} in column ${name}`;
    const markName = MARK_NAMES[mark];
    const large = withoutThousands(cells[0]);
    const small = numberIn(cells[0]);
    if (reading === "thousands") {
      for (const i of indices) values[i] = withoutThousands(table.rows[i].cells[column])!;
      table.notes.push(`${where}, read as ${large}: the ${markName} separates thousands.`);
    } else if (reading === "decimal, in doubt") {
      table.warnings.push(
        `${where}, read as ${small}. If the ${markName} separates thousands, save the file without it.`,
      );
    } else if (reading === "undecidable") {
      throw new InputError(
        `${where}, which is ${large} if the ${markName} separates thousands and ${small} if not; save the file with no thousands separator, or with a fourth decimal.`,
      );
    }
  }
}

/** Every row's number in a column. With `missing`, that value stands in for an NA. */
export function numbersIn(table: Table, column: number, missing?: number): Float64Array {
  const { rows } = table;
  const values = new Float64Array(rows.length);
  const evidence: Evidence = {
    decimal: {},
    unclear: { ".": [], ",": [] },
    largestClear: -Infinity,
  };
  for (let i = 0; i < rows.length; i++) {
    const cell = rows[i].cells[column];
    const value = numberIn(cell) ?? withoutThousands(cell);
    if (value === undefined) {
      if (missing === undefined || !isMissing(cell)) throw notANumber(table, column, rows[i]);
      values[i] = missing;
      continue;
    }
    values[i] = value;
    const mark = decimalMarkOf(cell);
    if (mark && isUnclear(cell)) {
      evidence.unclear[mark].push(i);
      continue;
    }
    if (mark) evidence.decimal[mark] ??= rows[i];
    const size = Math.abs(value);
    if (size > evidence.largestClear && size < Infinity) evidence.largestClear = size;
  }
  if (evidence.decimal["."] && evidence.decimal[","]) {
    throw mixedMarks(table, column, evidence.decimal);
  }
  settle(table, column, evidence, values);
  return values;
}
