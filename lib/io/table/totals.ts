// Find the rows that add up other rows, as a spreadsheet's last row often does.
// @ts-types="@types/d3-array"
import { group } from "d3-array";
import { sum } from "../../numeric/arrays.ts";
import { numberIn } from "./cells.ts";
import { quotedRow, type Row } from "./split.ts";
import type { Table } from "./types.ts";

const TOTAL = /^((grand|sub)[ -]?)?(totaa?l[es]?|sum(me|a)?|somme|gesamt|all|overall)\b|\btotal$/i;
/** Other summaries cannot be checked by adding, so they are only doubted. */
const SUMMARY = /^((grand|sub)[ -]?)?(total|sum|mean|average|median|sd|std|stdev|min|max)\W*$/i;

/** A total may have been written with fewer digits than its terms. */
const TOLERANCE = 1e-4;
/** With fewer terms than these, a row that is not called a total may equal one by chance. */
const FEWEST_TERMS = { toDoubt: 6, toLeaveOut: 8 };

function isSum(value: number, terms: ArrayLike<number>): boolean {
  // An estimate of zero, -Inf, would be within any relative tolerance of anything.
  if (!Number.isFinite(value)) return false;
  const total = sum(terms);
  return Math.abs(value - total) <= TOLERANCE * Math.abs(value);
}

/** The rows' labels that match a pattern, by the rows' indices. */
function labelled({ rows, names, numeric }: Table, pattern: RegExp): Map<number, string> {
  const labels = new Map<number, string>();
  const textColumns = [...names.keys()].filter((j) => !numeric.includes(j));
  rows.forEach(({ cells }, i) => {
    // A last row's label may stand among numbers, such as the rows' own.
    const columns = i === rows.length - 1 ? names.keys() : textColumns;
    for (const j of columns) if (pattern.test(cells[j])) labels.set(i, cells[j]);
  });
  return labels;
}

/** Of the rows called totals, those that add up all the others, or those since the last total. */
function namedTotals(named: Map<number, string>, columns: Float64Array[]): number[] {
  const ordinary = columns.map((values) => [sum(values.filter((_, i) => !named.has(i)))]);
  const totals: number[] = [];
  let start = 0;
  for (const i of named.keys()) {
    const addsAll = columns.every((values, k) => isSum(values[i], ordinary[k]));
    const addsGroup = i > start &&
      columns.every((values) => isSum(values[i], values.subarray(start, i)));
    if (addsAll || addsGroup) totals.push(i);
    start = i + 1;
  }
  return totals;
}

/** Whether the last value adds up the others, and outweighs each. */
function endsWithSum(values: Float64Array): boolean {
  const last = values[values.length - 1];
  const terms = values.subarray(0, -1);
  return isSum(last, terms) && terms.every((term) => Math.abs(term) < Math.abs(last));
}

function lastRowAddsEveryColumn({ rows, numeric }: Table): boolean {
  const valuesOf = (j: number): Float64Array =>
    Float64Array.from(rows, ({ cells }: Row) => numberIn(cells[j]) ?? NaN);
  const columns = numeric.map(valuesOf).filter((values) => !Number.isNaN(values.at(-1)));
  const terms = (rows.length - 1) * columns.length;
  const addsUp = (values: Float64Array): boolean => isSum(values.at(-1)!, values.subarray(0, -1));
  return terms >= FEWEST_TERMS.toLeaveOut && columns.every(addsUp);
}

/**
 * The indices of the rows that are totals of the given columns' values. Each gets a note in the
 * table, and a row that may be a summary but is kept gets a warning.
 */
export function findTotals(table: Table, columns: Float64Array[]): Set<number> {
  const { rows, notes, warnings } = table;
  const last = rows.length - 1;
  const named = labelled(table, TOTAL);
  // A label that most rows bear names a group, such as the point "all".
  const areGroups = named.size === 0 || named.size > rows.length / 2;
  const totals = new Set(areGroups ? [] : namedTotals(named, columns));
  const doubted = new Set<number>();
  if (last * columns.length >= FEWEST_TERMS.toDoubt && columns.every(endsWithSum)) {
    (lastRowAddsEveryColumn(table) ? totals : doubted).add(last);
  }
  for (const sameLabel of group(labelled(table, SUMMARY), ([, label]) => label).values()) {
    if (sameLabel.length === 1) doubted.add(sameLabel[0][0]);
  }
  for (const i of totals) notes.push(quotedRow(rows[i]) + ", is a total, and was left out.");
  for (const i of doubted) {
    if (totals.has(i)) continue;
    warnings.push(
      quotedRow(rows[i]) + ", was read as data. If it sums up other rows, remove it.",
    );
  }
  return totals;
}
