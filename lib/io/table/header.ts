// Match a header's names to the columns, when it has one name too few.
import { sampleOf } from "./delimiter.ts";
import { countsRows, holdsRowNames } from "./row_names.ts";
import type { Table } from "./types.ts";

/**
 * Name the table's columns. R's write.table leaves the first unnamed, for its row names; a program
 * that ends each row with a separator leaves the last.
 */
export function nameAllButOne(table: Table, header: readonly string[]): void {
  const { rows, numeric } = table;
  const endsEmpty = sampleOf(rows).every(({ cells }) => cells[header.length] === "");
  const isNumbered = rows[0].cells[0] === "1" && countsRows(table, 0);
  if (endsEmpty && !isNumbered) {
    table.names = [...header, ""];
    return;
  }
  table.names = ["", ...header];
  const reading = "The header is one name short, so column 1 was taken for the rows' names.";
  const areNames = !numeric.includes(0) || holdsRowNames(table, 0) && areDistinct(table);
  if (areNames) table.notes.push(reading);
  else table.warnings.push(`${reading} If it holds data, name every column.`);
}

function areDistinct({ rows }: Table): boolean {
  const firstCells = sampleOf(rows).map(({ cells }) => cells[0]);
  return new Set(firstCells).size === firstCells.length;
}
