import { basename, isAbsolute, join } from "node:path";
import { InputError, shown } from "../lib/check.ts";
import {
  acceptanceRates,
  perSample,
  perSecond,
  scaled,
  slowest,
  type SummaryRow,
} from "../lib/diagnostics/summary.ts";
import { digest } from "../lib/study/files.ts";
import { readSettings } from "../lib/study/folder.ts";
import { loadStudy } from "../lib/study/load.ts";
import { evenPlan, type Shard, type Stage } from "../lib/study/plan.ts";
import { checkJob, DEFAULT_ITERATIONS, runJob } from "../lib/study/sweep.ts";
import { formatInterval, formatNumber } from "../lib/view/format.ts";
import { table } from "../lib/view/figure.ts";
import { plainText } from "../lib/view/html.ts";
import { type Arguments, command, numberFlag, toNumber } from "./cli/command.ts";
import { progressLine } from "./cli/progress.ts";
import { type Choice, chooseStudy } from "./cli/studies.ts";

const HELP = `Run a study at several values of m, and write DIR/summary.csv.
After an interruption, the same command carries on.

Usage: deno task study heat|gp|./my-model.ts [flags]

  --m LIST             values of m, such as 1,2,10 (default: the paper's)
  --iterations N       for each run, after the warm-up (default ${DEFAULT_ITERATIONS})
  --replicates R       independent runs at each m (default 1)
  --paper              the full schedule behind the stored results, in place of those three
  --seed S             default 1
  --workers W          default: one for each core
  --out DIR            default: a folder in _results/ named for the settings
  --shard I/N          make share I of N, counted from 1; the command without it merges

heat:
  --sigma X            the noise in the equation (default 0.01)
  --sensor-noise X     the standard deviation of a sensor's error
  --steps N            time steps (default 80)
  --solver NAME        stepping (default); direct, the same law in one draw; or exact

gp:
  --data FILE          your own binomial survey, as CSV
  --columns LIST       its X,Y,TRIALS,SUCCESSES columns (default x,y,trials,successes)
  --importance NAME    logit, or mode (the default with --data)
  --proposal NAME      walk (default) or independence
  --lambda X           its scale (default 0.9 for the walk, 1.2 for independence)`;

function planFrom(flags: Arguments["flags"], choice: Choice): Stage[] {
  if (!("paper" in flags)) {
    const ms = flags.m?.split(",").map((text) => toNumber("m", text)) ?? choice.defaultM;
    return evenPlan(
      ms,
      numberFlag(flags, "iterations") ?? DEFAULT_ITERATIONS,
      numberFlag(flags, "replicates") ?? 1,
    );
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
  if (!count) throw new InputError(`--shard is ${shown(text)}; write I/N, such as 1/4.`);
  return { index: Number(index), count: Number(count) };
}

/** The command as it is stored: without what changes no number, and without anyone's folders. */
function storedCommand({ flags, positionals }: Arguments): string {
  const short = (text: string): string => isAbsolute(text) ? basename(text) : text;
  const kept = Object.entries(flags).filter(([name]) =>
    !["out", "workers", "shard"].includes(name)
  );
  return [
    "deno task study",
    short(positionals[0]),
    ...kept.map(([name, value]) => `--${name} ${short(value!)}`.trim()),
  ].join(" ");
}

function report(rows: SummaryRow[]): string {
  const [each, star, speed] = [() => 1, perSample, perSecond].map((effort) =>
    slowest(rows, effort)
  );
  return plainText(
    table(
      "The slowest quantity at each m:",
      acceptanceRates(rows).map(({ m, value }, i) => ({
        m: String(m),
        acceptance: formatNumber(value),
        ESS: formatNumber(each[i].value),
        "ESS* × 1000 (90% interval)": formatInterval(scaled(star[i], 1000)),
        "ESS/second": formatNumber(speed[i].value),
        note: rows.find((row) => row.m === m && row.note)?.note ?? "",
      })),
    ),
  );
}

await command(HELP, async (args) => {
  const { flags } = args,
    choice = chooseStudy(args),
    plan = planFrom(flags, choice),
    seed = numberFlag(flags, "seed") ?? 1;
  const name = `${choice.label}-${
    digest(JSON.stringify([plan, seed, choice.options])).slice(0, 8)
  }`;
  const out = flags.out ?? join("_results", name), stop = new AbortController(), { signal } = stop;
  const job = {
    plan,
    seed,
    out,
    signal,
    workers: numberFlag(flags, "workers"),
    shard: shardFrom(flags.shard),
    command: storedCommand(args),
  };
  checkJob(job);
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    Deno.addSignalListener(name, () => stop.abort());
  }
  try {
    const options = { ...choice.options }, stored = readSettings(out);
    if (choice.findPilot) {
      options.pilot = stored?.options.pilot ??
        await choice.findPilot(seed, { signal, onProgress: progressLine("Pilot run") });
    }
    const module = { url: choice.url, options }, study = await loadStudy(module);
    console.error(`Writing to ${out}`);
    const rows = await runJob(study, module, { ...job, onProgress: progressLine("Sampling") });
    if (job.shard) {
      console.log(`Shard ${flags.shard} is finished. Run the command without --shard to merge.`);
    } else console.log(`${report(rows)}\n\nEvery quantity is in ${join(out, "summary.csv")}`);
  } catch (error) {
    if (error !== signal.reason) throw error;
    console.error("\nStopped. Run the same command to carry on.");
    Deno.exit(130);
  }
});
