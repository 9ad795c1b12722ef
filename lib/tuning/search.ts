// Climbing to the posterior from a poor start, one direction at a time.
import { firstSteps } from "../mcmc/spec.ts";
import { mean } from "../numeric/arrays.ts";
import { LARGEST_M, moderateM, overlapOf, sampleNoise, varianceWith } from "./noise.ts";
import type { Space } from "./parameters.ts";
import type { Start } from "./start.ts";
import { checkConfined } from "./tails.ts";
import type { Target } from "./target.ts";

export interface Climber {
  point: number[];
  /** The length of a step in each direction. */
  steps: number[];
  /** The mean log target over the second half of its last sweeps. */
  height: number;
}

/** A step settles where about a third of its tries succeed, at about this many conditional sds. */
export const SETTLED_STEP = 3;
const LONGER = 1.6;
const SHORTER = 1 / 1.3;
const SWEEPS = 16;
const MOST_ROUNDS = 30;
/** A step that changes by less than this factor in a round has found its length. */
const STEADY = 8;
const NOISE_ESTIMATES = 16;
const BEARABLE_VARIANCE = 3;

/** The estimates that one climb makes. */
export function callsToClimb(dimension: number): number {
  return 2 * SWEEPS * dimension;
}

/** How much a chain's mean log target may vary, from round to round, once it has arrived. */
export function heightTolerance(dimension: number): number {
  return 2 + Math.sqrt(dimension);
}

/**
 * Sweeps of Metropolis steps, each against a fresh estimate at the current point. So a short enough
 * step succeeds half the time whatever the noise, and no step shrinks to nothing.
 */
export async function climb(
  target: Target<number[]>,
  m: number,
  from: Climber,
  directions: readonly number[][],
): Promise<Climber> {
  const { session } = target;
  const steps = [...from.steps];
  const heights: number[] = [];
  let point = from.point;
  let here = -Infinity;
  for (let count = 0; count < SWEEPS * steps.length && !session.mustStop(); count++) {
    const k = count % steps.length;
    const fresh = await target.logTarget(point, m);
    if (fresh > -Infinity) here = fresh;
    const length = steps[k] * session.rng.normal();
    const proposed = point.map((value, i) => value + length * directions[k][i]);
    const there = await target.logTarget(proposed, m);
    if (Math.log(session.rng.uniform()) < there - here) {
      point = proposed;
      here = there;
      steps[k] *= LONGER;
    } else if (fresh > -Infinity) {
      // Where the estimates are mostly zero, a rejection says nothing of the step.
      steps[k] *= SHORTER;
    }
    heights.push(here);
  }
  if (heights.length === 0) return from;
  return { point, steps, height: mean(heights.slice(heights.length / 2)) };
}

/** Climb until the chain stops rising. m is raised only then, since noise falls on the way up. */
export async function search(
  { target, names }: Space,
  start: Start<number[]>,
): Promise<Climber & { m: number }> {
  const dimension = names.length;
  const axes = names.map((_, k) => names.map((_, i) => i === k ? 1 : 0));
  let climber = { point: start.point, steps: firstSteps(start.point), height: -Infinity };
  let m = start.m;
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    target.session.expect(2 * callsToClimb(dimension));
    const last = climber;
    climber = await climb(target, m, last, axes);
    checkConfined(names, climber.steps, start.point);
    if (target.session.mustStop()) break;

    const noise = await sampleNoise(target, climber.point, m, NOISE_ESTIMATES);
    const variance = varianceWith(overlapOf([noise]));
    const zeros = noise.estimates.filter(({ log }) => log === -Infinity).length;
    const isRising = climber.height > last.height + heightTolerance(dimension);
    const changes = climber.steps.map((length, i) => Math.abs(Math.log(length / last.steps[i])));
    const isSteady = changes.every((change) => change < Math.log(STEADY));
    if (!isRising && isSteady && (variance < BEARABLE_VARIANCE || m === LARGEST_M)) break;
    const wanted = moderateM(m, variance);
    if (!isRising || zeros > NOISE_ESTIMATES / 2 || wanted < m) m = wanted;
  }
  return { ...climber, m };
}
