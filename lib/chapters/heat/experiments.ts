// What chapter 4 computes, apart from the runs at the reader's m.
import { type MixingCurve, mixingCurve } from "../../advice/mixing_curve.ts";
import { scaleAccepting, walkTables } from "../../advice/walk.ts";
import { MODES, steppingSolver } from "../../models/heat/solver.ts";
import { type HeatProblem, heatProblem } from "../../models/heat/study.ts";
import { stream } from "../../random/rng.ts";
import { remembered } from "../common/remembered.ts";
import { noiseLaw, noiseVariance } from "./noise.ts";

/** The σ of the stored noisy runs. */
const NOISY_SIGMA = 1;

/** One draw of u(T, ·) at the solver's nodes, from the true initial field. */
export function finalField({ options, truth }: HeatProblem, seed: number): number[] {
  const { initialField, solve } = steppingSolver(options);
  return [...solve(initialField(truth), stream(seed, "forward"))];
}

export interface Prediction {
  /** Of W for one estimate, over the posterior. */
  variance: number;
  at: MixingCurve;
}

/**
 * The mixing predicted from the noise's true law. A Gaussian random walk stands in for the chain: it
 * has as many dimensions, and without noise it too accepts half the time. The stored runs agree with
 * it at σ = 1. At the paper's σ the real chain is slower than such a walk, whatever m is.
 */
export const noisyPrediction: () => Prediction = remembered(() => {
  const problem = heatProblem({ sigma: NOISY_SIGMA });
  const tables = walkTables({ dimension: MODES, scale: scaleAccepting(MODES, 0.5), shells: 4 });
  return { variance: noiseVariance(problem), at: mixingCurve(noiseLaw(problem), tables) };
});
