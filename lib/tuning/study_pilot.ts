// A pilot of a fixed size, at points along a short chain, and what it forecasts. `adviseStudy` and the
// chapters give its seeded numbers, so it keeps its own short chain and its own choice of that chain's m.
import { checkInteger } from "../check.ts";
import { type Control, part, repeat } from "../mcmc/control.ts";
import { numbersOf } from "../mcmc/layout.ts";
import { kernelOf, type Study } from "../mcmc/study.ts";
import { dot, times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import type { AnyForecast } from "../advice/advise.ts";
import { checkWalk, forecast, MAX_DIMENSION, type WalkOptions } from "../advice/forecast.ts";
import { lawOf, lawOfMean, lognormalLaw, type NoiseLaw } from "../advice/noise_law.ts";
import { particleForecast, varianceAt } from "../advice/particles/forecast.ts";
import { drawParticlePilot, moderateSize, PARTICLE_PILOT_SIZE } from "./particle_pilot.ts";
import { readPilot } from "../advice/pilot.ts";
import { solveMixing } from "../advice/solve.ts";
import { scaleAccepting, walkTables } from "../advice/walk.ts";

export interface PilotOptions<X> extends Control, WalkOptions {
  /** One point at which to make all the estimates. By default they are spread over a short chain. */
  at?: X;
  /** The default is 20,000, or 2,000 for a study with an estimator of its own. */
  size?: number;
  seed?: number;
}

/** A short run that finds typical points. */
export interface ShortChain<X> {
  points: X[];
  m: number;
  acceptance: number;
  /** What the walk would accept without noise, if that is known. */
  noiseFreeRate?: number;
}

/** A pilot of either kind. */
interface DrawnPilot {
  lawAt(m: number): NoiseLaw;
  forecast(walk: WalkOptions): AnyForecast;
}

export const PILOT_SIZE = 20_000;
const BATCH = 100;
export const PILOT_POINTS = 20;
const CHAIN = { spacing: 50, warmup: 200, mostM: 40, trial: 1000 };
const FEWEST_AT_EACH = { single: 500, whole: 25 };
/** A chain that accepts less often than this has not explored the posterior. */
const STUCK = 0.02;
/** The solve is slow with more noise than this, and the chain would then have stuck. */
const MOST_VARIANCE = 8;

/** Logs of single estimates, shared evenly between the points. Batches pay the start-up seldom. */
async function drawPilot<X>(
  study: Study<X>,
  points: readonly X[],
  { size = PILOT_SIZE, seed = 1, ...control }: PilotOptions<X>,
): Promise<{ logs: Float64Array; by: Int32Array }> {
  const logs = new Float64Array(size);
  const by = new Int32Array(size);
  const rng = stream(seed, "pilot", study.name);
  await repeat(Math.ceil(size / BATCH), (k) => {
    const count = Math.min(BATCH, size - k * BATCH);
    const point = k % points.length;
    logs.set(study.model.logWeights(points[point], count, rng), k * BATCH);
    by.fill(point, k * BATCH, k * BATCH + count);
  }, control);
  return { logs, by };
}

/** An m that a small trial at the start suggests will let the chain move. */
async function mForChain<X>(study: Study<X>, options: PilotOptions<X>): Promise<number> {
  const { seed, signal } = options;
  if (study.estimator) return moderateSize(study, [study.start], { seed, signal });
  const { logs } = await drawPilot(study, [study.start], { size: CHAIN.trial, seed });
  if (logs.every((log) => log === -Infinity)) return CHAIN.mostM;
  const { weights } = readPilot(logs);
  return Math.min(CHAIN.mostM, Math.ceil(2 * dot(weights, weights) / weights.length));
}

async function runShortChain<X>(
  study: Study<X>,
  count: number,
  options: PilotOptions<X>,
): Promise<ShortChain<X>> {
  const m = await mForChain(study, options);
  const kernel = kernelOf(study, m);
  const rng = stream(options.seed ?? 1, "pilot's points", study.name);
  const length = PILOT_POINTS * CHAIN.spacing;
  const path: X[] = [];
  let state = kernel.init(study.start, rng);
  let moves = 0;
  await repeat(CHAIN.warmup + length, (i) => {
    const next = kernel.step(state, rng);
    if (i >= CHAIN.warmup) {
      if (next !== state) moves++;
      path.push(next.x);
    }
    state = next;
  }, options);
  const points = times(count, (k) => path[Math.floor((k + 1) * length / count) - 1]);
  return { points, m, acceptance: moves / length };
}

/** The noise-free acceptance rate at which a walk with this noise would accept as the chain did. */
function rateWithoutNoise(law: NoiseLaw, acceptance: number, dimension: number): number {
  // A short chain cannot tell rates beyond these apart.
  let low = 0.02;
  let high = 0.9;
  while (high - low > 0.01) {
    const middle = (low + high) / 2;
    const tables = walkTables({ dimension, scale: scaleAccepting(dimension, middle), shells: 1 });
    if (solveMixing(law, tables).acceptance < acceptance) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

async function pilotOfAverage<X>(
  study: Study<X>,
  points: X[],
  options: PilotOptions<X>,
): Promise<DrawnPilot> {
  const { logs, by } = await drawPilot(study, points, options);
  const pilot = readPilot(logs, "log", by, { drew: true });
  return {
    lawAt: (m) => lawOfMean(lawOf(pilot.weights), m),
    forecast: (walk) => forecast(pilot, walk),
  };
}

async function pilotOfEstimator<X>(
  study: Study<X>,
  points: X[],
  options: PilotOptions<X> & { near?: number },
): Promise<DrawnPilot> {
  const pilot = await drawParticlePilot(study, points, options);
  return {
    lawAt: (m) => lognormalLaw(Math.min(MOST_VARIANCE, varianceAt(pilot, m))),
    forecast: (walk) => particleForecast(pilot, walk),
  };
}

export function checkPilotOptions<X>(options: PilotOptions<X>): void {
  checkInteger("The pilot's size", options.size ?? PILOT_SIZE, 2, 1e7);
  checkWalk(options);
}

/** A study's forecast, and what there is to say against its pilot's points. The seed fixes both. */
export async function forecastStudy<X>(
  study: Study<X>,
  options: PilotOptions<X> & { chain?: ShortChain<X> },
): Promise<{ forecast: AnyForecast; warnings: string[] }> {
  checkPilotOptions(options);
  const { at, size = study.estimator ? PARTICLE_PILOT_SIZE : PILOT_SIZE } = options;
  const found = Math.min(MAX_DIMENSION, Math.max(1, numbersOf(study.start).length));
  const walk = { dimension: options.dimension ?? found, acceptance: options.acceptance };
  const fewest = study.estimator ? FEWEST_AT_EACH.whole : FEWEST_AT_EACH.single;
  const count = Math.min(PILOT_POINTS, Math.floor(size / fewest));
  const needsChain = !options.chain && at === undefined && count > 1;
  let chain = options.chain;
  if (needsChain) {
    chain = await runShortChain(study, count, { ...options, ...part(options, 0, 0.6) });
  }
  let points = [at ?? study.start];
  if (chain && at === undefined) points = chain.points.slice(-Math.max(1, count));
  const rest = { ...options, ...part(options, needsChain ? 0.6 : 0, 1), size, near: chain?.m };
  const drawn = await (study.estimator ? pilotOfEstimator : pilotOfAverage)(study, points, rest);
  const warnings = [];
  if (chain && chain.acceptance < STUCK) {
    warnings.push(
      `The short chain that chose the pilot's points accepted only ${chain.acceptance} of its proposals at m = ${chain.m}, so they may not be typical. Check the start and the proposal's scale.`,
    );
  } else if (chain) {
    walk.acceptance ??= chain.noiseFreeRate ??
      rateWithoutNoise(drawn.lawAt(chain.m), chain.acceptance, walk.dimension);
  }
  return { forecast: drawn.forecast(walk), warnings };
}
