// The advice on a number of particles, and the variance-1 rule, scored against known curves.
import { particleAdviceFrom } from "../../../lib/advice/particles/advice.ts";
import { particleForecast } from "../../../lib/advice/particles/forecast.ts";
import { type ParticlePilot, readParticlePilot } from "../../../lib/advice/particles/pilot.ts";
import { type GaussianWalk, type WalkTables, walkTables } from "../../../lib/advice/walk.ts";
import type { ParticleScore } from "../../../lib/chapters/choosing/particles/scores.ts";
import { best, times } from "../../../lib/numeric/arrays.ts";
import type { ParticleProblem, Pilots } from "./problems.ts";

const RATIOS = [0, 0.3, 1, 3, 10, 30, 100];
const SEARCHED = times(24 * 16, (k) => Math.round(2 ** (k / 24)));
/** Two sizes are scored together if one is at least this many times the other. */
const LEAST_RATIO = 3;

const tablesByDimension = new Map<number, WalkTables>();

/** Every walk here has the usual scale. Sharing its tables saves most of the time. */
function sharedTables(walk: GaussianWalk): WalkTables {
  const tables = tablesByDimension.get(walk.dimension) ?? walkTables(walk);
  tablesByDimension.set(walk.dimension, tables);
  return tables;
}

/** Each size alone, and then each pair that is far enough apart. */
export function designsOf(pilots: Pilots): number[][] {
  const sizes = Object.keys(pilots).map(Number);
  const pairs = sizes.flatMap((small) => {
    const larger = sizes.filter((size) => size >= LEAST_RATIO * small);
    return larger.map((large) => [small, large]);
  });
  return [...sizes.map((size) => [size]), ...pairs];
}

function pilotAt(pilots: Pilots, sizes: number[]): ParticlePilot {
  const rows = sizes.flatMap((size) =>
    pilots[size].flatMap((logs, point) => logs.map((log) => ({ size, point, log })))
  );
  const logs = rows.map(({ log }) => log);
  const by = rows.map(({ point }) => point);
  return readParticlePilot(logs, rows.map(({ size }) => size), "log", by);
}

/** The scores of one seed's pilot at one size or two, at each ratio of costs. */
export function scoresOf(problem: ParticleProblem, seed: number, sizes: number[]): ParticleScore[] {
  const { name, dimension, isReal, heldOut, pilots, inefficiency } = problem;
  const efficiency = (m: number, startup: number): number => 1 / inefficiency(m) / (startup + m);
  const bestAt = (startup: number): number => best(SEARCHED, (m) => efficiency(m, startup));
  const pilot = pilotAt(pilots[seed - 1], sizes);
  const forecast = particleForecast(pilot, { dimension }, sharedTables);
  return RATIOS.map((ratio) => {
    const startup = ratio * bestAt(0);
    const top = efficiency(bestAt(startup), startup);
    const relative = (m: number): number => Math.min(1, efficiency(m, startup) / top);
    const advice = particleAdviceFrom(forecast, { startup, perSample: 1 });
    const { m, range, varianceRule, warnings } = advice;
    return {
      problem: name,
      real: Number(isReal),
      held_out: Number(heldOut),
      seed,
      particles: sizes[0],
      second: sizes[1] ?? 0,
      remake: Number(pilot.remakeAt !== null),
      ratio,
      warned: Number(warnings.length > 0),
      advised_m: m,
      advised: relative(m),
      range_end: Math.min(...range.map(relative)),
      variance_rule: varianceRule ? relative(varianceRule.m) : 0,
    };
  });
}

export function particleAudit(problem: ParticleProblem): ParticleScore[] {
  return problem.pilots.flatMap((pilots, k) =>
    designsOf(pilots).flatMap((sizes) => scoresOf(problem, k + 1, sizes))
  );
}
