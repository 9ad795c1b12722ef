import type { SummaryRow } from "../diagnostics/summary.ts";
import { numbersIn } from "./table/numbers.ts";
import { parseTable } from "./table/table.ts";

const TEXT_COLUMNS = ["quantity", "note"];

export function parseSummary(text: string): SummaryRow[] {
  const table = parseTable(text);
  const columns = table.names.map((name, j) =>
    TEXT_COLUMNS.includes(name) ? table.rows.map(({ cells }) => cells[j]) : numbersIn(table, j, NaN)
  );
  return table.rows.map((_, i) => {
    const entries = table.names.map((name, j) => [name, columns[j][i]]);
    return Object.fromEntries(entries) as SummaryRow;
  });
}
