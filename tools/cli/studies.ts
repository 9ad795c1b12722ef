// What the study command's first argument and its flags stand for.
import { basename } from "node:path";
import { checkChoice, checkPositive, InputError, shown } from "../../lib/check.ts";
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
import { type Arguments, numberFlag } from "./command.ts";

export interface Choice {
  /** For the default folder's name. */
  label: string;
  url: string;
  options: Record<string, unknown>;
  defaultM: number[];
  schedule?: Stage[];
  /** For a study that needs a pilot run first. */
  findPilot?(seed: number, control: Control): Promise<unknown>;
}

const OWN_FLAGS: Record<string, string[]> = {
  heat: ["sigma", "sensor-noise", "solver", "steps"],
  gp: ["data", "columns", "importance", "proposal", "lambda"],
};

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
  for (const [owner, own] of Object.entries(OWN_FLAGS)) {
    const stray = own.find((flag) => flag in flags && owner !== name);
    if (stray) throw new InputError(`--${stray} belongs to the ${owner} study; remove it.`);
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
