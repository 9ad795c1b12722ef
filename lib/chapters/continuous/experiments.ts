// What chapter 3 computes for its figures.
import { checkInteger } from "../../check.ts";
import type { Point } from "../../diagnostics/summary.ts";
import { repeat, watched } from "../../mcmc/control.ts";
import type { ClockedPath } from "../../mcmc/poisson_clock.ts";
import type { Example } from "../../models/finite.ts";
import { analyse, type ChosenM, listOfM } from "../common/finite.ts";
import { remembered } from "../common/remembered.ts";
import {
  clockedPath,
  clockedVariance,
  type Length,
  lengthAt,
  SHORTEST_RUN,
} from "../common/simulation.ts";

/** A path cannot be stopped part-way, so it may draw only this many estimates: some seconds' work. */
const MOST_ESTIMATES = 2e7;
const LONGEST_PATH = 2e6;
/** The ticks of a longer path could not be told apart. */
const LONGEST_DRAWN = 2000;

export type Path = ClockedPath<number> & { m: number };

/** A short path at each m, to look at. */
export function paths(
  example: Example,
  { m, duration, seed }: { m: ChosenM; duration: number; seed: number },
): Path[] {
  checkInteger("duration", duration, 1, LONGEST_DRAWN);
  return listOfM(m).map((each) => ({ m: each, ...clockedPath(example, each, duration, seed) }));
}

/** Ṽ from a path, with its 90% interval. */
export interface Run extends Point {
  duration: number;
  /** V + var_π(φ) */
  exact: number;
}

export function runAt(example: Example, m: number, duration: number, seed: number): Run {
  const longest = Math.min(LONGEST_PATH, Math.floor(MOST_ESTIMATES / m));
  checkInteger(`At m = ${m}, duration`, duration, SHORTEST_RUN, longest);
  const exact = analyse(example, m).continuousVariance;
  return { ...clockedVariance(example, m, duration, seed), exact, duration };
}

const runOnce = remembered(runAt);

/** Run the sampler on the Poisson clock at each m. */
export async function simulate(
  example: Example,
  { m, duration, seed }: { m: ChosenM; duration: Length; seed: number },
): Promise<Run[]> {
  const ms = listOfM(m);
  const runs: Run[] = [];
  const addRun = (i: number): void => {
    runs.push({ ...runOnce(example, ms[i], lengthAt(duration, ms[i]), seed) });
  };
  await watched("Simulating", (control) => repeat(ms.length, addRun, control));
  return runs;
}
