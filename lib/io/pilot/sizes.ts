// The column that gives each estimate's number of particles.
import { areLikeSizes, MOST_SIZES } from "../../advice/size_labels.ts";
import { InputError, MAX_M, shown } from "../../check.ts";
import { numbersIn } from "../table/numbers.ts";
import { columnLabel } from "../table/table.ts";
import type { Table } from "../table/types.ts";
import { namesSizes } from "./doubts.ts";

/** The pilot's particles are given as a number or as a column's name. A mistyped number is no name. */
export function namesColumn(particles: string): boolean {
  return !/^[\d\s.,_+-]*(e[+-]?\d+)?$/i.test(particles);
}

export function sizesIn(table: Table, column: number): Float64Array {
  const sizes = numbersIn(table, column);
  const bad = sizes.findIndex((size) => !Number.isInteger(size) || size < 1 || size > MAX_M);
  if (bad < 0) return sizes;
  const { line, cells } = table.rows[bad];
  const given = shown(cells[column]);
  const name = columnLabel(table, column);
  const most = MAX_M.toLocaleString("en");
  throw new InputError(
    `Line ${line} has ${given} in column ${name}, where a number of particles should be; use a whole number from 1 to ${most}, or name another column with --particles.`,
  );
}

/** The estimates under each value of a column; undefined if it has too many to be sizes. */
function groupedBy(
  { rows }: Table,
  column: number,
  estimates: Float64Array,
): Map<string, number[]> | undefined {
  const groups = new Map<string, number[]>();
  for (let i = 0; i < rows.length; i++) {
    const cell = rows[i].cells[column];
    if (!groups.has(cell)) groups.set(cell, []);
    if (groups.size > MOST_SIZES) return undefined;
    groups.get(cell)!.push(estimates[i]);
  }
  return groups;
}

/**
 * The columns that vary, and have the heading or the values of sizes. A warning for
 * each is added to the table's, unless the advice will give one from the points' labels.
 */
export function doubtSizes(
  table: Table,
  columns: number[],
  byColumns: number[],
  estimates: Float64Array,
): number[] {
  const suspects = [];
  for (const column of columns) {
    const groups = groupedBy(table, column, estimates);
    const isNamed = namesSizes(table.names[column]) && groups?.size !== 1;
    const hasSizes = groups !== undefined && areLikeSizes(groups);
    const isOnlyLabel = byColumns.length === 1 && byColumns[0] === column;
    if (!isNamed && !hasSizes) continue;
    suspects.push(column);
    if (hasSizes && isOnlyLabel) continue;
    const name = columnLabel(table, column);
    table.warnings.push(
      `Column ${name} looks like numbers of particles. If it is, the advice is wrong: name it with --particles, and not with --by.`,
    );
  }
  return suspects;
}
