// What theory says of an independence sampler with these weights, on a Gaussian posterior.
import jStat from "jstat";
import { type NoiseLaw, valuesOf } from "../../advice/noise_law.ts";
import type { Mixing } from "../../advice/solve.ts";
import { PARAMETERS } from "../../models/gp/definition.ts";
import { sum, times } from "../../numeric/arrays.ts";

const DIMENSION = PARAMETERS.length;
/** The grid of |x|². It reaches far enough for the wider proposal. */
const RADII = { count: 80, step: 0.6 };

/**
 * The target is N(0, I) and the proposal N(0, scale² I). The chain leaves a state with a chance a
 * that depends only on v = w π(x)/q(x), and the sign of x₁ is then drawn afresh. So exactly
 * τ = E[x₁² (2/a − 1)].
 */
export function independenceMixing(noise: NoiseLaw, scale: number): Mixing {
  const squares = times(RADII.count, (i) => (i + 0.5) * RADII.step);
  const densities = squares.map((square): number => jStat.chisquare.pdf(square, DIMENSION));
  const total = sum(densities);
  const weights = valuesOf(noise);
  const states = squares.flatMap((square, i) => {
    const ratio = scale ** DIMENSION * Math.exp(-square * (1 - scale ** -2) / 2);
    return Array.from(weights, (w, j) => {
      const held = densities[i] / total * noise.chances[j] * w;
      return { v: ratio * w, held, spread: square / DIMENSION };
    });
  }).sort((a, b) => a.v - b.v);

  // The chance of proposing this state or a heavier one, summed from the top for accuracy.
  const heavier = states.map(({ v, held }) => held / v);
  for (let k = heavier.length - 2; k >= 0; k--) heavier[k] += heavier[k + 1];
  const mixing = { acceptance: 0, inefficiency: 0 };
  let lighter = 0;
  states.forEach(({ v, held, spread }, k) => {
    if (held === 0) return;
    const leaves = heavier[k] + lighter / v;
    lighter += held;
    mixing.acceptance += held * leaves;
    mixing.inefficiency += held * spread * (2 / leaves - 1);
  });
  return mixing;
}
