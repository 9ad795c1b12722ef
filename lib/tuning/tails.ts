// Following each parameter outwards, for a long flat tail, or one that never ends.
import { InputError } from "../check.ts";
import type { Space } from "./parameters.ts";

/** A parameter that spreads over this many times its own size, or 1, is not confined. */
const BOUNDLESS = 1e14;
/** Each probe is this many times as far out as the last. */
const FACTOR = 4;
/** In logs, beside the mode's mass: a tail is followed while it has the first, and matters at the second. */
const MASS = { followed: -12, matters: -2 };

function improper(name: string, direction: string): InputError {
  return new InputError(
    `The posterior may be improper: ${name} runs away${direction}, and neither the prior nor the likelihood confines it. Give it a proper prior.`,
  );
}

export function checkConfined(
  names: readonly string[],
  spreads: readonly number[],
  start: readonly number[],
): void {
  const loose = names.find((_, i) => !(spreads[i] < BOUNDLESS * Math.max(1, Math.abs(start[i]))));
  if (loose) throw improper(loose, "");
}

/**
 * Points far along an axis around which the posterior may have much of its mass. A probe stands for
 * an interval as long as its distance. The probes stop where that holds next to nothing, so a model
 * is not asked about absurd values unless they are plausible.
 */
export async function pointsInFlatTails(
  { target, names }: Space,
  mode: { centre: number[]; covariance: number[][]; height: number; m: number },
): Promise<number[][]> {
  const { centre, covariance, height, m } = mode;
  async function follow(i: number, sign: number): Promise<number[][]> {
    const sd = Math.sqrt(covariance[i][i]);
    let heaviest = { logMass: MASS.matters, points: [] as number[][] };
    for (let sds = FACTOR; !target.session.mustStop(); sds *= FACTOR) {
      const point = centre.with(i, centre[i] + sign * sds * sd);
      const logMass = await target.logTarget(point, m) - height + Math.log(sds);
      if (!(logMass >= MASS.followed)) break;
      if (sds * sd > BOUNDLESS * Math.max(1, Math.abs(centre[i]), sd / 1e6)) {
        throw improper(names[i], sign > 0 ? " upwards" : " downwards");
      }
      if (sds > FACTOR && logMass > heaviest.logMass) heaviest = { logMass, points: [point] };
    }
    return heaviest.points;
  }
  const points = [];
  for (let i = 0; i < centre.length; i++) {
    points.push(...await follow(i, -1), ...await follow(i, 1));
  }
  return points;
}
