import { checkChoice, checkInteger, checkPositive, InputError } from "../../../../lib/check.ts";
import { parseSurvey } from "../../../../lib/io/survey/survey.ts";
import { IMPORTANCE_PROPOSALS } from "../../../../lib/models/gp/definition.ts";
import { gaussianProcess } from "../../../../lib/models/gp/fast.ts";
import { runPilot } from "../../../../lib/models/gp/pilot.ts";
import { priorSds } from "../../../../lib/models/gp/prior.ts";
import { studySurvey } from "../../../../lib/models/gp/simulate.ts";
import { GP_STUDY_URL, PROPOSALS } from "../../../../lib/models/gp/study.ts";
import { STUDY_PILOT } from "../../../../lib/models/gp/study_pilot.ts";
import { readWith } from "../../../../lib/store/read.ts";
import { GP_SCHEDULE } from "../../../../lib/sweep/schedules.ts";
import { type Arguments, numberFlag, toNumber } from "../../flags.ts";
import type { BuiltIn } from "../built_in.ts";
import { fitRemarks, prevalenceNotes, surveySummary } from "./report.ts";

const PILOT_ITERATIONS = 4000;

function dataSeedFrom(flags: Arguments["flags"]): number {
  if ("data-seed" in flags && "data" in flags) {
    throw new InputError("--data-seed simulates data, so --data cannot go with it; remove one.");
  }
  const dataSeed = numberFlag(flags, "data-seed") ?? 1;
  checkInteger("--data-seed", dataSeed, 1, Number.MAX_SAFE_INTEGER);
  return dataSeed;
}

/** The six standard deviations; undefined for the default, so that it adds nothing to the settings. */
function priorFrom(text: string | undefined): number[] | undefined {
  const given = text?.split(",").map((part) => toNumber("prior-sd", part));
  const sds = priorSds(given, "--prior-sd");
  return sds.every((sd) => sd === 1) ? undefined : sds;
}

function choose(flags: Arguments["flags"]): ReturnType<BuiltIn["choose"]> {
  const { data, columns } = flags;
  if (columns && !data) {
    throw new InputError("--columns names columns of your own file; add --data FILE.");
  }
  const importanceName = flags.importance ?? (data ? "mode" : "logit");
  const importance = checkChoice("--importance", importanceName, IMPORTANCE_PROPOSALS);
  const proposal = checkChoice("--proposal", flags.proposal ?? "walk", PROPOSALS);
  const scale = numberFlag(flags, "lambda");
  checkPositive("--lambda", scale ?? 1);
  const priorSd = priorFrom(flags["prior-sd"]);
  const dataSeed = dataSeedFrom(flags);

  const file = data ? readWith(data, (text) => parseSurvey(text, columns?.split(","))) : undefined;
  const survey = file?.survey ?? studySurvey(dataSeed);
  const model = gaussianProcess(survey, importance, { priorSd });
  const sds = priorSds(priorSd);
  if (file) {
    for (const note of file.notes) console.error(note);
    console.log(surveySummary(file, sds));
    // The fit may take hours, so doubts are given before it as well as after.
    for (const doubt of [...file.warnings, ...prevalenceNotes(survey, sds)]) console.error(doubt);
  }
  const needsOwnPilot = file !== undefined || priorSd !== undefined || dataSeed !== 1;
  // Simulated data sets are compared with each other, so their pilots have one length.
  const pilotIterations = dataSeed === 1 ? PILOT_ITERATIONS : STUDY_PILOT.iterations;
  return {
    url: GP_STUDY_URL,
    options: { survey, importance, proposal, scale, priorSd },
    defaultM: file ? [1, 10, 100] : GP_SCHEDULE.map(({ m }) => m),
    schedule: GP_SCHEDULE,
    findPilot: (seed, control) =>
      needsOwnPilot
        ? runPilot(model, pilotIterations, seed, control)
        : Promise.resolve(STUDY_PILOT),
    remarks: file && ((rows) => fitRemarks(file, sds, rows)),
  };
}

export const gp: BuiltIn = {
  summary: "The paper's second study, a spatial logistic regression; or the same for your survey.",
  flags: [
    { name: "data-seed", value: "S", help: "simulate the data from this seed (default 1)" },
    { name: "data", value: "FILE", help: "your own binomial survey, as CSV" },
    {
      name: "columns",
      value: "LIST",
      help: "its X,Y,TRIALS,SUCCESSES (default x,y,trials,successes), or X,Y,OUTCOME",
    },
    {
      name: "prior-sd",
      value: "X",
      help: "of mu, beta1 and beta2 (default 1); or a list, for all six parameters",
    },
    {
      name: "importance",
      value: "NAME",
      help: "logit, mode (the default with --data), or mode-t, which bounds mode's weights",
    },
    { name: "proposal", value: "NAME", help: "walk (default) or independence" },
    {
      name: "lambda",
      value: "X",
      help: "its scale (default 0.9 for the walk, 1.2 for independence)",
    },
  ],
  choose,
};
