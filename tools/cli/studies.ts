// What the study command's first argument and its flags stand for.
import { basename } from "node:path";
import { checkChoice, checkPositive, InputError, shown } from "../../lib/check.ts";
import type { SummaryRow } from "../../lib/diagnostics/summary.ts";
import { parseSurvey } from "../../lib/io/survey.ts";
import type { Control } from "../../lib/mcmc/control.ts";
import { IMPORTANCE_PROPOSALS } from "../../lib/models/gp/definition.ts";
import { gaussianProcess } from "../../lib/models/gp/fast.ts";
import { runPilot } from "../../lib/models/gp/pilot.ts";
import { studySurvey } from "../../lib/models/gp/simulate.ts";
import { PROPOSALS } from "../../lib/models/gp/study.ts";
import { HEAT_DEFAULTS } from "../../lib/models/heat/study.ts";
import { digest, readIfPresent } from "../../lib/study/files.ts";
import { readSettings } from "../../lib/study/folder.ts";
import { dataFolder } from "../../lib/study/stored.ts";
import type { Stage } from "../../lib/study/plan.ts";
import { readWith } from "../../lib/study/read.ts";
import { GP_SCHEDULE, HEAT_SCHEDULE } from "../../lib/study/schedules.ts";
import { moduleUrl } from "../../lib/study/sweep.ts";
import { type Arguments, type Flag, numberFlag } from "./flags.ts";

export interface Choice {
  /** For the default folder's name. */
  label: string;
  url: string;
  options: Record<string, unknown>;
  defaultM: number[];
  schedule?: Stage[];
  /** For a study that needs a pilot run first. */
  findPilot?(seed: number, control: Control): Promise<unknown>;
  /** What this study has to add to the report of its results. */
  remarks?(rows: readonly SummaryRow[]): string[];
}

export const BUILT_IN_FLAGS: Flag[] = [
  { name: "sigma", value: "X", help: "the noise in the equation (default 0.01)", group: "heat" },
  {
    name: "sensor-noise",
    value: "X",
    help: "the standard deviation of a sensor's error",
    group: "heat",
  },
  { name: "steps", value: "N", help: "time steps (default 80)", group: "heat" },
  {
    name: "solver",
    value: "NAME",
    help: "stepping (default); direct, the same law in one draw; or exact",
    group: "heat",
  },
  { name: "data", value: "FILE", help: "your own binomial survey, as CSV", group: "gp" },
  {
    name: "columns",
    value: "LIST",
    help: "its X,Y,TRIALS,SUCCESSES columns (default x,y,trials,successes)",
    group: "gp",
  },
  {
    name: "importance",
    value: "NAME",
    help: "logit, or mode (the default with --data)",
    group: "gp",
  },
  { name: "proposal", value: "NAME", help: "walk (default) or independence", group: "gp" },
  {
    name: "lambda",
    value: "X",
    help: "its scale (default 0.9 for the walk, 1.2 for independence)",
    group: "gp",
  },
];

const PILOT_ITERATIONS = { simulated: 50_000, own: 4000 };

function builtIn(name: string): string {
  return new URL(`../../lib/models/${name}/study.ts`, import.meta.url).href;
}

function heat(flags: Arguments["flags"]): Choice {
  const options = {
    ...HEAT_DEFAULTS,
    sigma: numberFlag(flags, "sigma") ?? HEAT_DEFAULTS.sigma,
    sensorNoise: numberFlag(flags, "sensor-noise") ?? HEAT_DEFAULTS.sensorNoise,
    steps: numberFlag(flags, "steps") ?? HEAT_DEFAULTS.steps,
    solver: flags.solver ?? HEAT_DEFAULTS.solver,
  };
  return {
    label: "heat",
    url: builtIn("heat"),
    options,
    defaultM: HEAT_SCHEDULE.map(({ m }) => m),
    schedule: HEAT_SCHEDULE,
  };
}

/** The simulated data have one pilot, so that their studies compare. It is run only if data/gp lacks it. */
async function simulatedPilot(control: Control): Promise<unknown> {
  return readSettings(dataFolder("gp"))?.options.pilot ??
    await runPilot(gaussianProcess(studySurvey()), PILOT_ITERATIONS.simulated, 1, control);
}

function gp({ data, columns, ...flags }: Arguments["flags"]): Choice {
  if (columns && !data) {
    throw new InputError("--columns names columns of your own file; add --data FILE.");
  }
  const importance = checkChoice(
    "--importance",
    flags.importance ?? (data ? "mode" : "logit"),
    IMPORTANCE_PROPOSALS,
  );
  const proposal = checkChoice("--proposal", flags.proposal ?? "walk", PROPOSALS);
  const scale = numberFlag(flags, "lambda");
  checkPositive("--lambda", scale ?? 1);
  const { survey, notes } = data
    ? readWith(data, (text) => parseSurvey(text, columns?.split(",")))
    : { survey: studySurvey(), notes: [] };
  notes.forEach((note) => console.error(note));
  const model = gaussianProcess(survey, importance);
  return {
    label: "gp",
    url: builtIn("gp"),
    options: { survey, importance, proposal, scale },
    defaultM: data ? [1, 10, 100] : GP_SCHEDULE.map(({ m }) => m),
    schedule: GP_SCHEDULE,
    findPilot: (seed, control) =>
      data ? runPilot(model, PILOT_ITERATIONS.own, seed, control) : simulatedPilot(control),
  };
}

export function chooseStudy({ flags, positionals }: Arguments): Choice {
  const [name, extra] = positionals;
  if (name === undefined) {
    throw new InputError("Name a study: heat, gp, or the path of a module. See --help.");
  }
  if (extra !== undefined) {
    throw new InputError(
      `${shown(extra)} is one argument too many; write lists without spaces, as --m 1,2,10.`,
    );
  }
  const stray = BUILT_IN_FLAGS.find((flag) => flag.name in flags && flag.group !== name);
  if (stray) {
    throw new InputError(`--${stray.name} belongs to the ${stray.group} study; remove it.`);
  }
  if (name === "heat") return heat(flags);
  if (name === "gp") return gp(flags);
  if (!/\.m?[jt]s$/.test(name)) {
    throw new InputError(
      `There is no study ${shown(name)}; use heat, gp, or the path of a .ts module.`,
    );
  }
  const options = { source: digest(readIfPresent(name) ?? "").slice(0, 12) };
  return {
    label: basename(name).replace(/\.\w+$/, ""),
    url: moduleUrl(name),
    options,
    defaultM: [1, 2, 5, 10, 20, 50, 100],
  };
}
