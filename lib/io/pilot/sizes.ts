// The column that gives each estimate's number of particles.
// @ts-types="@types/d3-array"
import { rollup } from "d3-array";
import { areLikeSizes } from "../../advice/size_labels.ts";
import { InputError, MAX_M, shown } from "../../check.ts";
import { numbersIn } from "../table/numbers.ts";
import { columnLabel } from "../table/table.ts";
import type { Table } from "../table/types.ts";
import { namesSizes } from "./doubts.ts";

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

/** The columns that take several values, and have the heading of sizes or their effect on the noise. */
export function columnsLikeSizes(table: Table, chosen: number, estimates: Float64Array): number[] {
  return table.numeric.filter((column) => {
    if (column === chosen) return false;
    const groups = rollup(
      estimates.keys(),
      (places) => places.map((i) => estimates[i]),
      (i) => table.rows[i].cells[column],
    );
    return groups.size > 1 && (namesSizes(table.names[column]) || areLikeSizes(groups));
  });
}

export function sizesWarning(table: Table, column: number): string {
  const name = columnLabel(table, column);
  return `Column ${name} looks like numbers of particles. If it is, the advice is wrong: name it with --particles, and not with --by.`;
}
