// What a built-in study's folder gives to the study command.
import type { SummaryRow } from "../../../lib/diagnostics/summary.ts";
import type { Control } from "../../../lib/mcmc/control.ts";
import type { Stage } from "../../../lib/store/plan.ts";
import type { StudyModule } from "../../../lib/sweep/load.ts";
import type { Arguments, Flag } from "../flags.ts";

/** A study with its flags settled. */
export interface Choice extends StudyModule {
  /** For the default folder's name. */
  label: string;
  defaultM: number[];
  /** The runs that --paper stands for. */
  schedule?: Stage[];
  /** For a study that needs a pilot run first. */
  findPilot?(seed: number, control: Control): Promise<unknown>;
  /** What this study has to add to the report of its results. */
  remarks?(rows: readonly SummaryRow[]): string[];
}

export interface BuiltIn {
  /** One line, for the help. */
  summary: string;
  /** The flags that belong to this study alone. */
  flags: Flag[];
  choose(flags: Arguments["flags"]): Omit<Choice, "label">;
}
