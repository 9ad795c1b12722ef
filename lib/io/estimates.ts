import { InputError } from "../check.ts";
import { type AdviseOptions, estimateFault } from "../advice/advise.ts";
import { mean } from "../numeric/arrays.ts";
import { columnLabel, findColumn, numbersIn, parseTable, type Table } from "./table.ts";

/** A shorter run of whole numbers could be estimates. */
const FEWEST_COUNTED = 5;

/** A first column that R or pandas named for its rows, or that counts them. */
function holdsRowNames({ names, rows }: Table, column: number): boolean {
  if (/^(unnamed: ?0|\.\.\.1)$/i.test(names[column])) return true;
  if (!rows.every(({ cells }) => Number.isInteger(Number(cells[column])))) return false;
  if (column === 0 && names[0] === "" && names.some((name) => name !== "")) return true;
  return rows.every(({ cells }, i) => Number(cells[column]) === Number(rows[0].cells[column]) + i);
}

function onlyCandidate(table: Table): number {
  const numeric = table.names.length === 1 ? [0] : table.numeric;
  const candidates = numeric.length === 1
    ? numeric
    : numeric.filter((column) => !holdsRowNames(table, column));
  const { line } = table.rows[0], [first] = candidates;
  if (
    candidates.length === 0 ||
    (table.rows.length > FEWEST_COUNTED && holdsRowNames(table, first))
  ) {
    throw new InputError(
      `Line ${line} and those below it have no column of estimates, only row numbers or text; write one number for each row.`,
    );
  }
  if (candidates.length === 1) return first;
  const labels = candidates.slice(0, 10).map((column) => columnLabel(table, column)).join(", ");
  throw new InputError(
    `From line ${line}, ${candidates.length} columns could hold the estimates: ${labels}. Choose one with --column, or write one estimate on each line.`,
  );
}

/** The single-sample estimates in a pilot file, with notes on how it was read. */
export function parseEstimates(
  text: string,
  scale: AdviseOptions["scale"] = "log",
  name?: string,
): { estimates: Float64Array; notes: string[] } {
  const table = parseTable(text), column = name ? findColumn(table, name) : onlyCandidate(table);
  const estimates = numbersIn(table, column), notes = [...table.notes];
  estimates.forEach((value, i) => {
    const fault = estimateFault(value, scale);
    if (fault) throw new InputError(`Line ${table.rows[i].line} holds ${fault}.`);
  });
  const lines = `lines ${table.rows[0].line} to ${table.rows.at(-1)!.line}`,
    zeros = estimates.every((value) => value === 0);
  if (estimates.every((value) => value === -Infinity) || zeros) {
    throw new InputError(
      `There is nothing but zeros on ${lines}; draw more estimates, or move to a point where the posterior has mass.`,
    );
  }
  const least = estimates.reduce((a, b) => Math.min(a, b));
  if (scale === "log" && least >= 0 && least < mean(estimates) / 10) {
    notes.push(
      "No value is negative and some are near 0. If they are not logs, use --scale natural.",
    );
  }
  return { estimates, notes };
}
