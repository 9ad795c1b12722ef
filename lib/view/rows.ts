// A table from a reader's own rows.
import { InputError, shown } from "../check.ts";
import type { Interval } from "../diagnostics/summary.ts";
import { type Cell, type Table, table } from "./figure.ts";
import { formatInterval, formatNumber } from "./format.ts";

/** A longer table would stall the page, and nobody would read it. */
const MOST_ROWS = 200;

export interface TableOptions {
  caption?: string;
  /** Which to show, in order. The default is all. */
  columns?: readonly string[];
  /** Significant digits. The default is 3. */
  digits?: number;
}

export function isRow(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !(Symbol.iterator in value);
}

function isInterval(value: unknown): value is Interval {
  return isRow(value) && ["value", "low", "high"].every((key) => typeof value[key] === "number");
}

function cellOf(value: unknown, digits?: number): string {
  if (value === undefined || value === null) return "";
  if (typeof value === "number") return formatNumber(value, digits);
  if (typeof value !== "object") return String(value);
  if (value instanceof Date) return value.toJSON() ?? "";
  if (isInterval(value)) return formatInterval(value, digits);
  const isList = Symbol.iterator in value;
  const entries = isList ? [...(value as Iterable<unknown>)].entries() : Object.entries(value);
  const parts = [...entries].map(([key, each]) => {
    const words = typeof each === "object" && each !== null ? "…" : cellOf(each, digits);
    return isList ? words : `${key}: ${words}`;
  });
  return parts.length > 8 ? [...parts.slice(0, 8), "…"].join(", ") : parts.join(", ");
}

/** A table with a row for each object and a column for each key. */
export function tableOfRows(rows: readonly object[], options: TableOptions | string = {}): Table {
  if (!Array.isArray(rows) || !rows.every(isRow)) {
    const given = shown(rows);
    throw new InputError(
      `table was given ${given}; give it a list of objects, such as [{ m: 1, ess: 250 }].`,
    );
  }
  const chosen: TableOptions = typeof options === "string" ? { caption: options } : options;
  const keys = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const { caption = "", columns = keys, digits } = chosen;
  const missing = columns.find((name) => rows.length > 0 && !keys.includes(name));
  if (missing !== undefined) {
    const name = shown(missing);
    const known = keys.join(", ");
    throw new InputError(`The rows have no column ${name}; use any of ${known}.`);
  }
  const cells = rows.slice(0, MOST_ROWS).map((row): Record<string, Cell> =>
    Object.fromEntries(columns.map((name) => [name, cellOf(row[name], digits)]))
  );
  const remarks = [caption];
  const count = formatNumber(rows.length);
  if (rows.length > MOST_ROWS) remarks.push(`The first ${MOST_ROWS} of ${count} rows.`);
  if (rows.length === 0) remarks.push("There are no rows.");
  return table(remarks.join(" ").trim(), cells);
}
