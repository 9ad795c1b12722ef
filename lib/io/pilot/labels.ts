// The columns of a pilot that label the parameter value at which each estimate was made.
// @ts-types="@types/d3-array"
import { max, min } from "d3-array";
import { InputError, shown } from "../../check.ts";
import { best } from "../../numeric/arrays.ts";
import { isMissing, isNumber } from "../table/cells.ts";
import { columnLabel } from "../table/table.ts";
import type { Table } from "../table/types.ts";

/** Labels of parameter values are few, and each has many estimates. */
const MOST_LABELS = 200;
const FEWEST_ROWS_FOR_A_LABEL = 20;
/** More labels, or smaller ones, still look like points if each has this many rows. */
const FEWEST_ROWS_FOR_EVERY_LABEL = 5;
const MOST_SUBGROUPS = 5000;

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
    const plain = cell.normalize("NFKC");
    const label = isNumber(plain) ? plain : cell.normalize();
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

/** The estimates that share their label and their cell in one more column. */
interface Subgroup {
  size: number;
  first: number;
  varies: boolean;
}

/** How a column divides the labelled points; undefined if into too many parts to be points. */
function subgroupsOf(
  { rows }: Table,
  column: number,
  estimates: Float64Array,
  labels?: string[],
): Subgroup[] | undefined {
  const points = new Map<string | undefined, Map<string, Subgroup>>();
  const subgroups: Subgroup[] = [];
  const limit = Math.min(MOST_SUBGROUPS, rows.length / FEWEST_ROWS_FOR_EVERY_LABEL);
  for (let i = 0; i < rows.length; i++) {
    const label = labels?.[i];
    if (!points.has(label)) points.set(label, new Map());
    const byCell = points.get(label)!;
    const cell = rows[i].cells[column];
    let subgroup = byCell.get(cell);
    if (!subgroup) {
      subgroup = { size: 0, first: estimates[i], varies: false };
      byCell.set(cell, subgroup);
      if (subgroups.push(subgroup) > limit) return undefined;
    }
    subgroup.size++;
    subgroup.varies ||= estimates[i] !== subgroup.first;
  }
  return subgroups.length > points.size ? subgroups : undefined;
}

function looksLikePoints(subgroups: Subgroup[], rowCount: number): boolean {
  const areFew = subgroups.length <= Math.min(MOST_LABELS, rowCount / FEWEST_ROWS_FOR_A_LABEL);
  return areFew || min(subgroups, ({ size }) => size)! >= FEWEST_ROWS_FOR_EVERY_LABEL;
}

export function takesFewValues({ rows }: Table, column: number): boolean {
  const values = new Set(rows.map(({ cells }) => cells[column]));
  return values.size <= rows.length / FEWEST_ROWS_FOR_EVERY_LABEL;
}

/** A warning if an unused column seems to tell apart parameter values whose estimates were pooled. */
export function unusedLabelWarnings(
  table: Table,
  used: number[],
  estimates: Float64Array,
  labels?: string[],
): string[] {
  const suspects = [];
  for (const column of table.names.keys()) {
    if (used.includes(column)) continue;
    const subgroups = subgroupsOf(table, column, estimates, labels);
    if (!subgroups || !looksLikePoints(subgroups, estimates.length)) continue;
    // A column that only restates each point's estimates, as a count of hits does, is no label.
    if (labels && !subgroups.some(({ varies }) => varies)) continue;
    suspects.push({ column, count: subgroups.length });
  }
  if (suspects.length === 0) return [];
  // A count of the replicates divides the rows too, but more finely.
  const { column, count } = best(suspects, (suspect) => -suspect.count);
  const name = columnLabel(table, column);
  const cost = "pooled, their estimates look noisier than they are";
  if (!labels) {
    return [
      `Column ${name} takes ${count} values. If they label parameter values, name it with --by: ${cost}.`,
    ];
  }
  const points = new Set(labels).size;
  return [
    `Column ${name} divides the ${points} labelled point(s) into ${count}. If it labels parameter values too, add it, as in --by A,B: ${cost}.`,
  ];
}
