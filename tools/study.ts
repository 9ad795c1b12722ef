import { join } from "node:path";
import type { Watcher } from "../lib/mcmc/control.ts";
import { completeStudy } from "../lib/mcmc/spec.ts";
import { checkJob, type Job, type Outcome, runJob } from "../lib/sweep/job.ts";
import { loadSpec } from "../lib/sweep/load.ts";
import { readSettings } from "../lib/store/settings.ts";
import type { Tuning } from "../lib/tuning/tune.ts";
import { givenCost, prepare, type Source, type Wishes } from "../lib/sweep/tuned_job.ts";
import { plainText } from "../lib/view/html.ts";
import { efficiencyTable, posteriorTable, runNotes } from "../lib/view/results/posterior.ts";
import { tuningLines } from "../lib/view/results/tuning.ts";
import { command } from "./cli/command.ts";
import { type Arguments, numberFlag } from "./cli/flags.ts";
import { progressLine } from "./cli/progress.ts";
import { stopSignal } from "./cli/stop.ts";
import { type Choice, chooseStudy } from "./cli/studies.ts";
import { bareCommand, storedCommand, withCost } from "./cli/study_command.ts";
import { defaultFolder, jobFrom, USAGE } from "./cli/study_flags.ts";

function wishesFrom(args: Arguments, stage: Watcher): Wishes {
  const { flags } = args;
  const auto = flags.m === "auto";
  const startup = numberFlag(flags, "startup");
  const perSample = numberFlag(flags, "per-sample");
  return {
    auto,
    cost: givenCost(auto, { startup, perSample }, "--startup and --per-sample"),
    draws: numberFlag(flags, "draws"),
    stage,
    commandWith: (cost) => storedCommand(withCost(args, cost)),
  };
}

/** A folder keeps its study's pilot, so that a sweep that carries on does not run it again. */
async function sourceFrom(
  choice: Choice,
  seed: number,
  out: string,
  stage: Watcher,
): Promise<Source> {
  const { url, findPilot } = choice;
  const options = { ...choice.options };
  if (findPilot) {
    const stored = readSettings(out)?.options.pilot;
    options.pilot = stored ?? await stage("Pilot run", (control) => findPilot(seed, control));
  }
  const module = { url, options };
  return { spec: await loadSpec(module), module };
}

function reportTuning(args: Arguments, tuning: Tuning): void {
  const repeat = bareCommand(withCost(args, tuning.advice.cost));
  const advice = `Timings vary, so to repeat this run exactly in another folder: ${repeat}`;
  const lines = tuningLines(tuning);
  console.log((args.flags.m === "auto" ? [...lines, advice] : lines.slice(0, 1)).join("\n") + "\n");
}

function report(choice: Choice, { rows, summary }: Outcome, out: string): void {
  const views = [efficiencyTable(rows), posteriorTable(rows), runNotes(rows)].map(plainText);
  const remarks = choice.remarks?.(rows) ?? [];
  const drawsFolder = join(out, "draws");
  const draws = rows[0].draws
    ? `The draws are in ${drawsFolder}`
    : "For quantiles and a file of draws, add --draws 1000.";
  console.log([...views, ...remarks, `Every quantity is in ${summary}\n${draws}`].join("\n\n"));
}

async function run(args: Arguments, choice: Choice, asked: Job): Promise<void> {
  const { seed, signal, shard } = asked;
  const stage: Watcher = (label, work) => work({ signal, onProgress: progressLine(label) });
  const wishes = wishesFrom(args, stage);
  const folder = (isTuned: boolean): string =>
    asked.out ?? defaultFolder(args, choice, asked, isTuned);
  const source = await sourceFrom(choice, seed, folder(wishes.auto), stage);
  // A faulty study is refused before anything else is said.
  completeStudy(source.spec);
  const out = folder(wishes.auto || !source.spec.proposal);
  console.error(`Writing to ${out}`);
  const { subject, job, tuning } = await prepare(source, { ...asked, out }, wishes);
  if (tuning) reportTuning(args, tuning);
  const outcome = await stage("Sampling", (control) => runJob(subject, { ...job, ...control }));
  if (!shard) return report(choice, outcome, out);
  const { index, count } = shard;
  console.log(`Shard ${index}/${count} is finished. Run the command without --shard to merge.`);
}

await command(USAGE, async (args) => {
  const choice = chooseStudy(args);
  const job = jobFrom(args, choice);
  checkJob(job);
  const signal = stopSignal();
  try {
    await run(args, choice, { ...job, signal });
  } catch (error) {
    if (error !== signal.reason) throw error;
    console.error("\nStopped. Run the same command to carry on.");
    Deno.exit(130);
  }
});
