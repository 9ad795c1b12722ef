// The study command's flags, and the request that they make.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError, shown } from "../../lib/check.ts";
import { digest } from "../../lib/store/files.ts";
import type { ModelFiles } from "../../lib/store/model_files.ts";
import type { Stage } from "../../lib/store/plan.ts";
import { planFor } from "../../lib/sweep/plan.ts";
import {
  checkRequest,
  DEFAULT_ITERATIONS,
  type Shard,
  type SweepRequest,
} from "../../lib/sweep/request.ts";
import { type Arguments, helpText, numberFlag, toNumber, type Usage } from "./flags.ts";
import { commandName } from "./invocation.ts";
import { BUILT_IN, BUILT_IN_FLAGS, type Choice } from "./studies.ts";

const GENERAL: Usage = {
  summary:
    "Sample a study's posterior at one or more values of m, and write DIR/summary.csv.\nAfter an interruption the same command carries on, and with more --iterations it runs longer.",
  synopsis: "study heat|gp|./my-model.ts [flags]",
  flags: [
    {
      name: "m",
      value: "LIST",
      help: "auto, to tune the sampler and choose m; or values, such as 1,2,10",
    },
    {
      name: "iterations",
      value: "N",
      help: `for each run, after the warm-up (default ${DEFAULT_ITERATIONS})`,
    },
    { name: "replicates", value: "R", help: "independent runs at each m (default 1)" },
    { name: "paper", help: "the full schedule behind the stored results, in place of those three" },
    {
      name: "warmup",
      value: "N",
      help: "iterations to discard first (default: a tenth, and at most 2000)",
    },
    {
      name: "draws",
      value: "N",
      help: "thinned draws of each run to keep, in DIR/draws/ (1000 if tuned)",
    },
    { name: "latent", help: "also keep a filter's path, or the random effects, with each draw" },
    { name: "tuning-seconds", value: "T", help: "cut tuning short after about this long" },
    {
      name: "startup",
      value: "C0",
      help: "with --m auto: an iteration's start-up in seconds, in place of a timing",
    },
    {
      name: "per-sample",
      value: "C1",
      help: "and the seconds for each sample; the two repeat a run exactly",
    },
    { name: "seed", value: "S", help: "default 1" },
    { name: "workers", value: "W", help: "default: one for each core" },
    { name: "out", value: "DIR", help: "default: a folder in _results/ named for the settings" },
    {
      name: "shard",
      value: "I/N",
      help: "make share I of N, counted from 1; the command without it merges",
    },
  ],
};

/** The general help; or, after the name of a built-in study, the flags that are its own. */
function help(args: readonly string[]): string {
  const command = commandName("study");
  const name = args.find((arg) => Object.hasOwn(BUILT_IN, arg));
  if (name === undefined) {
    const footer = `heat and gp have flags of their own: see ${command} gp --help, for instance.`;
    return helpText({ ...GENERAL, footer });
  }
  const { summary, flags } = BUILT_IN[name];
  const footer = `For the flags that every study takes, see ${command} --help.`;
  return helpText({ summary, synopsis: `study ${name} [flags]`, flags, footer });
}

export const USAGE: Usage = { ...GENERAL, flags: [...GENERAL.flags!, ...BUILT_IN_FLAGS], help };

function paperSchedule(flags: Arguments["flags"], choice: Choice): Stage[] | undefined {
  if (!("paper" in flags)) return undefined;
  const clash = ["m", "iterations", "replicates"].find((flag) => flag in flags);
  if (clash) {
    throw new InputError(
      `--paper fixes the schedule, so --${clash} cannot go with it; remove one of them.`,
    );
  }
  if (!choice.schedule) {
    throw new InputError("--paper is for heat and gp; give your own study --m and --iterations.");
  }
  return choice.schedule;
}

function shardFrom(text: string | undefined): Shard | undefined {
  if (text === undefined) return undefined;
  const [, index, count] = text.match(/^(\d+)\/(\d+)$/) ?? [];
  if (count) return { index: Number(index), count: Number(count) };
  const given = shown(text);
  throw new InputError(`--shard is ${given}; write I/N, such as 1/4.`);
}

function mFrom(text: string | undefined): number[] | "auto" | undefined {
  return text === "auto" ? text : text?.split(",").map((part) => toNumber("m", part));
}

export function requestFrom({ flags }: Arguments, choice: Choice): SweepRequest {
  const given = {
    schedule: paperSchedule(flags, choice),
    m: mFrom(flags.m) ?? choice.defaultM,
    iterations: numberFlag(flags, "iterations"),
    replicates: numberFlag(flags, "replicates"),
    warmup: numberFlag(flags, "warmup"),
    draws: numberFlag(flags, "draws"),
    latent: "latent" in flags,
    tuningSeconds: numberFlag(flags, "tuning-seconds"),
    startup: numberFlag(flags, "startup"),
    perSample: numberFlag(flags, "per-sample"),
    seed: numberFlag(flags, "seed"),
    workers: numberFlag(flags, "workers"),
    shard: shardFrom(flags.shard),
  };
  return checkRequest(given, "--startup and --per-sample");
}

/** A tuned study's folder does not depend on the runs' length or number, so that they can grow. */
export function defaultFolder(
  { flags }: Arguments,
  choice: Choice,
  request: SweepRequest,
  { hasProposal, files }: { hasProposal: boolean; files?: ModelFiles },
): string {
  const { m, warmup, draws, startup, "per-sample": perSample, latent } = flags;
  const isTuned = m === "auto" || !hasProposal;
  const ofTuned = { m, warmup, draws, startup, perSample, latent, seconds: request.tuningSeconds };
  const runs = isTuned ? ofTuned : planFor(request);
  function named(model: object): string {
    const code = digest(JSON.stringify([runs, request.seed, model])).slice(0, 8);
    return join("_results", `${choice.label}-${code}`);
  }
  if (!files) return named(choice.options);
  // Up to format 3 the name depended on the module's whole text, and such a folder carries on.
  const earlier = named({ source: files.source });
  return existsSync(earlier) ? earlier : named({ code: files.code });
}
