// The study command's flags, and the job that they ask for.
import { join } from "node:path";
import { InputError, shown } from "../../lib/check.ts";
import { digest } from "../../lib/store/files.ts";
import type { Job } from "../../lib/sweep/job.ts";
import { evenPlan, planWith, type Shard, type Stage } from "../../lib/sweep/plan.ts";
import { DEFAULT_ITERATIONS } from "../../lib/sweep/sweep.ts";
import { type Arguments, numberFlag, toNumber, type Usage } from "./flags.ts";
import { BUILT_IN_FLAGS, type Choice } from "./studies.ts";
import { commandFor, storedCommand } from "./study_command.ts";

export const USAGE: Usage = {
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
    ...BUILT_IN_FLAGS,
  ],
};

function scheduleFrom(flags: Arguments["flags"], choice: Choice): Stage[] {
  if (!("paper" in flags)) {
    const listed = flags.m === "auto" ? "1" : flags.m;
    const ms = listed?.split(",").map((text) => toNumber("m", text)) ?? choice.defaultM;
    const iterations = numberFlag(flags, "iterations") ?? DEFAULT_ITERATIONS;
    return evenPlan(ms, iterations, numberFlag(flags, "replicates") ?? 1);
  }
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

/** The folder of a tuned study does not depend on the runs' length or number, so that they can grow. */
export function defaultFolder(
  { flags }: Arguments,
  choice: Choice,
  job: Job,
  isTuned: boolean,
): string {
  const { m, warmup, draws, startup, "per-sample": perSample } = flags;
  const runs = isTuned ? { m, warmup, draws, startup, perSample } : job.plan;
  const code = digest(JSON.stringify([runs, job.seed, choice.options])).slice(0, 8);
  return join("_results", `${choice.label}-${code}`);
}

export function jobFrom(args: Arguments, choice: Choice): Job {
  const { flags } = args;
  const warmup = numberFlag(flags, "warmup");
  const draws = numberFlag(flags, "draws");
  const plan = planWith(scheduleFrom(flags, choice), { warmup, draws });
  const seed = numberFlag(flags, "seed") ?? 1;
  return {
    plan,
    seed,
    out: flags.out,
    workers: numberFlag(flags, "workers"),
    shard: shardFrom(flags.shard),
    command: storedCommand(args),
    commandFor: (out) => commandFor(args, out),
  };
}
