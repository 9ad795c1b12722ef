// How the automatic tuning compares with the best of a grid of m and scales.
import { join } from "node:path";
import { timingRounds } from "../../lib/advice/cost.ts";
import { perIteration, type Point, typical } from "../../lib/diagnostics/summary.ts";
import { randomWalk, usualScale } from "../../lib/mcmc/proposals.ts";
import type { StudySpec } from "../../lib/mcmc/spec.ts";
import type { Study } from "../../lib/mcmc/study.ts";
import gpStudy, { type GpOptions } from "../../lib/models/gp/study.ts";
import { best } from "../../lib/numeric/arrays.ts";
import { threadSeconds } from "../../lib/store/provenance.ts";
import { dataFolder, stored } from "../../lib/store/stored.ts";
import { sweep, type SweepOptions } from "../../lib/sweep/sweep.ts";
import { hitOrMiss, randomEffects, stateSpace } from "../../lib/testing/known_posteriors.ts";
import { warmedStudy } from "../../lib/tuning/warm_up.ts";
import { command } from "../cli/command.ts";
import { writeOrigin, writeRows } from "./write.ts";

interface Case {
  study: StudySpec;
  exact(): { means: number[]; covariance: number[][] };
}

const SEED = 1;
const ITERATIONS = 30_000;
const REMATCH = { iterations: 150_000, seed: 2 };
const M_FACTORS = [1 / 4, 1 / 2, 3 / 4, 1, 2];
const SCALE_FACTORS = [0.7, 1, 1.4];
const TIMING = { rounds: 200, milliseconds: 3 };

/** The long pilot of the stored study stands in for the exact moments. */
function gaussianProcess(): Case {
  const options = stored("gp-like-paper").settings.options as unknown as GpOptions;
  const { mean, covariance } = options.pilot;
  const study = { model: gpStudy(options).model, start: [3, 2, -2, -2, 2, -2] };
  return { study, exact: () => ({ means: mean, covariance }) };
}

const CASES: Record<string, () => Case> = { stateSpace, randomEffects, hitOrMiss, gaussianProcess };

/** Seconds for an iteration at each m, timed in turns so that the machine's drift falls on all. */
function secondsAt(study: Study<unknown>, ms: number[]): Map<number, number> {
  const fastest = new Map(ms.map((m) => [m, Infinity]));
  for (const round of timingRounds(study, ms, TIMING.milliseconds).take(TIMING.rounds)) {
    for (const { m, seconds } of round) fastest.set(m, Math.min(fastest.get(m)!, seconds));
  }
  return fastest;
}

async function compare(name: string): Promise<Record<string, string | number>> {
  const { study, exact } = CASES[name]();
  const { means, covariance } = exact();
  const began = threadSeconds();
  const rows = await sweep(study, { m: "auto", iterations: ITERATIONS, seed: SEED });
  const total = threadSeconds() - began;
  const tuning = rows.tuning!;
  const ms = [...new Set(M_FACTORS.map((factor) => Math.ceil(factor * tuning.m)))];
  const warmed = warmedStudy<unknown>(study as StudySpec<unknown>, tuning);
  const seconds = secondsAt(warmed, ms);
  const speed = (point: Point): number => point.value / seconds.get(point.m)!;

  async function pointsOf(scale: number, options: SweepOptions): Promise<Point[]> {
    const fixed = { ...study, start: means, proposal: randomWalk(covariance, scale) };
    return typical(await sweep(fixed, { warmup: 200, ...options }), perIteration);
  }
  const grid: (Point & { scale: number })[] = [];
  for (const factor of SCALE_FACTORS) {
    const scale = factor * usualScale(means.length);
    const points = await pointsOf(scale, { m: ms, iterations: ITERATIONS, seed: SEED });
    grid.push(...points.map((point) => ({ ...point, scale })));
  }
  const winner = best(grid, speed);
  // The best of many short runs is partly luck, so both rivals run again from another seed.
  const [top] = await pointsOf(winner.scale, { ...REMATCH, m: winner.m });
  const [tuned] = typical(await sweep(warmed, { ...REMATCH, m: tuning.m }), perIteration);
  const share = speed(tuned) / speed(top);
  const margin = Math.exp(
    Math.hypot(...[tuned, top].map(({ value, high }) => Math.log(high / value))),
  );
  const sds = covariance.map((row, i) => Math.sqrt(row[i]));
  return {
    model: name,
    m: tuning.m,
    least_ess: Math.min(...rows.map(({ ess }) => ess)),
    worst_mean_error: Math.max(...rows.map(({ mean }, i) => Math.abs(mean - means[i]) / sds[i])),
    worst_sd_error: Math.max(...rows.map(({ sd }, i) => Math.abs(sd / sds[i] - 1))),
    best_m: winner.m,
    best_scale: winner.scale,
    first_share: speed(typical(rows, perIteration)[0]) / speed(winner),
    share,
    share_low: share / margin,
    share_high: share * margin,
    warm_up_share: 1 - rows[0].seconds / total,
    note: rows[0].note,
  };
}

const USAGE = {
  summary: "Compare --m auto with a grid of m and scales, and rewrite data/tuning/.",
  synopsis: "bench-tuning",
};

await command(USAGE, async () => {
  const began = threadSeconds();
  const results = [];
  for (const name of Object.keys(CASES)) {
    results.push(await compare(name));
    console.log(results.at(-1));
  }
  const folder = dataFolder("tuning");
  writeRows(join(folder, "benchmark.csv"), results, 3);
  writeOrigin(join(folder, "benchmark.json"), "deno task bench-tuning", began, { seed: SEED });
});
