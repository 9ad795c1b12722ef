import { fileURLToPath } from "node:url";
import { parseColumns } from "../io/data/columns.ts";
import { requireDeno } from "../runtime.ts";
import { readWith } from "./read.ts";

/**
 * The columns of a file of data, by the names in its header. A missing number is NaN, TRUE and FALSE
 * are 1 and 0, and a column of text is a list of strings. A path is relative to the working folder.
 */
export function readCsv<Columns = Record<string, number[]>>(file: string | URL): Columns {
  requireDeno("readCsv");
  const isUrl = file instanceof URL || /^file:/.test(file);
  const path = isUrl ? fileURLToPath(file) : file;
  const { columns, warnings } = readWith(path, parseColumns);
  for (const warning of warnings) console.warn(`Warning: ${path}: ${warning}`);
  return columns as Columns;
}
