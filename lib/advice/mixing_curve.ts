// The solve at every m, from a few solves.
import { blended, type NoiseLaw } from "./noise_law.ts";
import { type Mixing, solveMixing } from "./solve.ts";
import type { WalkTables } from "./walk.ts";

/** The chain's mixing when it averages m estimates. Any real m from 1 up is allowed. */
export type MixingCurve = (m: number) => Mixing;

/** The Catmull–Rom cubic between knots k and k + 1. The first knot has a parabola's slope. */
function cubic(knot: (k: number) => number, k: number, t: number): number {
  const [here, next, after] = [knot(k), knot(k + 1), knot(k + 2)];
  const before = k > 0 ? knot(k - 1) : 3 * here - 3 * next + after;
  const slope = (next - before) / 2;
  const bend = before - 2.5 * here + 2 * next - after / 2;
  const twist = 1.5 * (here - next) + (after - before) / 2;
  return here + t * (slope + t * (bend + t * twist));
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
  return (m) => {
    const k = Math.floor(Math.log2(m));
    const t = Math.log2(m) - k;
    if (t === 0) return atDoubling(k);
    const logVariance = cubic((j) => Math.log1p(atDoubling(j).inefficiency), k, t);
    const logAcceptance = cubic((j) => Math.log(atDoubling(j).acceptance), k, t);
    return { inefficiency: Math.expm1(logVariance), acceptance: Math.exp(logAcceptance) };
  };
}
