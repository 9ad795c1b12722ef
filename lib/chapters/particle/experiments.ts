import type { Point } from "../../diagnostics/summary.ts";
import { perfectProposalBounds } from "../../exact/perfect.ts";
import {
  levelPosterior,
  LINEAR_GAUSSIAN,
  observations,
  pathRelativeVariance,
} from "../../models/state_space.ts";

/** The exact relative variance of one whole path's weight, at the posterior mean. */
export function wholePathVariance(length: number = LINEAR_GAUSSIAN.length): number {
  const y = observations(length);
  return pathRelativeVariance(y, levelPosterior(y).mean);
}

/** The range in which the perfect-proposal formula puts the average's ESS*. The value is its geometric middle. */
export function averageEssStar(ms: readonly number[]): Point[] {
  const single = wholePathVariance();
  return ms.map((m) => {
    const factor = perfectProposalBounds(single / m),
      low = 1 / (m * factor.high),
      high = 1 / (m * factor.low);
    return { m, value: Math.sqrt(low * high), low, high };
  });
}
