// Following each parameter outwards, for a long flat tail, or one that never ends.
import { InputError } from "../check.ts";
import { numbersOf } from "../mcmc/layout.ts";
import type { Space } from "./parameters.ts";
import type { Component } from "./student_mixture.ts";
import type { Target } from "./target.ts";

/** A parameter that spreads over this many times its own size, or 1, is not confined. */
const BOUNDLESS = 1e14;
/** Each probe is this many times as far out as the last. */
const FACTOR = 4;
/** In logs, beside the mode's mass: a tail is followed while it has the first, and matters at the second. */
const MASS = { followed: -12, matters: -7 };
/** A log prior that falls by less than this, a twentieth further out, is level. */
const LEVEL = 1e-6;

function improper(name: string): InputError {
  return new InputError(
    `The posterior may be improper: ${name} runs away, and neither the prior nor the likelihood confines it. Give it a proper prior.`,
  );
}

export function checkConfined(
  names: readonly string[],
  spreads: readonly number[],
  start: readonly number[],
): void {
  const loose = names.find((_, i) => !(spreads[i] < BOUNDLESS * Math.max(1, Math.abs(start[i]))));
  if (loose) throw improper(loose);
}

/**
 * With declared priors, a natural value stops changing once it reaches the limit of the doubles. If
 * the free coordinate `reached` is beyond that limit, this is a coordinate about halfway to it from 0.
 */
function halfwayToRounding(
  { study }: Target<number[]>,
  pointAt: (z: number) => number[],
  reached: number,
): number | undefined {
  function isAtLimit(z: number): boolean {
    const [here, beyond] = [z, 1.05 * z].map((each) => numbersOf(study.natural!(pointAt(each))));
    return here.every((value, i) => value === beyond[i]);
  }
  if (!study.natural || !isAtLimit(reached)) return undefined;
  let limit = reached;
  while (Math.abs(limit) > 1 && isAtLimit(0.8 * limit)) limit *= 0.8;
  return limit / 2;
}

/**
 * A distribution over each far stretch of an axis that may hold a part of the mass. A probe stands for
 * an interval as long as its distance. The probes stop where that holds next to nothing, so a model
 * is not asked about absurd values unless they are plausible.
 */
export async function flatTails(
  { target, names }: Space,
  mode: { centre: number[]; covariance: number[][]; height: number; m: number },
): Promise<Component[]> {
  const { centre, covariance, height, m } = mode;
  /** A tail that has mass so far out, under a prior that does not fall, would otherwise never end. */
  async function endsByRounding(i: number, reached: number): Promise<boolean> {
    const pointAt = (z: number): number[] => centre.with(i, z);
    const z = halfwayToRounding(target, pointAt, reached);
    if (z === undefined) return false;
    const isLevel = target.logPrior(pointAt(1.05 * z)) > target.logPrior(pointAt(z)) - LEVEL;
    if (!isLevel) return false;
    const length = Math.abs(z) / Math.sqrt(covariance[i][i]);
    return await target.logTarget(pointAt(z), m) - height + Math.log(length) >= MASS.followed;
  }
  async function follow(i: number, sign: number): Promise<Component[]> {
    const sd = Math.sqrt(covariance[i][i]);
    const at = (sds: number): number[] => centre.with(i, centre[i] + sign * sds * sd);
    let heaviest = { logMass: MASS.matters, sds: 0 };
    let sds = FACTOR;
    while (!target.session.mustStop()) {
      const logMass = await target.logTarget(at(sds), m) - height + Math.log(sds);
      if (!(logMass >= MASS.followed)) break;
      if (sds * sd > BOUNDLESS * Math.max(1, Math.abs(centre[i]))) throw improper(names[i]);
      if (sds > FACTOR && logMass > heaviest.logMass) heaviest = { logMass, sds };
      sds *= FACTOR;
    }
    if (await endsByRounding(i, at(sds)[i])) throw improper(names[i]);
    if (heaviest.sds === 0) return [];
    const stretched = covariance.with(i, covariance[i].with(i, (heaviest.sds * sd) ** 2));
    return [{ weight: 1, centre: at(heaviest.sds), covariance: stretched }];
  }
  const tails = [];
  for (let i = 0; i < centre.length; i++) tails.push(...await follow(i, -1), ...await follow(i, 1));
  return tails;
}
