import type { Delimiter, Row } from "./split.ts";

export interface Table {
  /** One for each column; empty where the file gives none. */
  names: string[];
  rows: Row[];
  /** The columns that hold mostly numbers. */
  numeric: number[];
  delimiter: Delimiter;
  /** How the file was read, so that nothing is dropped silently. Reading a column may add to it. */
  notes: string[];
  /** Guesses that would change the result if they were wrong. */
  warnings: string[];
}
