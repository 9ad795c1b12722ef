// The tuned proposal: a random walk, mixed with independent draws from Student t distributions.
import type { Proposal } from "../mcmc/kernel.ts";
import { Ellipse } from "./ellipse.ts";
import { type Component, logAddExp, studentMixture } from "./student_mixture.ts";

export interface RandomWalk {
  covariance: number[][];
  /** A step is this multiple of a draw from N(0, covariance). */
  scale: number;
}

export interface IndependenceMoves {
  /** Of all moves. The rest are the walk's. */
  share: number;
  components: Component[];
}

/**
 * The ratio is that of the mixture's whole density, whichever move was drawn. That accepts at least
 * as often as judging each move by its own density, and it needs no memory of the move.
 */
export function mixedProposal(walk: RandomWalk, moves?: IndependenceMoves): Proposal<number[]> {
  const { covariance, scale } = walk;
  const ellipse = new Ellipse(covariance);
  if (!moves) return { draw: (x, rng) => ellipse.step(x, scale, rng) };

  const { share } = moves;
  const independent = studentMixture(moves.components);
  // Both densities are divided by `share`, which leaves their ratio alone.
  const logWalkPeak = Math.log((1 - share) / share) - ellipse.logVolume -
    covariance.length / 2 * Math.log(2 * Math.PI * scale * scale);
  return {
    draw: (x, rng) => rng.uniform() < share ? independent.draw(rng) : ellipse.step(x, scale, rng),
    logRatio(x, proposed): number {
      const byWalk = logWalkPeak - ellipse.squaredDistance(x, proposed) / (2 * scale * scale);
      const back = logAddExp(byWalk, independent.logDensity(x));
      const forth = logAddExp(byWalk, independent.logDensity(proposed));
      return back - forth;
    },
  };
}
