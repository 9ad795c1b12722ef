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
import { command } from "./cli/command.ts";
import { type Arguments, numberFlag, toNumber, type Usage } from "./cli/flags.ts";
import { progressLine } from "./cli/progress.ts";
import { BUILT_IN_FLAGS, type Choice, chooseStudy } from "./cli/studies.ts";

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

await command(USAGE, async (args) => {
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
    } else {
      const summary = join(out, "summary.csv");
      const remarks = choice.remarks?.(rows) ?? [];
      console.log([report(rows), ...remarks, `Every quantity is in ${summary}`].join("\n\n"));
    }
  } catch (error) {
    if (error !== signal.reason) throw error;
    console.error("\nStopped. Run the same command to carry on.");
    Deno.exit(130);
  }
});
