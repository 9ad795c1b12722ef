// Noticing a bounded parameter that spans orders of magnitude, which steps of one size cannot cover. A
// chain may never visit the tail that it misses, so the posterior is scanned along each parameter instead.
import type { Warning } from "../../check.ts";
import type { Estimator } from "../../mcmc/kernel.ts";
import { nameOf, numbersOf, pathsOf, withNumbers } from "../../mcmc/layout.ts";
import { estimatorOf, type Study } from "../../mcmc/study.ts";
import { times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import { boundOf, type Line, quantileOf, scan } from "./scan.ts";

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

function lineThrough<X>(study: Study<X>, estimate: Estimator<X>, x: X, i: number, k: number): Line {
  const numbers = numbersOf(x);
  const at = (value: number): X => withNumbers(x, numbers.with(i, value));
  return {
    value: numbers[i],
    logPrior: (value) => orZero(() => study.model.logPrior(at(value))),
    // The same random numbers at every value, so that most of the noise cancels.
    logEstimate: (value) => orZero(() => estimate(at(value), stream(k, "a scan for a wide range"))),
  };
}

function spansOrders(lines: readonly Line[], side: 1 | -1): boolean {
  const scans = lines.map((line) => {
    const bound = boundOf(line, side);
    return bound === undefined ? [] : scan(line, bound);
  });
  const cells = scans.flat();
  if (cells.length === 0) return false;
  const [low, median, high] = [0.05, 0.5, 0.995].map((p) => quantileOf(cells, p));
  return high - median > Math.log(LONG_TAIL) || median - low > Math.log(SPIKE);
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

/**
 * `points` are typical of the posterior, and `m` gives estimates of modest noise. Each bounded parameter
 * costs a few dozen estimates, and an unbounded one none.
 */
export function wideRanges<X>(
  study: Study<X>,
  points: readonly X[],
  m: number,
  hasOwnProposal: boolean,
): Warning[] {
  const hasPriors = "natural" in study && study.natural !== undefined;
  if (points.length === 0 || (hasPriors && !hasOwnProposal)) return [];
  const count = Math.min(MOST_POINTS, points.length);
  const chosen = times(count, (k) => points[Math.floor(k * points.length / count)]);
  const estimate = estimatorOf(study, m);
  const names = (study as { parameterNames?: string[] }).parameterNames ??
    pathsOf(chosen[0]).map(nameOf);
  const wide = names.filter((_, i) => {
    const lines = chosen.map((x, k) => lineThrough(study, estimate, x, i, k));
    if (lines.every(({ value }) => Number.isInteger(value))) return false;
    if (hasOwnProposal && !hasFixedSteps(study, chosen[0], i)) return false;
    return spansOrders(lines, -1) || spansOrders(lines, 1);
  });
  const remedy = remedyFor(hasPriors, hasOwnProposal);
  return wide.map((name) => ({
    code: "wide-range",
    text:
      `${name} is bounded and ${OPENING}, so a random walk can miss much of its posterior with no other sign, at any m: ${remedy}, so that the sampler moves on its log or logit (docs/models.md).`,
  }));
}
