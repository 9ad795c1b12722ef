// The column of a pilot that labels the parameter value at which each estimate was made.
// @ts-types="@types/d3-array"
import { max } from "d3-array";
import { InputError, shown } from "../../check.ts";
import { isMissing } from "../table/cells.ts";
import { columnLabel } from "../table/table.ts";
import type { Table } from "../table/types.ts";

/** Labels of parameter values are few, and each has many estimates. */
const MOST_LABELS = 200;
const FEWEST_ROWS_FOR_A_LABEL = 20;

interface Tally {
  /** In one Unicode form, however it was typed. */
  label: string;
  firstLine: number;
  count: number;
}

/** A label on a small fraction of the rows that the commonest has is more likely a slip. */
function strayWarnings(tallies: Tally[]): string[] {
  const commonest = max(tallies, ({ count }) => count)!;
  const stray = tallies.find(({ count }) =>
    count < FEWEST_ROWS_FOR_A_LABEL && count <= commonest / 10
  );
  if (!stray) return [];
  const label = shown(stray.label);
  return [
    `Line ${stray.firstLine} has the label ${label}, which few other rows share. It counts as a parameter value of its own; if it is a slip, mend it.`,
  ];
}

function labelsInColumn(table: Table, column: number): string[] {
  const byCell = new Map<string, Tally>();
  const byLabel = new Map<string, Tally>();
  function tallyOf(cell: string, line: number): Tally {
    if (isMissing(cell) && cell.toLowerCase() !== "none") {
      const name = columnLabel(table, column);
      throw new InputError(
        `Line ${line} has no label in column ${name}; label every row with its parameter value.`,
      );
    }
    const label = cell.normalize();
    const tally = byLabel.get(label) ?? { label, firstLine: line, count: 0 };
    byLabel.set(label, tally);
    byCell.set(cell, tally);
    return tally;
  }
  const labels = table.rows.map(({ line, cells }) => {
    const tally = byCell.get(cells[column]) ?? tallyOf(cells[column], line);
    tally.count++;
    return tally.label;
  });
  table.warnings.push(...strayWarnings([...byLabel.values()]));
  return labels;
}

/** Every row's label. A doubt about them is added to the table's warnings. */
export function labelsIn(table: Table, columns: number[]): string[] {
  const parts = columns.map((column) => labelsInColumn(table, column));
  const quoted = (part: string): string => part.includes(",") ? JSON.stringify(part) : part;
  if (parts.length === 1) return parts[0];
  return table.rows.map((_, i) => parts.map((labels) => quoted(labels[i])).join(", "));
}

/** How many values a column takes, counting no further than one above the limit. */
function distinctValues({ rows }: Table, column: number, limit: number): number {
  const seen = new Set<string>();
  for (const { cells } of rows) {
    seen.add(cells[column]);
    if (seen.size > limit) break;
  }
  return seen.size;
}

/** A warning if another column seems to label several parameter values, whose estimates were pooled. */
export function unusedLabelWarnings(table: Table, estimatesColumn: number): string[] {
  const limit = Math.min(MOST_LABELS, table.rows.length / FEWEST_ROWS_FOR_A_LABEL);
  for (const column of table.names.keys()) {
    if (column === estimatesColumn) continue;
    const count = distinctValues(table, column, limit);
    if (count < 2 || count > limit) continue;
    const name = columnLabel(table, column);
    return [
      `Column ${name} takes ${count} values. If they label parameter values, name it with --by: pooled, their estimates look noisier than they are.`,
    ];
  }
  return [];
}
