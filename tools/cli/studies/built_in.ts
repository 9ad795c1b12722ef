// What a built-in study's folder gives to the study command.
import type { SummaryRow } from "../../../lib/diagnostics/summary.ts";
import type { Control } from "../../../lib/mcmc/control.ts";
import type { Stage } from "../../../lib/sweep/plan.ts";
import type { Arguments, Flag } from "../flags.ts";

/** A study with its flags settled. */
export interface Choice {
  /** For the default folder's name. */
  label: string;
  /** Of the module that workers load. Its default export is a study, or makes one from `options`. */
  url: string;
  options: Record<string, unknown>;
  defaultM: number[];
  /** The runs that --paper stands for. */
  schedule?: Stage[];
  /** For a study that needs a pilot run first. */
  findPilot?(seed: number, control: Control): Promise<unknown>;
  /** What this study has to add to the report of its results. */
  remarks?(rows: readonly SummaryRow[]): string[];
}

export interface BuiltIn {
  /** The flags that belong to this study alone. */
  flags: Flag[];
  choose(flags: Arguments["flags"]): Omit<Choice, "label">;
}
