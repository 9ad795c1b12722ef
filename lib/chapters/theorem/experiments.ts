// What chapter 1 computes for its figures and tables.
import { checkPositive } from "../../check.ts";
import { type ExactAnalysis, theoremBound } from "../../exact/analysis.ts";
import { lawOfAverage } from "../../exact/law.ts";
import { withoutNoise } from "../../exact/model.ts";
import { perfectProposalFactor } from "../../exact/perfect.ts";
import { type Example, truncatedTail } from "../../models/finite.ts";
import { range, times } from "../../numeric/arrays.ts";
import {
  analyse,
  type ChosenM,
  leastEigenvalue,
  listOfM,
  solve,
  solveCurve,
} from "../common/finite.ts";
import { stepper, type Visit } from "../common/simulation.ts";

export function noiseFreeVariance({ model, phi }: Example): number {
  return analyse({ model: withoutNoise(model), phi }, 1).asymptoticVariance;
}

/** The walk needs more estimates than the usual curve has before it nears its limit. */
const FURTHER_M = [40, 50, 64, 80, 100];

export interface Band {
  /** V with no noise, which is the limit m = ∞. */
  noiseFree: number;
  /** From m = 1. `floor` is the least V that Theorem 1 allows, given V at m = 1. */
  curve: (ExactAnalysis & { floor: number })[];
  /** The rows of the curve at the chosen m. */
  chosen: Band["curve"];
}

/** The exact variance along a curve that takes in the chosen m. */
export function varianceBand(example: Example, m: ChosenM): Band {
  const ms = listOfM(m);
  const analyses = solveCurve(example, [...ms, ...FURTHER_M]);
  const curve = analyses.map((row) => ({ ...row, floor: theoremBound(analyses[0], row.m) }));
  const chosen = curve.filter((row) => ms.includes(row.m));
  return { noiseFree: noiseFreeVariance(example), curve, chosen };
}

/** A stretch of a chain's path. */
export interface Trace {
  m: number;
  visits: readonly Visit[];
  /** The iteration of the first visit. */
  first: number;
}

/** In iterations: how many a trace shows, how many each live frame adds, and where the run ends. */
export const TRACE = { window: 300, stride: 15, length: 900 };

/** A short run at m = 1, and one at each chosen m. */
export function shortRuns(example: Example, m: ChosenM, seed: number): Trace[] {
  return listOfM([1, ...listOfM(m)]).map((each) => {
    const visits = times(TRACE.length, stepper(example, each, seed));
    return { m: each, visits, first: 0 };
  });
}

/** The stretch of each run that is in view when the given iteration is the latest. */
export function inView(runs: readonly Trace[], end: number = TRACE.length): Trace[] {
  const first = end - TRACE.window;
  return runs.map(({ m, visits }) => ({ m, visits: visits.slice(first, end), first }));
}

/** The number of estimates in the average whose tail is cut. */
export const TAIL_M = 3;

export interface Tail {
  index: number;
  /** Each cut is four times as far out as the last. */
  cuts: {
    /** The largest value that W can take. */
    cutoff: number;
    /** V/var_π(φ) for one estimate, and for the average. */
    single: number;
    averaged: number;
  }[];
}

/** The variances with Q = π, as a tail of the given index is cut ever further out. */
export function cutTail(index: number): Tail {
  checkPositive("The tail's index", index);
  const cuts = range(1, 11).map((k) => {
    const law = truncatedTail(index, 2 * k);
    return {
      cutoff: law.values.at(-1)!,
      single: perfectProposalFactor(law),
      averaged: perfectProposalFactor(lawOfAverage(law, TAIL_M)),
    };
  });
  return { index, cuts };
}

export interface Positivity {
  name: string;
  m: number;
  leastEigenvalue: number;
  /** V(P_1) and (2m − 1) V(P_m) */
  left: number;
  right: number;
}

/** Corollary 2 with s = 1: its condition, and its two sides. */
export function positivity(name: string, example: Example, m: number): Positivity {
  const [averaged] = solve(example, m);
  return {
    name,
    m,
    leastEigenvalue: leastEigenvalue(example, m),
    left: analyse(example, 1).asymptoticVariance,
    right: (2 * m - 1) * averaged.asymptoticVariance,
  };
}
