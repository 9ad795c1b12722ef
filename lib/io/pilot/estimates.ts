import type { AdviseOptions } from "../../advice/advise.ts";
import { estimateFault } from "../../advice/pilot.ts";
import { InputError } from "../../check.ts";
import { doubtsAbout } from "./doubts.ts";
import { labelsIn, unusedLabelWarnings } from "./labels.ts";
import { numbersIn } from "../table/numbers.ts";
import { splitRecords } from "../table/records.ts";
import { countsRows, holdsRowNames } from "../table/row_names.ts";
import { columnLabel, findColumn, findColumnList, tableOf } from "../table/table.ts";
import type { Table } from "../table/types.ts";
import { findTotals } from "../table/totals.ts";
import { unwrapped, withoutBrackets } from "../table/wrapped.ts";

export interface PilotFile {
  estimates: Float64Array;
  /** For each estimate, the label of the parameter value at which it was made. */
  by?: string[];
  /** How the file was read. */
  notes: string[];
  /** Doubts that may make the advice wrong. */
  warnings: string[];
}

/** A shorter run of whole numbers could be estimates. */
const FEWEST_COUNTED = 5;

function onlyCandidate(table: Table, byColumns: number[]): number {
  const numeric = table.names.length === 1 ? [0] : table.numeric;
  let candidates = numeric.filter((column) => !byColumns.includes(column));
  if (candidates.length > 1 || table.rows.length > FEWEST_COUNTED) {
    candidates = candidates.filter((column) =>
      !holdsRowNames(table, column) && !countsRows(table, column, byColumns)
    );
  }
  if (candidates.length === 1) return candidates[0];
  const { line } = table.rows[0];
  if (candidates.length === 0) {
    throw new InputError(
      `Line ${line} and those below it have no column of estimates, only row numbers or labels; write one number for each row.`,
    );
  }
  const choices = candidates.slice(0, 10).map((column) => columnLabel(table, column)).join(", ");
  throw new InputError(
    `From line ${line}, ${candidates.length} columns could hold the estimates: ${choices}. Choose one with --column, and name any column that labels the points with --by.`,
  );
}

function checkEstimates(
  estimates: Float64Array,
  { rows }: Table,
  scale: AdviseOptions["scale"],
): void {
  for (let i = 0; i < estimates.length; i++) {
    const fault = estimateFault(estimates[i], scale);
    if (!fault) continue;
    const { line } = rows[i];
    throw new InputError(`Line ${line} holds ${fault}.`);
  }
  const areAll = (zero: number): boolean => estimates.every((value) => value === zero);
  if (!areAll(-Infinity) && !areAll(0)) return;
  const [first] = rows;
  const last = rows[rows.length - 1];
  throw new InputError(
    `There is nothing but zeros on lines ${first.line} to ${last.line}; draw more estimates, or move to a point where the posterior has mass.`,
  );
}

function widePilot(table: Table, scale: AdviseOptions["scale"]): PilotFile {
  const columns = table.numeric.filter((j) => !holdsRowNames(table, j) && !countsRows(table, j));
  const points = columns.map((column) => numbersIn(table, column));
  for (const point of points) checkEstimates(point, table, scale);
  const estimates = Float64Array.from(points.flatMap((point) => [...point]));
  const by = columns.flatMap((column) => table.rows.map(() => columnLabel(table, column)));
  return { estimates, by, notes: table.notes, warnings: table.warnings };
}

/**
 * The single-sample estimates in a pilot file. `column` names their column, and `by` the column that
 * labels the parameter value of each; an empty name counts as none.
 */
export function parseEstimates(
  text: string,
  scale: AdviseOptions["scale"] = "log",
  column?: string,
  by?: string,
  wide: boolean = false,
): PilotFile {
  const records = splitRecords(withoutBrackets(text));
  if (wide) return widePilot(tableOf(records), scale);
  const list = column || by ? undefined : unwrapped(records);
  const table = tableOf(list ?? records);
  const byColumns = by ? findColumnList(table, by) : [];
  const chosen = column ? findColumn(table, column) : onlyCandidate(table, byColumns);
  const name = columnLabel(table, chosen);
  if (byColumns.includes(chosen)) {
    throw new InputError(`--column and --by both name column ${name}; name two different ones.`);
  }
  let estimates = numbersIn(table, chosen);
  const totals = findTotals(table, [estimates]);
  if (totals.size > 0) {
    table.rows = table.rows.filter((_, i) => !totals.has(i));
    estimates = estimates.filter((_, i) => !totals.has(i));
  }
  checkEstimates(estimates, table, scale);

  const { notes, warnings } = table;
  if (list) {
    notes.push(`The lines hold several numbers each, read as one list of ${estimates.length}.`);
  } else if (!column && table.names.length > 1) {
    notes.push(`The estimates were read from column ${name}.`);
  }
  warnings.push(...doubtsAbout(estimates, table.names[chosen], scale));
  if (by) return { estimates, by: labelsIn(table, byColumns), notes, warnings };
  warnings.push(...unusedLabelWarnings(table, chosen));
  return { estimates, notes, warnings };
}
