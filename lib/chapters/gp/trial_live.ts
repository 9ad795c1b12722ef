// The trials of a notebook's cell, with the panel that brings them to life.
import { live } from "../../view/groups.ts";
import type { Live } from "../../view/figure.ts";
import type { Evidence } from "./evidence.ts";
import panel from "./panel.ts";
import { storedOptions } from "./stored.ts";
import { type Trial, trialViews } from "./trial.ts";

export function liveTrials(trials: readonly Trial[], { curve, law, cost }: Evidence): Live {
  const { m, seed } = trials.at(-1)!.run;
  const data = { options: storedOptions(), law, curve };
  const start = { m, seed, startup: cost.ratio.value };
  return live(panel, trialViews(trials, { curve, cost }), data, start);
}
