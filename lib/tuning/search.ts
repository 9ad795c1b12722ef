// Finding the posterior from a poor start, one direction at a time.
import { InputError } from "../check.ts";
import { type Control, repeat } from "../mcmc/control.ts";
import { firstSteps } from "../mcmc/spec.ts";
import { mean, times } from "../numeric/arrays.ts";
import type { Rng } from "../random/rng.ts";
import { calmerM, FIRST_M, LARGEST_M, noiseAt, OFTEN_ZERO } from "./noise.ts";
import type { Space } from "./space.ts";
import type { Step } from "./steps.ts";
import { heightOn } from "./target.ts";

export interface Climber {
  point: number[];
  /** The length of a step in each direction. */
  steps: number[];
  /** The mean log target over the second half of its last sweeps. */
  height: number;
}

/** A step settles where about a third of its tries succeed. */
const LONGER = 1.6;
const SHORTER = 1 / 1.3;
const SWEEPS = 16;
const MOST_ROUNDS = 30;
/** A step that changes by less than this factor in a round has found its length. */
const STEADY = 8;
const BOUNDLESS = 1e15;
const NOISE_PAIRS = 9;
const BEARABLE_NOISE = 2;
const HUNT = { tries: 3000, m: 4 * FIRST_M, priorDrop: 30 };

/**
 * Sweeps of Metropolis steps, each against a fresh estimate at the current point. So a short enough
 * step succeeds half the time whatever the noise, and no step shrinks to nothing.
 */
export async function climb(
  height: (point: number[], rng: Rng) => number,
  from: Omit<Climber, "height">,
  directions: readonly number[][],
  rng: Rng,
  { signal }: Control,
): Promise<Climber> {
  const steps = [...from.steps];
  const heights: number[] = [];
  let point = from.point;
  let here = -Infinity;
  await repeat(SWEEPS * steps.length, (count) => {
    const k = count % steps.length;
    const fresh = height(point, rng);
    if (fresh > -Infinity) here = fresh;
    const length = steps[k] * rng.normal();
    const proposed = point.map((value, i) => value + length * directions[k][i]);
    const there = height(proposed, rng);
    if (Math.log(rng.uniform()) < there - here) {
      point = proposed;
      here = there;
      steps[k] *= LONGER;
    } else if (fresh > -Infinity) {
      // Where the estimates are mostly zero, a rejection says nothing of the step.
      steps[k] *= SHORTER;
    }
    heights.push(here);
  }, { signal });
  const level = mean(heights.slice(heights.length / 2));
  return { point, steps, height: Math.max(level, -Number.MAX_VALUE) };
}

/** A point with an estimate above zero: the start, or one at some random distance from it. */
async function foothold(
  { target, start }: Space,
  rng: Rng,
  { signal }: Control,
): Promise<number[]> {
  const height = heightOn(target, HUNT.m);
  const lowestPrior = target.logPrior(start) - HUNT.priorDrop;
  const sizes = firstSteps(start);
  let found = height(start, rng) > -Infinity ? start : undefined;
  await repeat(HUNT.tries, () => {
    if (found) return;
    const reach = 10 ** (3 * rng.uniform() - 1);
    const point = start.map((value, i) => value + reach * sizes[i] * rng.normal());
    if (target.logPrior(point) > lowestPrior && height(point, rng) > -Infinity) found = point;
  }, { signal });
  if (found) return found;
  const position = JSON.stringify(start);
  throw new InputError(
    `Every estimate was zero at the start, x = ${position}, and around it; start nearer the posterior or, in ABC, widen the tolerance.`,
  );
}

function checkBounded({ start, names }: Space, steps: readonly number[]): void {
  const first = firstSteps(start);
  const loose = names.find((_, i) => steps[i] > BOUNDLESS * Math.max(1, first[i]));
  if (!loose) return;
  throw new InputError(
    `Neither the prior nor the likelihood confines ${loose}, so there is no posterior; give it a proper prior.`,
  );
}

/** How much a chain's mean log target may vary, from round to round, once it has arrived. */
export function heightTolerance(dimension: number): number {
  return 2 + Math.sqrt(dimension);
}

/** Climb until the chain stops rising. m is raised only then, since noise falls on the way up. */
export async function search(
  space: Space,
  step: Step,
  control: Control,
): Promise<Climber & { m: number }> {
  const { target, start } = space;
  const axes = start.map((_, k) => start.map((_, i) => i === k ? 1 : 0));
  const point = await step((rng) => foothold(space, rng, control));
  let climber = { point, steps: firstSteps(start), height: -Infinity };
  let m = FIRST_M;
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const last = climber;
    climber = await step((rng) => climb(heightOn(target, m), last, axes, rng, control));
    checkBounded(space, climber.steps);
    control.onProgress?.(round / (round + 4));
    const copies = times(NOISE_PAIRS, () => climber.point);
    const noise = await step((rng) => noiseAt(target, m, copies, rng, control));
    const isRising = climber.height > last.height + heightTolerance(start.length);
    const changes = climber.steps.map((length, i) => Math.abs(Math.log(length / last.steps[i])));
    const isSteady = changes.every((change) => change < Math.log(STEADY));
    if (!isRising && isSteady && (noise < BEARABLE_NOISE || m === LARGEST_M)) break;
    const wanted = calmerM(m, noise);
    if (!isRising || noise === OFTEN_ZERO || wanted < m) m = wanted;
  }
  return { ...climber, m };
}
