// Efficiency against m, predicted without a run, beside what the theorem guarantees.
import { iterationCost } from "../../advice/cost.ts";
import { guarantee, guaranteedM } from "../../advice/guarantee.ts";
import { type MixingCurve, mixingCurve } from "../../advice/mixing_curve.ts";
import { lawOf, LOG_STEP } from "../../advice/noise_law.ts";
import { usualScale, walkTables } from "../../advice/walk.ts";
import { InputError, shown } from "../../check.ts";
import { best, range, sum } from "../../numeric/arrays.ts";
import { remembered } from "../common/remembered.ts";
import { costWithRatio, geometricGrid, predictedAt, type Prediction } from "../gp/curve.ts";

/** Within these, every curve peaks inside the grid. */
const MOST_STARTUP = 1000;
const MOST_NOISE = 3;
/** Less noise than this would fall between the points of its grid. */
const LEAST_NOISE = 0.25;

const GRID = geometricGrid(5000, 16);
const DIMENSION = 6;
/** Enough for a picture, and quick enough for a slider. */
const SHELLS = 4;

/** τ = V/var, at each m of the grid. */
export type Inefficiencies = { m: number; inefficiency: number }[];

export interface Share {
  m: number;
  /** Of the best efficiency, from 0 to 1. */
  value: number;
}

/** What one start-up cost makes of the two chains. */
export interface Scene {
  /** c₀/c₁ */
  startup: number;
  lognormal: Share[];
  gp: Share[];
  /** The least share that any model with independent estimates can have. */
  floor: Share[];
  /** The m with the highest floor, that floor, and the share that the lognormal chain has there. */
  safe: { m: number; guarantee: number; reached: number };
}

export interface Answer {
  /** The standard deviation of log W. */
  noise: number;
  withStartup: Scene;
  without: Scene;
}

export function onGrid(curve: readonly Prediction[]): Inefficiencies {
  return GRID.map((m) => ({ m, inefficiency: predictedAt(curve, m) }));
}

const tables = remembered(() =>
  walkTables({ dimension: DIMENSION, scale: usualScale(DIMENSION), shells: SHELLS })
);

/** A random walk on a Gaussian, whose estimates are lognormal. */
const lognormalMixing = remembered((noise: number) => {
  // E W² comes from scores near 2 × noise, so the law must reach well beyond those.
  const reach = Math.ceil(noise * (2 * noise + 6) / LOG_STEP);
  const logs = range(-reach, reach).map((k) => k * LOG_STEP - noise ** 2 / 2);
  const densities = range(-reach, reach).map((k) => Math.exp(-((k * LOG_STEP / noise) ** 2) / 2));
  const total = sum(densities);
  const law = lawOf(logs.map(Math.exp), densities.map((density) => density / total));
  return mixingCurve(law, tables());
});

/** Efficiency is 1/{time × (V + var)}, which is the quantity that the guarantee bounds. */
export function sharesOfBest(curve: Inefficiencies, startup: number): Share[] {
  const cost = costWithRatio(startup);
  const efficiencies = curve.map(({ m, inefficiency }) => ({
    m,
    value: 1 / (iterationCost(cost, m) * (inefficiency + 1)),
  }));
  const top = peakOf(efficiencies).value;
  return efficiencies.map(({ m, value }) => ({ m, value: value / top }));
}

export function peakOf(shares: readonly Share[]): Share {
  return best(shares, ({ value }) => value);
}

function scene(startup: number, mixing: MixingCurve, gp: Inefficiencies): Scene {
  const cost = costWithRatio(startup);
  const advised = guaranteedM(cost);
  const ms = [...new Set([...GRID, advised.m])].sort((a, b) => a - b);
  const lognormal = sharesOfBest(ms.map((m) => ({ m, ...mixing(m) })), startup);
  const reached = lognormal[ms.indexOf(advised.m)].value;
  return {
    startup,
    lognormal,
    gp: sharesOfBest(gp, startup),
    floor: ms.map((m) => ({ m, value: guarantee(cost, m) })),
    safe: { m: advised.m, guarantee: advised.guarantee, reached },
  };
}

function checkRange(name: string, value: number, least: number, most: number): void {
  if (typeof value === "number" && value >= least && value <= most) return;
  const given = shown(value);
  throw new InputError(`${name} is ${given}; use a number from ${least} to ${most}.`);
}

export function answer(
  { startup, noise }: { startup: number; noise: number },
  gp: Inefficiencies,
): Answer {
  checkRange("startup", startup, 0, MOST_STARTUP);
  checkRange("noise", noise, LEAST_NOISE, MOST_NOISE);
  const mixing = lognormalMixing(noise);
  return { noise, withStartup: scene(startup, mixing, gp), without: scene(0, mixing, gp) };
}
