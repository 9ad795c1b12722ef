// Small studies with no noise, each of which troubles a sampler in a known way.
import { randomWalk } from "../mcmc/proposals.ts";
import type { Study } from "../mcmc/study.ts";
import { logMeanExp, times } from "../numeric/arrays.ts";

/** A random walk on the line, with steps of sd `step`, from 0. */
export function walkOn(logDensity: (x: number) => number, step: number): Study {
  return {
    name: "walk",
    model: { logPrior: ([x]) => logDensity(x), logWeights: (_, m) => times(m, () => 0) },
    proposal: randomWalk([step]),
    start: [0],
    quantities: { x: ([x]) => x },
  };
}

export function normalTarget(centre: number = 0, sd: number = 1, step: number = 2.4 * sd): Study {
  return walkOn((x) => -(((x - centre) / sd) ** 2) / 2, step);
}

/** Equal parts of N(−distance, 1) and N(distance, 1). */
export function twoModes(distance: number): Study {
  return walkOn((x) => logMeanExp([x - distance, x + distance].map((z) => -z * z / 2)), 2.4);
}
