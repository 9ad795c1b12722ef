// @ts-types="@types/d3-array"
import { group } from "d3-array";
import { InputError, shown } from "../../check.ts";
import { type Observation, observationFault } from "../../models/gp/survey.ts";
import { thousandsMark } from "../table/cells.ts";
import { numbersIn } from "../table/numbers.ts";
import { farValue } from "./outliers.ts";
import { countsRows, holdsRowNames } from "../table/row_names.ts";
import { columnLabel, findColumn, isAmong, parseTable } from "../table/table.ts";
import { recodeTruths } from "../table/truth.ts";
import type { Table } from "../table/types.ts";
import { findTotals } from "../table/totals.ts";

export interface SurveyFile {
  survey: Observation[];
  /** How the file was read. */
  notes: string[];
  /** Doubts that may make the fit wrong. */
  warnings: string[];
  /** The headings of the two coordinates, or "x" and "y". */
  axes: [string, string];
}

const USUAL_COLUMNS: readonly string[] = ["x", "y", "trials", "successes"];
const BOTH_FORMS = "X,Y,TRIALS,SUCCESSES, or X,Y,OUTCOME if each row is one person";

/** In a longer survey, counts do not rise by 1 from each row to the next. */
const MOST_COUNTED_BY_CHANCE = 5;
const ROW_NUMBER_HEADING = /^(x|id|row|index|obs|no\.?|#)$/i;

function findColumns(table: Table, columns?: readonly string[]): number[] {
  const isUnnamed = table.names.length === 4 && table.names.every((name) => name === "");
  const names = columns ?? (isUnnamed ? ["1", "2", "3", "4"] : USUAL_COLUMNS);
  let indices: number[];
  try {
    indices = names.map((name) => findColumn(table, name));
  } catch (error) {
    const { message } = error as InputError;
    throw new InputError(`${message} Name them with --columns ${BOTH_FORMS}.`);
  }
  if (new Set(indices).size === indices.length) return indices;
  const given = shown(names.join());
  throw new InputError(`The columns ${given} repeat one; name different ones, as ${BOTH_FORMS}.`);
}

function refuseRowNumbers(table: Table, column: number, role: string): void {
  const isUnlikelyCount = table.rows.length > MOST_COUNTED_BY_CHANCE ||
    ROW_NUMBER_HEADING.test(table.names[column]);
  const startsAsRowsDo = ["0", "1"].includes(table.rows[0].cells[column]);
  const isCounter = isUnlikelyCount && startsAsRowsDo && countsRows(table, column);
  if (!holdsRowNames(table, column) && !isCounter) return;
  const name = columnLabel(table, column);
  throw new InputError(
    `Column ${name} holds row numbers, not ${role}; give --columns ${BOTH_FORMS}.`,
  );
}

function outcomeFault(outcome: number): string | undefined {
  if (outcome === 0 || outcome === 1) return undefined;
  return `the outcome is ${outcome}; give 0 or 1, or name four columns, as X,Y,TRIALS,SUCCESSES`;
}

/** A count such as 1.200 is refused as a fraction, when its mark may be the cause. */
function refuseGroupedCounts(table: Table, column: number, counts: Float64Array): void {
  const row = table.rows[counts.findIndex((count) => !Number.isInteger(count))];
  if (!row || !thousandsMark(row.cells[column])) return;
  const cell = shown(row.cells[column]);
  const name = columnLabel(table, column);
  throw new InputError(
    `Line ${row.line} has ${cell} in column ${name}; give a whole number, with no thousands separator.`,
  );
}

/** One far site squeezes all the others into a corner of the unit square. */
function farSiteWarnings(table: Table, rows: readonly Observation[]): string[] {
  const informative = rows.filter(({ trials }) => trials > 0);
  for (const axis of ["x", "y"] as const) {
    const far = farValue(informative.map((row) => row[axis]));
    const i = rows.findIndex((row) => row.trials > 0 && row[axis] === far);
    if (i < 0) continue;
    const { line } = table.rows[i];
    const { x, y } = rows[i];
    return [
      `Line ${line} has the site (${x}, ${y}), far from all the others, and it sets the scale of the fit. If that is a slip or a code for "unknown", mend or remove the line.`,
    ];
  }
  return [];
}

/** One row for each place, in the order of their first appearance. */
function pooled(people: readonly Observation[]): Observation[] {
  const places = group(people, ({ x, y }) => `${x},${y}`);
  return [...places.values()].map((place) => ({
    ...place[0],
    trials: place.length,
    successes: place.filter((person) => person.successes === 1).length,
  }));
}

/** A binomial survey. `columns` names X, Y, TRIALS and SUCCESSES, or X, Y and a person's OUTCOME. */
export function parseSurvey(text: string, columns?: readonly string[]): SurveyFile {
  if (columns && columns.length !== 3 && columns.length !== 4) {
    const given = shown(columns.join());
    throw new InputError(`The columns are ${given}; name ${BOTH_FORMS}.`);
  }
  const table = parseTable(text, (cell) => isAmong(columns ?? USUAL_COLUMNS, cell));
  const [xColumn, yColumn, ...countColumns] = findColumns(table, columns);
  const isPerPerson = countColumns.length === 1;
  if (isPerPerson) recodeTruths(table.rows, countColumns[0]);
  else refuseRowNumbers(table, countColumns[0], "trials");

  // A total's label may stand where a coordinate would, so the counts are read first.
  const allCounts = countColumns.map((column) => numbersIn(table, column));
  const totals = findTotals(table, allCounts);
  const isKept = (_: unknown, i: number): boolean => !totals.has(i);
  table.rows = table.rows.filter(isKept);
  const counts = allCounts.map((values) => values.filter(isKept));
  countColumns.forEach((column, k) => refuseGroupedCounts(table, column, counts[k]));
  const trials = isPerPerson ? undefined : counts[0];
  const successes = counts[counts.length - 1];
  const x = numbersIn(table, xColumn);
  const y = numbersIn(table, yColumn);
  const rows = table.rows.map(({ line }, i) => {
    const row = { x: x[i], y: y[i], trials: trials?.[i] ?? 1, successes: successes[i] };
    const fault = (isPerPerson && outcomeFault(row.successes)) || observationFault(row);
    if (fault) throw new InputError(`Line ${line}: ${fault}.`);
    return row;
  });

  const { names, notes, warnings } = table;
  warnings.push(...farSiteWarnings(table, rows));
  const meantOneTrial = columns?.[2].trim() === "1" && names[0] !== "" &&
    successes.every((count) => count <= 1);
  if (meantOneTrial && !isPerPerson) {
    const name = columnLabel(table, 0);
    warnings.push(
      `The trials were read from column 1, ${name}. If each row is one person, give --columns X,Y,OUTCOME.`,
    );
  }
  const axes: SurveyFile["axes"] = [names[xColumn] || "x", names[yColumn] || "y"];
  return { survey: isPerPerson ? pooled(rows) : rows, notes, warnings, axes };
}
