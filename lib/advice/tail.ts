// The upper tail that a pilot has not seen, continued from the largest weights that it has.
//
// Against their normal scores z, lognormal log weights lie on a line. We let the line's slope
// change as exp(bend × z): it steepens for a power law, and flattens for a gamma law or a bound.
import jStat from "jstat";
import { mean, sum, times } from "../numeric/arrays.ts";

/** The step between two neighbouring log weights, over that between their normal scores. */
export interface Slope {
  z: number;
  slope: number;
}

export interface Tail {
  /** The slope at z is exp(level + bend × z). */
  level: number;
  bend: number;
}

/** A value of the weight, and how many of the pilot's draws it stands for. */
export interface Atom {
  value: number;
  count: number;
}

/** Fewer slopes than this are no basis for a tail. */
export const FEWEST_SLOPES = 10;
/** A slope this many times the usual one is a gap, and what lies above it is another population. */
const GAP = 12;
/** The bend's prior is near the lognormal's 0, but allows a small chance of a sharp cut-off. */
const PRIOR = { sd: 0.1, cutOff: 0.1, cutOffSd: 1.5 };
const BENDS = times(161, (i) => (i - 135) * 0.025);
/** A steepening tail is straight from this score on. Continued for ever it would have no mean. */
const LAST_STEEPENING = 3;
const SCORE_STEP = 0.05;

/** The z that a standard normal exceeds with this chance. */
export function scoreOf(chance: number): number {
  return -jStat.normal.inv(chance, 0, 1);
}

function density(z: number): number {
  return jStat.normal.pdf(z, 0, 1);
}

function priorDensity(bend: number): number {
  const gentle = jStat.normal.pdf(bend, 0, PRIOR.sd);
  const sharp = bend < 0 ? 2 * jStat.normal.pdf(bend, 0, PRIOR.cutOffSd) : 0;
  return (1 - PRIOR.cutOff) * gentle + PRIOR.cutOff * sharp;
}

/**
 * The slopes between positive weights that are sorted upwards, from the top down. Each is about an
 * exponential variable times the true slope. There are none if the top is a lump or a few outliers.
 */
export function topSlopes(sorted: Float64Array, count: number): Slope[] {
  const n = sorted.length;
  if (sorted[n - 1] === sorted[n - 3]) return [];
  const slopes = times(count, (i) => {
    const z = scoreOf((i + 1) / n);
    const step = Math.log(sorted[n - 1 - i] / sorted[n - 2 - i]);
    return { z, slope: step * n * density(z) };
  });
  const usual = mean(slopes.map(({ slope }) => slope));
  const gap = slopes.findIndex(({ slope }) => slope > GAP * usual);
  const above = gap < 0 ? slopes : slopes.slice(0, gap);
  return above.length < FEWEST_SLOPES ? [] : above;
}

/** A draw from a tail's posterior, given the bend's quantile and a normal error in the level. */
export type TailPosterior = (quantile: number, error: number) => Tail;

export function tailPosterior(slopes: readonly Slope[]): TailPosterior {
  const centre = mean(slopes.map(({ z }) => z));
  const profile = BENDS.map((bend) => {
    const atCentre = mean(slopes.map(({ z, slope }) => slope * Math.exp(-bend * (z - centre))));
    const logPrior = Math.log(priorDensity(bend));
    return { bend, atCentre, logPosterior: logPrior - slopes.length * Math.log(atCentre) };
  });
  const top = Math.max(...profile.map(({ logPosterior }) => logPosterior));
  const masses = profile.map(({ logPosterior }) => Math.exp(logPosterior - top));
  return (quantile, error) => {
    let left = quantile * sum(masses);
    let chosen = 0;
    for (; left > masses[chosen]; chosen++) left -= masses[chosen];
    const { bend, atCentre } = profile[chosen];
    const level = Math.log(atCentre) - bend * centre + error / Math.sqrt(slopes.length);
    return { bend, level };
  };
}

/** Whether the top slopes, and the first few of them, average within two standard errors of the tail's. */
export function fits({ level, bend }: Tail, slopes: readonly Slope[]): boolean {
  const ratios = slopes.map(({ z, slope }) => slope / Math.exp(level + bend * z));
  return [ratios, ratios.slice(0, FEWEST_SLOPES)].every((some) =>
    Math.abs(Math.log(mean(some))) < 2 / Math.sqrt(some.length)
  );
}

/** The tail of n weights, from a value that `from.count` of them exceed to one that `rarest` do. */
export function tailAtoms({ level, bend }: Tail, from: Atom, rarest: number, n: number): Atom[] {
  const atoms = [];
  const last = scoreOf(rarest / n);
  let log = Math.log(from.value);
  for (let z = scoreOf(Math.min(0.5, from.count / n)) + SCORE_STEP / 2; z < last; z += SCORE_STEP) {
    const bent = bend > 0 ? Math.min(z, LAST_STEEPENING) : z;
    const rise = Math.exp(level + bend * bent) * SCORE_STEP;
    atoms.push({ value: Math.exp(log + rise / 2), count: n * density(z) * SCORE_STEP });
    log += rise;
  }
  return atoms;
}
