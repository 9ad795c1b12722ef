// A table of a model's data, as a list for each column.
import { InputError, shown } from "../../check.ts";
import { isMissing } from "../table/cells.ts";
import { numbersIn } from "../table/numbers.ts";
import { holdsRowNames } from "../table/row_names.ts";
import { quotedRow } from "../table/split.ts";
import { parseTable } from "../table/table.ts";
import { findTotals } from "../table/totals.ts";
import { isTruth, recodeTruths } from "../table/truth.ts";
import type { Table } from "../table/types.ts";

type Column = number[] | string[];

export interface DataFile {
  columns: Record<string, Column>;
  /** Guesses that would change the data if they were wrong. */
  warnings: string[];
}

const TOTAL_LABEL = /tota|^(sum(me|a)?|somme|gesamt|all|overall)$/i;

function checkNames({ names, rows }: Table): void {
  if (names.every((name) => name === "")) {
    const first = quotedRow(rows[0]);
    throw new InputError(
      `${first}, is data, and the file has no header; begin it with a line of names, such as r,n,x1.`,
    );
  }
  const repeated = names.find((name, j) => name !== "" && names.indexOf(name) < j);
  if (repeated === undefined) return;
  const given = shown(repeated);
  throw new InputError(`Two columns are called ${given}; rename one of them.`);
}

function columnOf(table: Table, column: number): Column {
  const cells = table.rows.map(({ cells }) => cells[column]);
  const isLogical = cells.every((cell) => isTruth(cell) || isMissing(cell));
  if (isLogical) recodeTruths(table.rows, column);
  else if (!table.numeric.includes(column)) return cells;
  return Array.from(numbersIn(table, column, NaN));
}

/** Counts may add up by chance, so no row is ever left out: one that is called a total is refused. */
function checkTotals(table: Table, columns: readonly Column[]): void {
  const complete = columns
    .filter((values) => values.every(Number.isFinite))
    .map((values) => Float64Array.from(values as number[]));
  const totalsOf = (some: Float64Array[]): number[] => [
    ...findTotals({ ...table, notes: [], warnings: [] }, some),
  ];
  const ofAnyColumn = complete.flatMap((values) => totalsOf([values])).map((i) => table.rows[i]);
  const named = ofAnyColumn.find(({ cells }) => cells.some((cell) => TOTAL_LABEL.test(cell)));
  if (named) throw new InputError(quotedRow(named) + ", is a total of other rows; remove it.");
  if (complete.length < 2) return;
  for (const i of totalsOf(complete)) {
    const row = quotedRow(table.rows[i]);
    table.warnings.push(`${row}, was read as data. If it sums up other rows, remove it.`);
  }
}

export function parseColumns(text: string): DataFile {
  const table = parseTable(text);
  checkNames(table);
  const columns: DataFile["columns"] = {};
  table.names.forEach((name, j) => {
    if (name === "") {
      const holdsData = table.rows.some(({ cells }) => cells[j] !== "") && !holdsRowNames(table, j);
      const place = j + 1;
      if (holdsData) table.warnings.push(`Column ${place} has no name, and was left out.`);
      return;
    }
    try {
      const value = columnOf(table, j);
      Object.defineProperty(columns, name, { value, enumerable: true, writable: true });
    } catch (error) {
      // A column that the model never uses, such as labels 1, 2, 2b, must not stop it.
      Object.defineProperty(columns, name, {
        get(): never {
          throw error;
        },
      });
    }
  });
  checkTotals(table, Object.values(columns));
  return { columns, warnings: table.warnings };
}
