// Write data/predicted/note-rates.csv: the notes on runs whose τ is known.
// @ts-types="@types/d3-array"
import { bisectRight, cumsum, median } from "d3-array";
import { lawOf, lawOfMean, type NoiseLaw, valueAt, valuesOf } from "../../lib/advice/noise_law.ts";
import { solveMixing } from "../../lib/advice/solve.ts";
import { walkTables } from "../../lib/advice/walk.ts";
import {
  type NoteCounts,
  noteRatesTable,
  noteRatesText,
} from "../../lib/chapters/appendix/note_rates.ts";
import { predictedFile } from "../../lib/chapters/common/predicted.ts";
import { storedWeightLaw } from "../../lib/chapters/gp/stored.ts";
import { isUntrusted, sticks } from "../../lib/diagnostics/notes.ts";
import { perIteration, typical } from "../../lib/diagnostics/summary.ts";
import { randomWalk } from "../../lib/mcmc/proposals.ts";
import { coordinates, type Study } from "../../lib/mcmc/study.ts";
import { dot, range, sum, times } from "../../lib/numeric/arrays.ts";
import { threadSeconds } from "../../lib/store/provenance.ts";
import { sweep } from "../../lib/sweep/sweep.ts";
import { plainText } from "../../lib/view/html.ts";
import { command } from "../cli/command.ts";
import { writeOrigin, writeRows } from "./write.ts";

const WALK = { dimension: 6, scale: 0.9, shells: 12 };
const LENGTHS = [{ iterations: 20_000, seeds: 50 }, { iterations: 400_000, seeds: 10 }];
/** Runs whose ESS is over this many times n/τ are counted. A short run may be worth more than n/τ. */
const FAR_ABOVE = 2;

function lognormal(logSd: number): NoiseLaw {
  const values = range(-200, 160).map(valueAt);
  const densities = values.map((w) => Math.exp(-((Math.log(w) / logSd + logSd / 2) ** 2) / 2));
  const total = sum(densities);
  return lawOf(values, densities.map((density) => density / total));
}

/** Each has a name, the law of one estimate, and its values of m. */
function noises(): [string, NoiseLaw, number[]][] {
  return [
    ["none", lawOf([1]), [1]],
    ["hit-or-miss, p = 0.02", lawOf([1], [0.02]), [1, 10]],
    ["lognormal, log sd 1", lognormal(1), [1]],
    ["lognormal, log sd 2", lognormal(2), [1, 10, 100]],
    ["lognormal, log sd 3", lognormal(3), [100]],
    ["gp", storedWeightLaw("gp"), [10, 100, 400, 1000, 4000]],
  ];
}

/** The walk on N(0, I), with each average drawn straight from its law. */
function walkWith(name: string, average: NoiseLaw): Study {
  // A constant changes no decision. Without it, estimates that are all 0 would be taken for a slip.
  const logs = valuesOf(average).map((value) => Math.log(value) - 1);
  const cumulative = cumsum(average.chances);
  return {
    name,
    model: {
      logPrior: (x) => -dot(x, x) / 2,
      logWeights: (_x, _m, rng) => [logs[bisectRight(cumulative, rng.uniform())] ?? -Infinity],
    },
    proposal: randomWalk(times(WALK.dimension, () => 1), WALK.scale),
    start: times(WALK.dimension, () => 0),
    quantities: coordinates(["x1", "x2", "x3"]),
  };
}

async function tally(
  study: Study,
  inefficiency: number,
  { iterations, seeds }: { iterations: number; seeds: number },
): Promise<Omit<NoteCounts, "noise" | "m">> {
  const runs = [];
  for (const seed of range(1, seeds)) {
    const rows = await sweep(study, { m: 1, iterations, seed });
    const [{ value }] = typical(rows, perIteration);
    runs.push({ rows, ratio: value * inefficiency });
  }
  const high = runs.filter(({ ratio }) => ratio > FAR_ABOVE);
  return {
    iterations,
    runs: seeds,
    ratio: median(runs, ({ ratio }) => ratio)!,
    sticking: runs.filter(({ rows }) => rows.some(sticks)).length,
    high: high.length,
    missed: high.filter(({ rows }) => !rows.some(isUntrusted)).length,
  };
}

await command({
  summary: "Count the warnings on runs whose τ is known, for the appendix (5 minutes).",
  synopsis: "note-rates",
}, async () => {
  const began = threadSeconds();
  const tables = walkTables(WALK);
  const counts: NoteCounts[] = [];
  for (const [noise, single, ms] of noises()) {
    for (const m of ms) {
      const average = lawOfMean(single, m);
      const { inefficiency } = solveMixing(average, tables);
      const study = walkWith(`${noise} ${m}`, average);
      for (const length of LENGTHS) {
        counts.push({ noise, m, ...await tally(study, inefficiency, length) });
      }
    }
  }
  writeRows(predictedFile("note-rates.csv"), counts, 3);
  writeOrigin(predictedFile("note-rates.json"), "deno task note-rates", began, { seed: 1 });
  for (const view of [noteRatesTable(counts), noteRatesText(counts)]) console.log(plainText(view));
});
