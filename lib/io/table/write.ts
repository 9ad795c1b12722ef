// @ts-types="@types/papaparse"
import Papa from "papaparse";

/** CSV that R and pandas read as it is. Text that a spreadsheet would run as a formula gains a '. */
export function formatCsv(columns: readonly string[], rows: readonly unknown[][]): string {
  return Papa.unparse([columns, ...rows], { newline: "\n", escapeFormulae: /^[=+\-@\t\r]/ }) + "\n";
}
