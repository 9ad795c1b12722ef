// Noticing a bounded parameter that spans orders of magnitude, which steps of one size cannot cover. A
// chain may never visit the tail that it misses, so the posterior is scanned along each parameter instead.
import type { Warning } from "../../check.ts";
import { nameOf, numbersOf, pathsOf, withNumbers } from "../../mcmc/layout.ts";
import type { Study } from "../../mcmc/study.ts";
import { times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { boundOf, type Cell, type Line, quantileOf, scan } from "./scan.ts";

const MOST_POINTS = 6;
/**
 * The limits on two ratios of quantiles of the distance from the bound: 99.5% to 50%, and 50% to 5%.
 * An exponential has 7.6 and 13.5, and the Seeds precision about 100 and 4.
 */
const LONG_TAIL = 25;
const SPIKE = 300;

const OPENING = "spans orders of magnitude";

/** Whether a stored sentence is this file's warning. */
export function isWideRange(text: string): boolean {
  return text.includes(OPENING);
}

/** Far from the posterior's mass a sound model may fail, which counts as a zero. */
function orZero(compute: () => number): number {
  try {
    const log = compute();
    return typeof log === "number" && log < Infinity ? log : -Infinity;
  } catch {
    return -Infinity;
  }
}

/** Where the scan gets its estimates, which may be slow. */
export interface Estimates<X> {
  /** A log estimate of modest noise. One k gives the same random numbers, so most noise cancels. */
  estimate(x: X, k: number): Promise<number>;
  /** Asked before each line. The verdict then rests on the lines so far. */
  mustStop(): boolean;
}

/** The lines along number i of x, one through each point. */
function linesThrough<X>(
  { model }: Study<X>,
  estimates: Estimates<X>,
  points: readonly X[],
  i: number,
): Line[] {
  return points.map((x, k) => {
    const numbers = numbersOf(x);
    const at = (value: number): X => withNumbers(x, numbers.with(i, value));
    return {
      value: numbers[i],
      logPrior: (value) => orZero(() => model.logPrior(at(value))),
      logEstimate: (value) => estimates.estimate(at(value), k),
    };
  });
}

async function spansOrders(lines: readonly Line[], mustStop: () => boolean): Promise<boolean> {
  for (const side of [-1, 1] as const) {
    const cells: Cell[] = [];
    for (const line of lines) {
      const bound = boundOf(line, side);
      if (bound !== undefined && !mustStop()) cells.push(...await scan(line, bound));
    }
    if (cells.length === 0) continue;
    const [low, median, high] = [0.05, 0.5, 0.995].map((p) => quantileOf(cells, p));
    if (high - median > Math.log(LONG_TAIL) || median - low > Math.log(SPIKE)) return true;
  }
  return false;
}

/** Whether the proposal's steps in this number stay as they are when the number is changed. */
function hasFixedSteps<X>({ proposal }: Study<X>, x: X, i: number): boolean {
  const numbers = numbersOf(x);
  function stepFrom(value: number, k: number): number {
    const from = withNumbers(x, numbers.with(i, value));
    return orZero(() => numbersOf(proposal.draw(from, stream(k, "a step")))[i] - value);
  }
  const pairs = times(20, (k) => [stepFrom(numbers[i], k), stepFrom(0.9 * numbers[i], k)]);
  const moves = pairs.filter(([step]) => step !== 0);
  return moves.length > 0 && moves.every(([a, b]) => Math.abs(a - b) < 1e-6 * Math.abs(a));
}

function remedyFor(hasPriors: boolean, hasOwnProposal: boolean): string {
  if (hasPriors) return "leave the proposal out";
  const declare = "move every prior from logPrior into priors";
  return hasOwnProposal ? declare + " and leave the proposal out" : declare;
}

/** `points` are typical of the posterior. An unbounded parameter costs no estimate. */
export async function wideRanges<X>(
  study: Study<X>,
  points: readonly X[],
  hasOwnProposal: boolean,
  estimates: Estimates<X>,
): Promise<Warning[]> {
  const hasPriors = study.natural !== undefined;
  if (points.length === 0 || (hasPriors && !hasOwnProposal)) return [];
  const count = Math.min(MOST_POINTS, points.length);
  const chosen = times(count, (k) => points[Math.floor(k * points.length / count)]);
  const names = study.parameterNames ?? pathsOf(chosen[0]).map(nameOf);
  // A study's own proposal may move between points of different lengths.
  const alike = chosen.filter((x) => numbersOf(x).length === names.length);
  const wide: string[] = [];
  for (const [i, name] of names.entries()) {
    const lines = linesThrough(study, estimates, alike, i);
    if (lines.every(({ value }) => Number.isInteger(value))) continue;
    if (hasOwnProposal && !hasFixedSteps(study, alike[0], i)) continue;
    if (await spansOrders(lines, () => estimates.mustStop())) wide.push(name);
  }
  const remedy = remedyFor(hasPriors, hasOwnProposal);
  return wide.map((name) => ({
    code: "wide-range",
    text:
      `${name} is bounded and ${OPENING}, so a random walk can miss much of its posterior with no other sign, at any m: ${remedy}, so that the sampler moves on its log or logit (docs/models.md).`,
  }));
}
