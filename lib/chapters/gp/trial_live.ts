// The trials of a notebook's cell, with the panel that brings them to life.
import type { Live } from "../../view/figure.ts";
import { live } from "../../view/groups.ts";
import type { ShortRun } from "../common/short_run.ts";
import type { Evidence } from "./evidence.ts";
import panel from "./panel.ts";
import { MAIN, storedOptions } from "./stored.ts";
import { trialViews } from "./trial.ts";

export function liveTrials(runs: readonly ShortRun[], { curve, cost }: Evidence): Live {
  const { m, seed } = runs.at(-1)!;
  const data = { options: storedOptions(MAIN), curve };
  const start = { m, seed, startup: cost.ratio.value };
  return live(panel, trialViews(runs, { curve, cost }), data, start);
}
