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
/** The bend has a normal prior, centred on the lognormal. */
const BEND_SD = 0.1;
const BENDS = times(61, (i) => (i - 35) * 0.025);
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

/** The tail's posterior, as a function of the bend's quantile and of a normal error in the level. */
export function tailPosterior(slopes: readonly Slope[]): (quantile: number, error: number) => Tail {
  const centre = mean(slopes.map(({ z }) => z));
  const fits = BENDS.map((bend) => {
    const atCentre = mean(slopes.map(({ z, slope }) => slope * Math.exp(-bend * (z - centre))));
    const logPrior = -((bend / BEND_SD) ** 2) / 2;
    return { bend, atCentre, logPosterior: logPrior - slopes.length * Math.log(atCentre) };
  });
  const top = Math.max(...fits.map(({ logPosterior }) => logPosterior));
  const masses = fits.map(({ logPosterior }) => Math.exp(logPosterior - top));
  return (quantile, error) => {
    let left = quantile * sum(masses);
    let chosen = 0;
    for (; left > masses[chosen]; chosen++) left -= masses[chosen];
    const { bend, atCentre } = fits[chosen];
    const level = Math.log(atCentre) - bend * centre + error / Math.sqrt(slopes.length);
    return { bend, level };
  };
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
