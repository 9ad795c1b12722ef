// The advice for a study in TypeScript: draw its pilot, time it, and advise.
import { checkInteger, InputError } from "../check.ts";
import { drawLogWeights } from "../mcmc/average.ts";
import { type Control, part, repeat, watched } from "../mcmc/control.ts";
import { checkStudy, kernelOf, type Study } from "../mcmc/study.ts";
import { dot, sum, times } from "../numeric/arrays.ts";
import { stream } from "../random/rng.ts";
import { type Advice, adviceFrom } from "./advise.ts";
import { measureCost } from "./cost.ts";
import { checkWalk, type Forecast, forecast, MAX_DIMENSION, type WalkOptions } from "./forecast.ts";
import { checkResources } from "./guarantee.ts";
import { lawOf, lawOfMean } from "./noise_law.ts";
import { type Pilot, readPilot } from "./pilot.ts";
import { solveMixing } from "./solve.ts";
import { scaleAccepting, walkTables } from "./walk.ts";

export interface PilotOptions<X> extends Control, WalkOptions {
  /** One point at which to make all the estimates. By default they are spread over a short chain. */
  at?: X;
  /** The default is 20,000. */
  size?: number;
  seed?: number;
}

/** A short run that finds typical points. */
interface Tour<X> {
  points: X[];
  m: number;
  acceptance: number;
}

export const PILOT_SIZE = 20_000;
const BATCH = 100;
const TIMING_MILLISECONDS = 100;
const TOUR = { points: 20, fewestAtEach: 500, spacing: 50, warmup: 200, mostM: 40, trial: 1000 };
/** A tour that accepts less often than this has not explored the posterior. */
const STUCK = 0.02;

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
    logs.set(drawLogWeights(study.model, points[point], count, rng), k * BATCH);
    by.fill(point, k * BATCH, k * BATCH + count);
  }, control);
  return { logs, by };
}

/** Run the chain at an m that a small trial suggests will let it move. */
async function tour<X>(study: Study<X>, count: number, options: PilotOptions<X>): Promise<Tour<X>> {
  const { logs } = await drawPilot(study, [study.start], { size: TOUR.trial, seed: options.seed });
  let m = TOUR.mostM;
  if (logs.some((log) => log > -Infinity)) {
    const { weights } = readPilot(logs);
    m = Math.min(m, Math.ceil(2 * dot(weights, weights) / weights.length));
  }
  const kernel = kernelOf(study, m);
  const rng = stream(options.seed ?? 1, "pilot's points", study.name);
  const length = TOUR.points * TOUR.spacing;
  const path: X[] = [];
  let state = kernel.init(study.start, rng);
  let moves = 0;
  await repeat(TOUR.warmup + length, (i) => {
    const next = kernel.step(state, rng);
    if (i >= TOUR.warmup) {
      if (next !== state) moves++;
      path.push(next.x);
    }
    state = next;
  }, options);
  const points = times(count, (k) => path[Math.floor((k + 1) * length / count) - 1]);
  return { points, m, acceptance: moves / length };
}

/** The noise-free acceptance rate at which a walk with the pilot's noise would accept as the tour did. */
function rateWithoutNoise<X>({ m, acceptance }: Tour<X>, pilot: Pilot, dimension: number): number {
  const law = lawOfMean(lawOf(pilot.weights), m);
  // A short tour cannot tell rates beyond these apart.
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

function numbersIn(x: unknown): number {
  if (typeof x === "number") return 1;
  return typeof x === "object" && x !== null ? sum(Object.values(x).map(numbersIn)) : 0;
}

/** A study's forecast, and what there is to say against its pilot's points. */
export async function forecastStudy<X>(
  study: Study<X>,
  options: PilotOptions<X>,
): Promise<{ forecast: Forecast; warnings: string[] }> {
  const { at, size = PILOT_SIZE } = options;
  checkInteger("The pilot's size", size, 2, 1e7);
  checkWalk(options);
  const found = Math.min(MAX_DIMENSION, Math.max(1, numbersIn(study.start)));
  const walk = { dimension: options.dimension ?? found, acceptance: options.acceptance };
  const count = Math.min(TOUR.points, Math.floor(size / TOUR.fewestAtEach));
  let toured: Tour<X> | undefined;
  if (at === undefined && count > 1) {
    toured = await tour(study, count, { ...options, ...part(options, 0, 0.6) });
  }
  const points = toured?.points ?? [at ?? study.start];
  const rest = part(options, toured ? 0.6 : 0, 1);
  const { logs, by } = await drawPilot(study, points, { ...options, ...rest });
  const pilot = readPilot(logs, "log", by);
  const warnings = [];
  if (toured && toured.acceptance < STUCK) {
    warnings.push(
      `The short chain that chose the pilot's points accepted only ${toured.acceptance} of its proposals at m = ${toured.m}, so they may not be typical. Check the start and the proposal's scale.`,
    );
  } else if (toured) walk.acceptance ??= rateWithoutNoise(toured, pilot, walk.dimension);
  return { forecast: forecast(pilot, walk), warnings };
}

/** Draw a study's pilot, measure its c₀ and c₁ in seconds, and advise. */
export async function adviseStudy<X>(
  study: Study<X>,
  options: PilotOptions<X> & { cores?: number } = {},
): Promise<Advice> {
  checkStudy(study);
  if (study.estimator) {
    throw new InputError(
      "The study has an estimator of its own, and the advice holds only for averages; compare values of m with sweep.",
    );
  }
  const { cores } = options;
  checkResources({ startup: 0, perSample: 1, cores });
  const found = await watched(
    "Pilot",
    (control) => forecastStudy(study, { ...options, ...control }),
    options,
  );
  const timed = { ...study, start: options.at ?? study.start };
  const { startup, perSample } = measureCost(timed, TIMING_MILLISECONDS);
  // A cost per sample too small to measure is still not zero.
  const cost = { startup, perSample: Math.max(perSample, startup * 1e-6), cores };
  const advice = adviceFrom(found.forecast, cost);
  return { ...advice, unit: "seconds", warnings: [...advice.warnings, ...found.warnings] };
}
