// The runs that a folder is kept for.
import type { Run } from "../diagnostics/run.ts";
import { range } from "../numeric/arrays.ts";

/** The runs at one m. */
export interface Stage extends Omit<Run, "replicate" | "seed"> {
  replicates: number;
}

export type RunName = Pick<Run, "m" | "replicate">;

export function plannedRuns(plan: readonly Stage[], seed: number): Run[] {
  return plan.flatMap(({ m, iterations, replicates, ...rest }) =>
    range(1, replicates).map((replicate) => ({ m, replicate, iterations, seed, ...rest }))
  );
}

export function runName({ m, replicate }: RunName): string {
  return `m${m}-r${replicate}`;
}
