// What chapter 3 computes for its figures.
import type { Point } from "../../diagnostics/summary.ts";
import type { ClockedPath } from "../../mcmc/poisson_clock.ts";
import type { Example } from "../../models/finite.ts";
import { analyse, type ChosenM, listOfM } from "../common/finite.ts";
import { remembered } from "../common/remembered.ts";
import { clockedPath, clockedVariance } from "../common/simulation.ts";

/** The ticks of a longer path could not be told apart. */
const DURATION_SHOWN = 60;
/** A long path draws about this many estimates, whatever m is. */
const ESTIMATES = 600_000;

export type Path = ClockedPath<number> & { m: number };

/** A short path at each m, to look at. */
export function paths(example: Example, m: ChosenM, seed: number): Path[] {
  return listOfM(m).map((each) => ({
    m: each,
    ...clockedPath(example, each, DURATION_SHOWN, seed),
  }));
}

/** Ṽ from a path, with its 90% interval. */
export interface Run extends Point {
  duration: number;
  /** V + var_π(φ) */
  exact: number;
}

export function runAt(example: Example, m: number, duration: number, seed: number): Run {
  const exact = analyse(example, m).continuousVariance;
  return { ...clockedVariance(example, m, duration, seed), exact, duration };
}

const runOnce = remembered(runAt);

/** A long path at each m. */
export function simulate(example: Example, m: ChosenM, seed: number): Run[] {
  return listOfM(m).map((each) => runOnce(example, each, Math.round(ESTIMATES / each), seed));
}
