import { dirname, join } from "node:path";
import type { Watcher } from "../lib/mcmc/control.ts";
import { holdsWork } from "../lib/store/folder.ts";
import { readSettings } from "../lib/store/settings.ts";
import type { StudyModule } from "../lib/sweep/load.ts";
import type { SweepRequest } from "../lib/sweep/request.ts";
import { type Outcome, runSweep } from "../lib/sweep/run_sweep.ts";
import type { Tuning } from "../lib/tuning/tune.ts";
import { plainText } from "../lib/view/html.ts";
import { efficiencyTable, posteriorTable, runNotes } from "../lib/view/results/posterior.ts";
import { tuningLines } from "../lib/view/results/tuning.ts";
import { command } from "./cli/command.ts";
import type { Arguments } from "./cli/flags.ts";
import { progressLine } from "./cli/progress.ts";
import { stopSignal } from "./cli/stop.ts";
import { type Choice, chooseStudy } from "./cli/studies.ts";
import { bareCommand, commandFor, storedCommand, withCost } from "./cli/study_command.ts";
import { defaultFolder, requestFrom, USAGE } from "./cli/study_flags.ts";

/** A folder keeps its study's pilot, so that a sweep that carries on does not run it again. */
async function moduleOf(
  args: Arguments,
  choice: Choice,
  request: SweepRequest,
  watch: Watcher,
): Promise<StudyModule> {
  const { url, options, isBuiltIn, findPilot } = choice;
  if (!findPilot) return { url, options, isBuiltIn };
  const out = args.flags.out ?? defaultFolder(args, choice, request, { hasProposal: true });
  const stored = holdsWork(out) ? readSettings(out)?.options.pilot : undefined;
  const pilot = stored ?? await watch("Pilot run", (control) => findPilot(request.seed, control));
  return { url, options: { ...options, pilot }, isBuiltIn };
}

function reportTuning(args: Arguments, tuning: Tuning): void {
  const repeat = bareCommand(withCost(args, tuning.advice.cost));
  const advice = `Timings vary, so to repeat this run exactly in another folder: ${repeat}`;
  const isRepeatable = args.flags.m === "auto" && !tuning.cutShort;
  const lines = [...tuningLines(tuning), ...isRepeatable ? [advice] : []];
  console.log(lines.join("\n") + "\n");
}

function filesText({ rows, summary = "" }: Outcome, { latent }: SweepRequest): string {
  const [posterior, draws, states] = ["posterior.csv", "draws", "latent"].map((name) =>
    join(dirname(summary), name)
  );
  const lines = [`The pooled posterior is in ${posterior}`, `Each run is in ${summary}`];
  if (rows[0].draws) lines.push(`The draws are in ${draws}`);
  else lines.push("For quantiles and a file of draws, add --draws 1000.");
  if (latent) lines.push(`The latent states are in ${states}`);
  return lines.join("\n");
}

function report(choice: Choice, request: SweepRequest, outcome: Outcome): void {
  const { rows } = outcome;
  const views = [efficiencyTable(rows), posteriorTable(rows), runNotes(rows)].map(plainText);
  const remarks = choice.remarks?.(rows) ?? [];
  console.log([...views, ...remarks, filesText(outcome, request)].join("\n\n"));
}

async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const choice = chooseStudy(args);
  const request = requestFrom(args, choice);
  let notice: ReturnType<typeof setTimeout> | undefined;
  const watch: Watcher = (label, work) => {
    clearTimeout(notice);
    return work({ signal, onProgress: progressLine(label) });
  };
  const module = await moduleOf(args, choice, request, watch);
  const outcome = await runSweep({ module }, request, {
    signal,
    watch,
    listsWarnings: !request.shard,
    folderFor({ outline: { hasProposal }, files }): string {
      const out = args.flags.out ?? defaultFolder(args, choice, request, { hasProposal, files });
      console.error(`Writing to ${out}`);
      notice = setTimeout(() => console.error("Checking the model…"), 1000);
      return out;
    },
    command: (cost) => storedCommand(cost ? withCost(args, cost) : args),
    commandFor: (out) => commandFor(args, out),
    onTuned: (tuning) => reportTuning(args, tuning),
  });
  if (!request.shard) return report(choice, request, outcome);
  const { index, count } = request.shard;
  console.log(`Shard ${index}/${count} is finished. Run the command without --shard to merge.`);
}

await command(USAGE, async (args) => {
  const signal = stopSignal();
  try {
    await run(args, signal);
  } catch (error) {
    if (error !== signal.reason) throw error;
    console.error("\nStopped. Run the same command to carry on.");
    Deno.exit(130);
  }
});
