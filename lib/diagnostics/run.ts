// What names a run, and what a finished one reports.
import type { SeriesSummary } from "./blocks.ts";

export interface Run {
  m: number;
  replicate: number;
  iterations: number;
  seed: number;
}

export interface RunResult {
  warmup: number;
  seconds: number;
  acceptance: number;
  acceptanceError: number;
  quantities: ({ name: string } & SeriesSummary)[];
}
