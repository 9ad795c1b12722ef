// The advice on a number of particles, and the variance-1 rule, scored against known curves.
import { join } from "node:path";
import { between } from "../../../advice/mixing_curve.ts";
import { secondMoment } from "../../../advice/noise_law.ts";
import { particleAdviceFrom } from "../../../advice/particles/advice.ts";
import { particleForecast } from "../../../advice/particles/forecast.ts";
import { readParticlePilot } from "../../../advice/particles/pilot.ts";
import { type Mixing, solveMixing } from "../../../advice/solve.ts";
import { walkTables } from "../../../advice/walk.ts";
import { usualScale } from "../../../mcmc/proposals.ts";
import { best, times } from "../../../numeric/arrays.ts";
import { stream } from "../../../random/rng.ts";
import { readWith } from "../../../store/read.ts";
import { dataFolder } from "../../../store/stored.ts";
import { noiseOf, type Product, PRODUCT_SHELLS } from "./products.ts";

/** One pilot at one ratio of costs. Shares are of the true best efficiency. */
export interface ParticleScore {
  problem: string;
  held_out: number;
  particles: number;
  /** The pilot's var log W, and 1 if the advice asked for it to be made again. */
  log_variance: number;
  remake: number;
  /** c₀/c₁, in multiples of the best m without a start-up. */
  ratio: number;
  advised_m: number;
  advised: number;
  /** The worse end of the range. */
  range_end: number;
  /** 0 if the rule is never met. */
  variance_rule: number;
}

export interface ParticleProblem {
  name: string;
  dimension: number;
  heldOut: boolean;
  /** For each number of particles, the log estimates at each point. */
  pilots: Record<number, number[][]>;
  /** The true τ. */
  inefficiency(m: number): number;
}

interface StoredModel extends Pick<ParticleProblem, "dimension" | "pilots"> {
  /** [c, a, p] in log τ = c + (a/m)^p, fitted to real chains. */
  smooth: [number, number, number];
}

const RATIOS = [0, 0.3, 1, 3, 10, 30, 100];
const SEARCHED = times(24 * 16, (k) => Math.round(2 ** (k / 24)));
const PILOT = { points: 20, each: 100, particles: [50, 100, 200, 400, 1600] };
/** A chain with a larger log E W² counts as worthless, since the solve is slow there. */
const MOST_LOG_MOMENT = 8;

/** Two filters and a random-effects model, with their pilots and curves from real chains. */
export function realProblems(): ParticleProblem[] {
  const path = join(dataFolder("advice"), "particle-models.json");
  const models: Record<string, StoredModel> = readWith(path, JSON.parse).models;
  return Object.entries(models).map(([name, { dimension, pilots, smooth: [c, a, p] }]) => {
    const inefficiency = (m: number): number => Math.exp(c + (a / m) ** p);
    return { name, dimension, heldOut: false, pilots, inefficiency };
  });
}

/** The curve is the solve with the exact law, at values of m a factor of √2 apart. */
export function productProblem({ name, dimension, law }: Product): ParticleProblem {
  const noisesAt = (m: number) => times(PRODUCT_SHELLS, (shell) => noiseOf(law(m, shell)));
  const pilots = PILOT.particles.map((m) => {
    const rng = stream(1, "particle audit", name, m);
    const noises = noisesAt(m);
    const atRandomPoint = (): number[] =>
      Array.from(noises[Math.floor(rng.uniform() * noises.length)].draw(PILOT.each, rng));
    return [m, times(PILOT.points, atRandomPoint)];
  });
  const logMoment = (m: number): number =>
    Math.log(secondMoment(noiseOf(law(m, PRODUCT_SHELLS - 1)).law));
  let least = 128;
  while (least > 1 && logMoment(least / Math.SQRT2) < MOST_LOG_MOMENT) least /= Math.SQRT2;
  const tables = walkTables({ dimension, scale: usualScale(dimension), shells: PRODUCT_SHELLS });
  const solved: Mixing[] = [];
  function atKnot(k: number): Mixing {
    solved[k] ??= solveMixing(noisesAt(least * Math.SQRT2 ** k).map(({ law }) => law), tables);
    return solved[k];
  }
  const inefficiency = (m: number): number =>
    m < least ? Infinity : between(atKnot, 2 * Math.log2(m / least)).inefficiency;
  return { name, dimension, heldOut: true, pilots: Object.fromEntries(pilots), inefficiency };
}

export function particleAudit(problem: ParticleProblem): ParticleScore[] {
  const { name, dimension, heldOut, pilots, inefficiency } = problem;
  const efficiency = (m: number, startup: number): number => 1 / inefficiency(m) / (startup + m);
  const bestAt = (startup: number): number => best(SEARCHED, (m) => efficiency(m, startup));
  return Object.entries(pilots).flatMap(([particles, points]) => {
    const by = points.flatMap((logs, i) => logs.map(() => i));
    const pilot = readParticlePilot(points.flat(), Number(particles), "log", by);
    const forecast = particleForecast(pilot, { dimension });
    return RATIOS.map((ratio) => {
      const startup = ratio * bestAt(0);
      const top = efficiency(bestAt(startup), startup);
      const share = (m: number): number => Math.min(1, efficiency(m, startup) / top);
      const { m, range, varianceRule } = particleAdviceFrom(forecast, { startup, perSample: 1 });
      return {
        problem: name,
        held_out: Number(heldOut),
        particles: pilot.particles,
        log_variance: pilot.logVariance,
        remake: Number(pilot.remakeAt !== null),
        ratio,
        advised_m: m,
        advised: share(m),
        range_end: Math.min(...range.map(share)),
        variance_rule: varianceRule ? share(varianceRule.m) : 0,
      };
    });
  });
}
