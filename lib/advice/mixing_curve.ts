// The solve at every m, from a few solves.
import { normalCdf } from "../numeric/special.ts";
import { blended, lognormalLaw, type NoiseLaw } from "./noise_law.ts";
import { type Mixing, solveMixing } from "./solve.ts";
import type { WalkTables } from "./walk.ts";

/** The chain's mixing when it averages m estimates. Any real m from 1 up is allowed. */
export type MixingCurve = (m: number) => Mixing;

const SD_STEP = 0.25;
const LARGEST_SOLVED = 6.25;
/** Keeps a hopeless chain's τ finite, so that it can be written as JSON. */
const LARGEST_LOG = 200;

/** The Catmull–Rom cubic between knots k and k + 1. The first knot has a parabola's slope. */
function cubic(knot: (k: number) => number, k: number, t: number): number {
  const [here, next, after] = [knot(k), knot(k + 1), knot(k + 2)];
  const before = k > 0 ? knot(k - 1) : 3 * here - 3 * next + after;
  const slope = (next - before) / 2;
  const bend = before - 2.5 * here + 2 * next - after / 2;
  const twist = 1.5 * (here - next) + (after - before) / 2;
  return here + t * (slope + t * (bend + t * twist));
}

/** Between solves at the knots 0, 1, 2, …, on log scales. */
export function between(atKnot: (k: number) => Mixing, position: number): Mixing {
  const k = Math.floor(position);
  const t = position - k;
  if (t === 0) return atKnot(k);
  const logVariance = cubic((j) => Math.log1p(atKnot(j).inefficiency), k, t);
  const logAcceptance = cubic((j) => Math.log(atKnot(j).acceptance), k, t);
  return { inefficiency: Math.expm1(logVariance), acceptance: Math.exp(logAcceptance) };
}

/**
 * `noise` is the law of one estimate: the same in all shells, or one for each. The curve is solved
 * at m = 1, 2, 4, … as they are needed, and is interpolated between them on log scales.
 */
export function mixingCurve(
  noise: NoiseLaw | readonly NoiseLaw[],
  tables: WalkTables,
): MixingCurve {
  const averages = [[noise].flat()];
  const solved: Mixing[] = [];
  function atDoubling(k: number): Mixing {
    while (averages.length <= k) {
      averages.push(averages.at(-1)!.map((law) => blended(law, law, 0.5)));
    }
    solved[k] ??= solveMixing(averages[k], tables);
    return solved[k];
  }
  return (m) => between(atDoubling, Math.log2(m));
}

/** They depend on the walk alone, so pilots that are given the same tables share them. */
const lognormalSolves = new WeakMap<WalkTables, Mixing[]>();

/** The chain's mixing when log W is normal, as a function of its variance. */
export function lognormalCurve(tables: WalkTables): (variance: number) => Mixing {
  const solved = lognormalSolves.get(tables) ?? [];
  lognormalSolves.set(tables, solved);
  function atStep(k: number): Mixing {
    solved[k] ??= solveMixing(lognormalLaw((k * SD_STEP) ** 2), tables);
    return solved[k];
  }
  return (variance) => {
    const within = Math.min(variance, LARGEST_SOLVED);
    const { inefficiency, acceptance } = between(atStep, Math.sqrt(within) / SD_STEP);
    // Further out, τ grows as E W² does, and acceptance falls as a perfect proposal's does.
    const fall = perfectAcceptance(variance) / perfectAcceptance(within);
    const growth = Math.exp(Math.min(variance - within, LARGEST_LOG));
    return { inefficiency: inefficiency * growth, acceptance: acceptance * fall };
  };
}

/** E min(W, W′) when log W is normal: the acceptance rate of a proposal drawn from the target. */
function perfectAcceptance(variance: number): number {
  return 2 * normalCdf(-Math.sqrt(variance / 2));
}
