// Writing a table of results to data/, and beside it how it was made.
import { dirname } from "node:path";
import { formatCsv } from "../../lib/io/table/write.ts";
import { writeAtomically } from "../../lib/store/files.ts";
import { provenance, threadSeconds } from "../../lib/store/provenance.ts";

/** Whole numbers are kept whole, and others rounded to so many significant digits. */
export function writeRows(path: string, rows: readonly object[], digits: number = 6): void {
  function rounded(value: number | string): number | string {
    const isExact = typeof value === "string" || Number.isInteger(value);
    return isExact ? value : Number(value.toPrecision(digits));
  }
  const cells = rows.map((row) => Object.values(row).map(rounded));
  Deno.mkdirSync(dirname(path), { recursive: true });
  writeAtomically(path, formatCsv(Object.keys(rows[0]), cells));
}

/** `began` is what threadSeconds gave before the work. */
export function writeOrigin(path: string, command: string, began: number, details: object): void {
  const seconds = Math.round(threadSeconds() - began);
  const origin = { ...provenance(command), seconds, ...details };
  writeAtomically(path, JSON.stringify(origin, null, 1) + "\n");
}
