// The files of data/predicted/, which `deno task predict` writes.
import { join } from "node:path";
import { numbersIn } from "../../io/table/numbers.ts";
import { parseTable } from "../../io/table/table.ts";
import type { Provenance } from "../../store/provenance.ts";
import { readWith } from "../../store/read.ts";
import { dataFolder } from "../../store/stored.ts";

/** How one part of the folder was made. */
export interface Origin extends Provenance {
  /** Timings have none. */
  seed?: number;
  /** Of processor time. */
  seconds: number;
}

export function predictedFile(name: string): string {
  return join(dataFolder("predicted"), name);
}

/** The rows of a CSV file whose columns are all numbers, but for any one that is named. */
export function readRows<Row>(path: string, textColumn?: string): Row[] {
  return readWith(path, (text) => {
    const table = parseTable(text);
    const columns = table.names.map((name, j) => {
      return name === textColumn
        ? table.rows.map(({ cells }) => cells[j])
        : numbersIn(table, j, NaN);
    });
    return table.rows.map((_, i) => {
      return Object.fromEntries(table.names.map((column, j) => [column, columns[j][i]])) as Row;
    });
  });
}

export function readPredicted<Row>(name: string): Row[] {
  return readRows(predictedFile(name));
}

export function readOrigin<Details = unknown>(name: string): Origin & Details {
  return readWith(predictedFile(name), JSON.parse);
}
