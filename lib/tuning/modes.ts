// Looking for other modes: short climbs from far points, and a chain from each that stays away.
import { Matrix } from "ml-matrix";
import { logMeanExp, sum } from "../numeric/arrays.ts";
import type { Rng } from "../random/rng.ts";
import { learnProposal, type Region } from "./learn_proposal.ts";
import { Ellipse } from "./ellipse.ts";
import type { Space } from "./parameters.ts";
import { callsToClimb, climb, type Climber, heightTolerance, SETTLED_STEP } from "./search.ts";

const PRIOR_POINTS = 6;
const PRIOR_SWEEPS = 30;
/** On the free scale a unit has a meaning, so the far points go at least this far if the prior allows. */
const FREE_REACH = 10;
const MOST_TRIES = 40;
const MOST_CLIMBS = 4;
const MOST_REGIONS = 4;
/** In logs, beside the first region's mass: a climb's rough figure earns a chain, and the chain's a place. */
const LEAST_MASS = { rough: -6, measured: Math.log(0.001) };

/** The estimates that the search usually makes. */
export function callsForModes(dimension: number): number {
  return PRIOR_POINTS * callsToClimb(dimension);
}

/** Whether a point is within `margin` sds of the region's typical distance from its centre. */
function nearness({ centre, covariance }: Region, margin: number): (point: number[]) => boolean {
  const ellipse = new Ellipse(covariance);
  const radius = Math.sqrt(centre.length) + margin;
  return (point) => ellipse.squaredDistance(point, centre) < radius * radius;
}

/** Whether neither region's chain came near the other. */
export function areSeparate(a: Region, b: Region): boolean {
  const visits = (from: Region, to: Region): boolean => from.adaptation.draws.some(nearness(to, 2));
  return !visits(a, b) && !visits(b, a);
}

/** A rough draw from the prior, within a box that holds the start, the mode and their mirror images. */
function priorPoint({ target }: Space, start: number[], region: Region, rng: Rng): number[] {
  const { centre, covariance } = region;
  const sds = covariance.map((row, i) => Math.sqrt(row[i]));
  const sizes = start.map((value, i) => Math.max(Math.abs(value), Math.abs(centre[i])));
  const least = target.study.natural ? FREE_REACH : 0;
  const edges = sds.map((sd, i) => Math.max(least, 1.5 * sizes[i] + 30 * sd));
  let point = centre;
  let logPrior = target.logPrior(point);
  for (let count = 0; count < PRIOR_SWEEPS * point.length; count++) {
    const i = count % point.length;
    const length = sds[i] * (edges[i] / sds[i]) ** rng.uniform();
    const proposed = point.with(i, point[i] + length * rng.normal());
    if (Math.abs(proposed[i]) > edges[i]) continue;
    const proposedLogPrior = target.logPrior(proposed);
    if (!(Math.log(rng.uniform()) < proposedLogPrior - logPrior)) continue;
    point = proposed;
    logPrior = proposedLogPrior;
  }
  return point;
}

async function farPriorPoints(space: Space, start: number[], region: Region): Promise<number[][]> {
  const { target } = space;
  const isNear = nearness(region, 4);
  const points = [];
  for (let tries = 0; tries < PRIOR_POINTS * MOST_TRIES && points.length < PRIOR_POINTS; tries++) {
    if (target.session.mustStop()) break;
    const point = priorPoint(space, start, region, target.session.rng);
    if (isNear(point)) continue;
    if (await target.logTarget(point, region.adaptation.m) > -Infinity) points.push(point);
  }
  return points;
}

/** The mass around a climb's end beside the region's, in logs, from its height and its steps. */
function roughLogMass({ height, steps }: Climber, region: Region): number {
  const logVolume = sum(steps.map((length) => Math.log(length / SETTLED_STEP)));
  return height - region.height + heightTolerance(steps.length) + Math.max(0, logVolume);
}

/**
 * `first`, and every other region that holds a part of the mass, with the heaviest first. The climbs
 * begin at the `given` points, the first of which is the study's start, and at draws from the prior.
 */
export async function findRegions(
  space: Space,
  first: Region,
  given: readonly number[][],
): Promise<Region[]> {
  const { target } = space;
  const { m } = first.adaptation;
  const ellipse = new Ellipse(first.covariance);
  const directions = new Matrix(ellipse.root).transpose().to2DArray();
  const regions = [first];
  const nearTests = [nearness(first, 4)];
  const isNear = (point: number[]): boolean => nearTests.some((test) => test(point));

  async function climbFrom(point: number[]): Promise<Climber | undefined> {
    const distance = Math.sqrt(ellipse.squaredDistance(point, first.centre));
    let climber = { point, steps: point.map(() => distance / 10), height: -Infinity };
    for (let count = 0; count < MOST_CLIMBS && !isNear(climber.point); count++) {
      climber = await climb(target, m, climber, directions);
    }
    const mayMatter = roughLogMass(climber, first) > LEAST_MASS.rough;
    return mayMatter && !isNear(climber.point) ? climber : undefined;
  }

  async function addRegionAt({ point, steps }: Climber): Promise<void> {
    const root = new Matrix(ellipse.root).mulRowVector(steps).div(SETTLED_STEP);
    const guess = root.mmul(root.transpose()).to2DArray();
    const region = await learnProposal(space, { point, m }, guess, isNear);
    if (isNear(region.centre)) return;
    regions.push(region);
    nearTests.push(nearness(region, 4));
  }

  const points = [
    ...given,
    ...await farPriorPoints(space, given[0], first),
  ].filter((point) => !isNear(point));
  for (const [k, point] of points.entries()) {
    if (regions.length === MOST_REGIONS || target.session.mustStop()) break;
    target.session.expect((points.length - k) * callsToClimb(point.length));
    const end = await climbFrom(point);
    if (end) await addRegionAt(end);
  }
  return withMass(regions);
}

function withMass(regions: readonly Region[]): Region[] {
  const logMasses = regions.map(({ logMass }) => logMass);
  const logTotal = logMeanExp(logMasses) + Math.log(regions.length);
  // A mass that could not be measured is NaN, and its region stays.
  const isSlight = ({ logMass }: Region): boolean => logMass - logTotal < LEAST_MASS.measured;
  return regions.filter((region) => !isSlight(region)).sort((a, b) => b.logMass - a.logMass || 0);
}
