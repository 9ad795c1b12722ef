import { InputError, shown } from "../check.ts";
import { type Observation, observationFault } from "../models/gp/survey.ts";
import { findColumn, numbersIn, parseTable } from "./table.ts";

const SURVEY_COLUMNS: readonly string[] = ["x", "y", "trials", "successes"];

export function parseSurvey(
  text: string,
  columns?: readonly string[],
): { survey: Observation[]; notes: string[] } {
  if (columns && columns.length !== 4) {
    throw new InputError(
      `The columns are ${shown(columns.join())}; name four, as X,Y,TRIALS,SUCCESSES.`,
    );
  }
  const table = parseTable(text), unnamed = table.names.join("") === "" && table.names.length === 4;
  const indices = (columns ?? (unnamed ? ["1", "2", "3", "4"] : SURVEY_COLUMNS)).map((name) => {
    try {
      return findColumn(table, name);
    } catch (error) {
      throw new InputError(
        `${(error as Error).message} Name four with --columns X,Y,TRIALS,SUCCESSES.`,
      );
    }
  });
  if (new Set(indices).size < 4) {
    throw new InputError(
      `The columns ${shown(columns?.join())} repeat one; name four different ones.`,
    );
  }
  const [x, y, trials, successes] = indices.map((column) => numbersIn(table, column));
  const survey = table.rows.map(({ line }, i) => {
    const row = { x: x[i], y: y[i], trials: trials[i], successes: successes[i] },
      fault = observationFault(row);
    if (fault) throw new InputError(`Line ${line}: ${fault}.`);
    return row;
  });
  return { survey, notes: table.notes };
}
