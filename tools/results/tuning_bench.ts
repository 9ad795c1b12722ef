// The tuned sampler's speed beside an earlier release's and JAGS, and how often its intervals cover.
import { join, resolve } from "node:path";
import { checkChoice } from "../../lib/check.ts";
import type { Interval } from "../../lib/diagnostics/summary.ts";
import { type StudySpec, sweep } from "../../lib/mod.ts";
import { mean, range, sum } from "../../lib/numeric/arrays.ts";
import { threadSeconds } from "../../lib/store/provenance.ts";
import { dataFolder } from "../../lib/store/stored.ts";
import type { Tuning } from "../../lib/tuning/tune.ts";
import { formatInterval, formatNumber, formatPercent } from "../../lib/view/format.ts";
import { command } from "../cli/command.ts";
import { MODELS } from "./tuning/models.ts";
import { RELEASE, seedsInJags, sweepIn, unpackRelease } from "./tuning/peers.ts";
import { type Reference, referenceFor } from "./tuning/reference.ts";
import {
  type Batch,
  coverageOf,
  geometricInterval,
  speedByScatter,
  speedsOf,
  speedsWithTuning,
} from "./tuning/scores.ts";
import { writeOrigin, writeRows } from "./write.ts";

/** Four tunings with ten runs each make the 40 runs. */
const TUNINGS = 4;
const REPLICATES = 10;
const WARM_UP = 300;
/** The iterations in a run, and the draws for the reference. Dearer models have fewer. */
const SIZES: Record<string, { iterations: number; reference: number }> = {
  seeds: { iterations: 10_000, reference: 400_000 },
  poisson: { iterations: 6000, reference: 200_000 },
  influenza: { iterations: 2000, reference: 40_000 },
  volatility: { iterations: 5000, reference: 100_000 },
  banana: { iterations: 20_000, reference: 0 },
  ricker: { iterations: 10_000, reference: 200_000 },
};
/** The banana's are known: its second coordinate is a unit normal less 3(χ²₁ − 1). */
const BANANA = {
  "x[0]": { mean: 0, sd: 10, error: 0 },
  "x[1]": { mean: 0, sd: Math.sqrt(19), error: 0 },
};

async function batchOf(
  sweepWith: typeof sweep,
  study: StudySpec,
  options: { seed: number; replicates: number; iterations: number },
): Promise<Batch & { tuning: Tuning }> {
  const began = threadSeconds();
  let samplingBegan: number | undefined;
  function onProgress(fraction: number): void {
    if (fraction === 0 || samplingBegan === undefined) samplingBegan = threadSeconds();
  }
  const rows = await sweepWith(study, { ...options, m: "auto", warmup: WARM_UP, onProgress });
  const runs = rows.filter(({ quantity }) => quantity === rows[0].quantity);
  return {
    rows,
    m: rows[0].m,
    secondsPerIteration: sum(runs.map((run) => run.seconds)) /
      sum(runs.map((run) => run.iterations)),
    tuningSeconds: samplingBegan! - began,
    tuning: rows.tuning!,
  };
}

function columnsOf(name: string, { value, low, high }: Interval): Record<string, number> {
  return { [name]: value, [name + "_low"]: low, [name + "_high"]: high };
}

function report(
  model: string,
  sampler: string,
  batches: readonly Batch[],
  ours: readonly Batch[],
  references: Record<string, Reference>,
): object {
  const speeds = speedsOf(batches);
  const speed = geometricInterval(speeds);
  const ratio = geometricInterval(speedsOf(ours).map((own, k) => own / speeds[k]));
  const withTuning = geometricInterval(speedsWithTuning(batches));
  const byScatter = speedByScatter(batches, references);
  const tuningSeconds = mean(batches.map((batch) => batch.tuningSeconds));
  const { warned, covered } = coverageOf(batches, references);
  console.log([
    `${model}, ${sampler}: least ESS per second ` + formatInterval(speed),
    "by scatter " + formatInterval(byScatter),
    "with tuning " + formatInterval(withTuning),
    "tuning " + formatNumber(tuningSeconds, 2) + " s",
    "ours over this " + formatInterval(ratio, 2),
    "warned " + formatPercent(warned),
    "covered " + formatPercent(covered),
  ].join("; "));
  return {
    model,
    sampler,
    iterations: batches[0].rows[0].iterations,
    m: batches.map(({ m }) => m).join(" ").trim(),
    ...columnsOf("ess_per_second", speed),
    ...columnsOf("ours_over_this", ratio),
    ...columnsOf("by_scatter", byScatter),
    ...columnsOf("with_tuning", withTuning),
    tuning_seconds: tuningSeconds,
    warned,
    covered,
  };
}

/** The samplers take turns, so that a change in the machine's speed falls on all. */
async function compare(
  model: string,
  earlier: typeof sweep | undefined,
  scratch: string,
): Promise<{ rows: object[]; references: Record<string, Reference> }> {
  const study = MODELS[model]();
  const { iterations, reference } = SIZES[model];
  const ours = [];
  const peers: Record<string, Batch[]> = { [RELEASE]: [], JAGS: [] };
  for (const seed of range(1, TUNINGS)) {
    const options = { seed, replicates: REPLICATES, iterations };
    ours.push(await batchOf(sweep, study, options));
    if (earlier) peers[RELEASE].push(await batchOf(earlier, study, options));
    const inJags = model === "seeds" && seedsInJags(scratch, options);
    if (inJags) peers.JAGS.push(inJags);
    if (inJags === undefined && seed === 1) {
      console.log("JAGS is not installed, so it is left out.");
    }
  }
  const tunings = ours.map(({ tuning }) => tuning);
  const references = model === "banana" ? BANANA : referenceFor(study, tunings, reference);
  const rows = [];
  for (const [sampler, batches] of Object.entries({ ours, ...peers })) {
    if (batches.length > 0) rows.push(report(model, sampler, batches, ours, references));
  }
  return { rows, references };
}

const USAGE = {
  summary: `Time --m auto beside release ${RELEASE} and JAGS, and rewrite data/tuning/.`,
  synopsis: "bench-tuning [flags]",
  flags: [
    { name: "model", value: "NAME", help: "only this model; nothing is written" },
    { name: "release", value: "FOLDER", help: "a copy of that release, in place of git's history" },
  ],
};

await command(USAGE, async ({ flags }) => {
  const began = threadSeconds();
  const all = Object.keys(MODELS);
  const models = flags.model ? [checkChoice("--model", flags.model, all)] : all;
  const scratch = Deno.makeTempDirSync();
  try {
    const release = flags.release ? resolve(flags.release) : unpackRelease(scratch);
    if (!release) {
      console.log(`git has no commit ${RELEASE} here, so it is left out; see --release.`);
    }
    const earlier = release ? await sweepIn(release) : undefined;
    const rows = [];
    const references: Record<string, object> = {};
    for (const model of models) {
      const result = await compare(model, earlier, scratch);
      rows.push(...result.rows);
      references[model] = result.references;
    }
    if (flags.model) return;
    const folder = dataFolder("tuning");
    writeRows(join(folder, "benchmark.csv"), rows, 3);
    const details = { seeds: range(1, TUNINGS), replicates: REPLICATES, references };
    writeOrigin(join(folder, "benchmark.json"), "deno task bench-tuning", began, details);
  } finally {
    Deno.removeSync(scratch, { recursive: true });
  }
});
