// Looking for other modes: short climbs from points far from the one that was found.
import { Matrix } from "ml-matrix";
import type { Control } from "../mcmc/control.ts";
import { cholesky } from "../numeric/dense.ts";
import type { Rng } from "../random/rng.ts";
import { climb, type Climber, heightTolerance } from "./search.ts";
import type { Space } from "./space.ts";
import type { Step } from "./steps.ts";
import { heightOn } from "./target.ts";
import { distanceUnder } from "./walk.ts";

/** The part of the posterior that the warm-up has covered. */
export interface Mode {
  centre: number[];
  covariance: number[][];
  height: number;
  m: number;
}

const SCOUTS = 6;
const MOST_ROUNDS = 4;
const PRIOR_SWEEPS = 30;
const MOST_TRIES = 40;
/** A mode this much lower, in log density, is still reported. */
const DEPTH = 4;

/** A rough draw from the prior, within a box that holds the start, the mode and their mirror images. */
function priorPoint({ target, start }: Space, { centre, covariance }: Mode, rng: Rng): number[] {
  const sds = covariance.map((row, i) => Math.sqrt(row[i]));
  const edges = sds.map((sd, i) =>
    1.5 * Math.max(Math.abs(start[i]), Math.abs(centre[i])) + 30 * sd
  );
  let point = centre;
  for (let count = 0; count < PRIOR_SWEEPS * point.length; count++) {
    const i = count % point.length;
    const length = sds[i] * (edges[i] / sds[i]) ** rng.uniform();
    const proposed = point.with(i, point[i] + length * rng.normal());
    if (Math.abs(proposed[i]) > edges[i]) continue;
    const logRatio = target.logPrior(proposed) - target.logPrior(point);
    if (Math.log(rng.uniform()) < logRatio) point = proposed;
  }
  return point;
}

/** The ends of those climbs that stayed away from the mode, at a height that matters. */
export async function otherModes(
  space: Space,
  mode: Mode,
  given: readonly number[][],
  step: Step,
  control: Control,
): Promise<Climber[]> {
  const { centre, covariance } = mode;
  const height = heightOn(space.target, mode.m);
  const distance = distanceUnder(covariance);
  const isNear = (a: number[], b: number[]): boolean => distance(a, b) < Math.sqrt(a.length) + 4;
  const root = cholesky(new Matrix(covariance), "The learnt covariance").lowerTriangularMatrix;
  const directions = root.transpose().to2DArray();

  function farPoint(rng: Rng): number[] {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const point = priorPoint(space, mode, rng);
      if (!isNear(point, centre) && height(point, rng) > -Infinity) return point;
    }
    return centre;
  }
  async function scout(point: number[], rng: Rng): Promise<Climber | null> {
    const steps = point.map(() => distance(point, centre) / 10);
    let climber = { point, steps, height: -Infinity };
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (isNear(climber.point, centre)) return null;
      climber = await climb(height, climber, directions, rng, control);
    }
    return isNear(climber.point, centre) ? null : climber;
  }

  const count = given.length || SCOUTS;
  const lowest = mode.height - heightTolerance(centre.length) - DEPTH;
  const found: Climber[] = [];
  for (let k = 0; k < count; k++) {
    const end = await step((rng) => scout(given[k] ?? farPoint(rng), rng));
    control.onProgress?.((k + 1) / count);
    if (!end || end.height < lowest) continue;
    if (!found.some(({ point }) => isNear(point, end.point))) found.push(end);
  }
  return found.sort((a, b) => b.height - a.height);
}
