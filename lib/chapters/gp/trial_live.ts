// The trials of a notebook's cell, with the panel that brings them to life.
import { checkNonNegative } from "../../check.ts";
import type { Live } from "../../view/figure.ts";
import { live } from "../../view/groups.ts";
import type { ShortRun } from "../common/short_run.ts";
import { costWithRatio } from "./curve.ts";
import type { Evidence } from "./evidence.ts";
import panel from "./panel.ts";
import { MAIN, storedOptions } from "./stored.ts";
import { trialViews } from "./trial.ts";

/** `startup` is c₀/c₁. */
export function liveTrials(runs: readonly ShortRun[], { curve }: Evidence, startup: number): Live {
  checkNonNegative("startup", startup);
  const [{ seed }] = runs;
  const m = runs.map((run) => run.m);
  const data = { options: storedOptions(MAIN), curve };
  const views = trialViews(runs, { curve, cost: costWithRatio(startup) });
  return live(panel, views, data, { m, seed, startup });
}
