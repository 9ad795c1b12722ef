// Choosing the share of independence moves, from how both kinds of move fared in tuning.
//
// A chain that forgets its position at the rate r(x, W) has V + var ≈ 2 E{φ(x)²/r}, for a centred φ.
// An independence move forgets all, so its rate is its chance of acceptance from that state. The
// walk's rate is taken to be half its mean squared jump, which is the most that it can be.
// @ts-types="@types/d3-array"
import { bisectLeft, cumsum, rollup } from "d3-array";
import { best, dot, maximum, mean, sum } from "../numeric/arrays.ts";

/** A state from which the walk tried a step. */
export interface TriedStep {
  point: number[];
  /** That an independence move from there would be accepted. */
  chance: number;
  /** The step's squared length for each parameter, in units of the covariance; 0 if it was rejected. */
  jump: number;
}

/** The walk keeps at least 15%, for the places that the independent draws seldom reach. */
const SHARES = [0, 0.25, 0.5, 0.7, 0.85];
/** Each further step in the share must gain this much, since the tails have been seen least. */
const MARGIN = 1.03;
/** Chances below this are not told apart. */
const RARE = 1 / 128;

/** E min(1, w′/w) for each w of `held`, with w′ from `proposed`. Both hold logs of target/proposal. */
export function acceptanceChances(held: readonly number[], proposed: readonly number[]): number[] {
  const sorted = proposed.toSorted((a, b) => a - b);
  const top = sorted.at(-1) ?? -Infinity;
  if (top === -Infinity) return held.map(() => 0);
  const sums = cumsum(sorted, (log) => Math.exp(log - top));
  return held.map((log) => {
    const lower = bisectLeft(sorted, log);
    const fromLower = lower > 0 ? sums[lower - 1] * Math.exp(top - log) : 0;
    return (Math.min(lower, fromLower || 0) + sorted.length - lower) / sorted.length;
  });
}

/**
 * The walk's rate from each state. One step says little, so it is pooled over the states that an
 * independence move is about as likely to leave. A lucky estimate slows both moves, and a far tail only one.
 */
function walkRates(tried: readonly TriedStep[]): number[] {
  const classOf = ({ chance }: TriedStep): number => Math.floor(Math.log2(chance + RARE));
  const overall = mean(tried.map(({ jump }) => jump));
  const pooled = (alike: TriedStep[]): number =>
    mean([overall, ...alike.map(({ jump }) => jump)]) / 2;
  const rates = rollup(tried, pooled, classOf);
  return tried.map((step) => rates.get(classOf(step))!);
}

/** The share with the least V + var for the parameter that mixes worst. */
export function bestShare(tried: readonly TriedStep[]): number {
  if (tried.length === 0) return 0;
  const byWalk = walkRates(tried);
  const squares = tried[0].point.map((_, i) => {
    const centre = mean(tried.map(({ point }) => point[i]));
    return tried.map(({ point }) => (point[i] - centre) ** 2);
  });
  const scores = SHARES.map((share, rank) => {
    const waits = tried.map(({ chance }, k) => 1 / (share * chance + (1 - share) * byWalk[k]));
    const worst = maximum(squares.map((own) => dot(own, waits) / sum(own)));
    return { share, speed: 1 / (worst * MARGIN ** rank) || 0 };
  });
  return best(scores, ({ speed }) => speed).share;
}
