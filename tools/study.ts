import { join } from "node:path";
import { InputError, shown } from "../lib/check.ts";
import { digest } from "../lib/study/files.ts";
import { readSettings } from "../lib/study/folder.ts";
import { checkJob, type Job, runJob } from "../lib/study/job.ts";
import { loadStudy } from "../lib/study/load.ts";
import { evenPlan, planWith, type Shard, type Stage } from "../lib/study/plan.ts";
import type { Subject } from "../lib/study/sampling.ts";
import { DEFAULT_ITERATIONS } from "../lib/study/sweep.ts";
import { plainText } from "../lib/view/html.ts";
import { efficiencyTable, posteriorTable, runNotes } from "../lib/view/results/posterior.ts";
import { command } from "./cli/command.ts";
import { type Arguments, numberFlag, toNumber, type Usage } from "./cli/flags.ts";
import { progressLine } from "./cli/progress.ts";
import { stopSignal } from "./cli/stop.ts";
import { BUILT_IN_FLAGS, type Choice, chooseStudy } from "./cli/studies.ts";
import { commandFor, storedCommand } from "./cli/study_command.ts";

const USAGE: Usage = {
  summary:
    "Run a study at several values of m, and write DIR/summary.csv.\nAfter an interruption, the same command carries on.",
  synopsis: "study heat|gp|./my-model.ts [flags]",
  flags: [
    { name: "m", value: "LIST", help: "values of m, such as 1,2,10 (default: the paper's)" },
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
    { name: "draws", value: "N", help: "keep N evenly thinned draws of each run, in DIR/draws/" },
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
    const ms = flags.m?.split(",").map((text) => toNumber("m", text)) ?? choice.defaultM;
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

function jobFrom(args: Arguments, choice: Choice): Job & { out: string } {
  const { flags } = args;
  const warmup = numberFlag(flags, "warmup");
  const draws = numberFlag(flags, "draws");
  const plan = planWith(scheduleFrom(flags, choice), { warmup, draws });
  const seed = numberFlag(flags, "seed") ?? 1;
  const code = digest(JSON.stringify([plan, seed, choice.options])).slice(0, 8);
  return {
    plan,
    seed,
    out: flags.out ?? join("_results", `${choice.label}-${code}`),
    workers: numberFlag(flags, "workers"),
    shard: shardFrom(flags.shard),
    command: storedCommand(args),
    commandFor: (out) => commandFor(args, out),
  };
}

/** A folder keeps its study's pilot, so that a sweep that carries on does not run it again. */
async function subjectFrom(choice: Choice, job: Job & { out: string }): Promise<Subject> {
  const options = { ...choice.options };
  if (choice.findPilot) {
    const control = { signal: job.signal, onProgress: progressLine("Pilot run") };
    const stored = readSettings(job.out)?.options.pilot;
    options.pilot = stored ?? await choice.findPilot(job.seed, control);
  }
  const module = { url: choice.url, options };
  return { study: await loadStudy(module), module };
}

async function runAndReport(choice: Choice, job: Job & { out: string }): Promise<void> {
  const subject = await subjectFrom(choice, job);
  console.error(`Writing to ${job.out}`);
  const { rows, summary } = await runJob(subject, { ...job, onProgress: progressLine("Sampling") });
  if (job.shard) {
    const { index, count } = job.shard;
    console.log(`Shard ${index}/${count} is finished. Run the command without --shard to merge.`);
    return;
  }
  const views = [efficiencyTable(rows), posteriorTable(rows), runNotes(rows)].map(plainText);
  const remarks = choice.remarks?.(rows) ?? [];
  const drawsFolder = join(job.out, "draws");
  const draws = rows[0].draws
    ? `The draws are in ${drawsFolder}`
    : "For quantiles and a file of draws, add --draws 1000.";
  console.log([...views, ...remarks, `Every quantity is in ${summary}\n${draws}`].join("\n\n"));
}

await command(USAGE, async (args) => {
  const choice = chooseStudy(args);
  const job = jobFrom(args, choice);
  checkJob(job);
  const signal = stopSignal();
  try {
    await runAndReport(choice, { ...job, signal });
  } catch (error) {
    if (error !== signal.reason) throw error;
    console.error("\nStopped. Run the same command to carry on.");
    Deno.exit(130);
  }
});
