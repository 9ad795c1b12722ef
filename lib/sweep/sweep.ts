// A sweep from TypeScript.
import { shown, type Warning } from "../check.ts";
import { type Control, watched, type Watcher } from "../mcmc/control.ts";
import type { StudySpec } from "../mcmc/spec.ts";
import type { Priors, StudyWithPriors } from "../priors/mod.ts";
import { requireDeno } from "../runtime.ts";
import { type Results, withTuning } from "../store/results.ts";
import { moduleUrl } from "./load.ts";
import type { StudySource } from "./loaded_study.ts";
import { checkRequest } from "./request.ts";
import { runSweep } from "./run_sweep.ts";
import { WarningLog } from "./warnings.ts";

export interface SweepOptions extends Control {
  m: number | readonly number[];
  /** For each run, after the warm-up. The default is 20,000. */
  iterations?: number;
  replicates?: number;
  /** Iterations to discard first, in place of the study's own number. */
  warmup?: number;
  /** Evenly thinned draws to keep, in each row's `draws`: by default none, or 1,000 if tuned. */
  draws?: number;
  /** Keep a filter's path or the random effects with each draw. */
  latent?: boolean;
  /** Cut any tuning short after about this long. */
  tuningSeconds?: number;
  seed?: number;
  /** For a study in a module. The default is one for each core. */
  workers?: number;
  /** A folder for checkpoints and results. Without it nothing is written. */
  out?: string;
}

/** Tune the study, and take m from the advice. */
interface AutoOptions extends Omit<SweepOptions, "m"> {
  m: "auto";
  /** c₀ and c₁ in seconds, in place of a timing. With them, the seed fixes every number. */
  startup?: number;
  perSample?: number;
}

const OPTIONS: (keyof AutoOptions)[] = [
  "m",
  "iterations",
  "replicates",
  "warmup",
  "draws",
  "latent",
  "tuningSeconds",
  "startup",
  "perSample",
  "seed",
  "workers",
  "out",
  "signal",
  "onProgress",
];

function unknownOptions(options: object): Warning[] {
  const known = OPTIONS.join(", ");
  const strays = Object.keys(options).filter((name) => !(OPTIONS as string[]).includes(name));
  return strays.map(shown).map((name) => ({
    code: "unknown-option",
    text: `sweep has no option ${name}, so it is ignored: the options are ${known}.`,
  }));
}

function sourceOf(given: unknown): StudySource {
  const isLocation = typeof given === "string" || given instanceof URL;
  if (isLocation) return { module: { url: moduleUrl(given), options: {} } };
  return { spec: given as StudySpec<unknown> };
}

function callWith(options: object): string {
  return "sweep(study, " + JSON.stringify(options) + ")";
}

/** A caller's `onProgress` hears of the sampling, and stays at 0 while the study is tuned. */
function watcherFor({ signal, onProgress }: Control): Watcher {
  const whileTuning = { signal, onProgress: onProgress && (() => onProgress(0)) };
  return (label, work) =>
    watched(label, work, label === "Tuning" ? whileTuning : { signal, onProgress });
}

/** Run a study with declared priors at each m, and give a row for each m, replicate and quantity. */
export function sweep<P extends Priors>(
  study: StudyWithPriors<P>,
  options: SweepOptions | AutoOptions,
): Promise<Results>;
/**
 * Run a study at each m, and give a row for each m, replicate and quantity. A study given by its
 * module's path or URL runs on workers; one given as an object runs on this thread. Both give the
 * same numbers.
 */
export function sweep<X>(
  study: StudySpec<X> | URL | string,
  options: SweepOptions | AutoOptions,
): Promise<Results>;
export async function sweep(study: unknown, given: SweepOptions | AutoOptions): Promise<Results> {
  requireDeno("sweep");
  const options = given ?? {};
  new WarningLog().print(unknownOptions(options));
  // Shards and schedules belong to the command.
  const asked = { ...options, shard: undefined, schedule: undefined };
  const request = checkRequest(asked, "startup and perSample");
  const { schedule: [{ iterations, replicates }], seed, warmup, draws } = request;
  const { latent, tuningSeconds, cost } = request;
  const { m, out, signal } = options;
  const written = {
    m,
    iterations,
    replicates,
    seed,
    warmup,
    draws,
    latent,
    tuningSeconds,
    ...cost,
  };
  const { rows, tuning } = await runSweep(sourceOf(study), request, {
    signal,
    watch: watcherFor(options),
    folderFor: () => out,
    command: (found) =>
      callWith({ ...written, startup: found?.startup, perSample: found?.perSample }),
    commandFor: (out) => callWith({ ...written, out }),
  });
  return withTuning(rows, tuning);
}
