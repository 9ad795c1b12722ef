// The first part of tuning: find typical points of the posterior and, if the study has no proposal,
// learn one. It depends on the study and the seed alone.
import { Matrix } from "ml-matrix";
import type { Warning } from "../check.ts";
import { numbersOf } from "../mcmc/layout.ts";
import { isPlain, type Study } from "../mcmc/study.ts";
import { maximum, sum } from "../numeric/arrays.ts";
import { adapt, type Adaptation, type Adapter } from "./adapt.ts";
import { learnProposal, type Region, usualLength } from "./learn_proposal.ts";
import type { IndependenceMoves, RandomWalk } from "./mixed_proposal.ts";
import { areSeparate, callsForModes, findRegions } from "./modes.ts";
import { checkFree, latentPlaces, layoutOf, namesIn, type Space } from "./parameters.ts";
import { search, SETTLED_STEP } from "./search.ts";
import type { Session } from "./session.ts";
import { spreadOut } from "./spread_out.ts";
import { checkPriorAt, findStart, findStartNear, type Start } from "./start.ts";
import type { Component } from "./student_mixture.ts";
import { flatTails } from "./tails.ts";
import { positionOf, Target } from "./target.ts";
import {
  latentInX,
  notCovered,
  ownProposalTooSlow,
  runawayWarning,
  separateModes,
  tooNoisy,
} from "./warnings.ts";

/** P is the type of tuning's own points. */
export interface Exploration<P = unknown> {
  target: Target<P>;
  /** The chain in the region with the most mass. */
  adaptation: Adaptation<P>;
  /** As the study's x: a typical point, and then points spread over the posterior. */
  starts: unknown[];
  /** Absent when the study has a proposal of its own. */
  learnt?: { walk: RandomWalk; independence?: IndependenceMoves; latent?: number[] };
  /** How often independence moves were accepted in that chain. */
  independenceAcceptance?: number;
  warnings: Warning[];
}

const ESS_FOR_TYPICAL_POINTS = 25;
/** Beyond this many parameters, a study's own proposal is no random walk on all of them. */
const MOST_DIMENSIONS = 20;
/** A chain seldom stays in a flat tail for long enough to fit it, so such tails are given this weight. */
const WEIGHT_OF_TAILS = 0.1;
/** Only independence moves go between regions, or far into a tail. */
const LEAST_SHARE_BETWEEN_REGIONS = 0.5;

/** As JSON would give it back, since a tuning is stored. */
function asJson(x: unknown): unknown {
  const asList = (_: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  return JSON.parse(JSON.stringify(x, asList));
}

/** A chain that was cut short has not failed. */
function failureOf<P>(chain: Adaptation<P>, session: Session, uncovered: () => Warning): Warning[] {
  if (chain.isCovered || session.cutShort.has("learning the proposal")) return [];
  return [chain.isTooNoisy ? tooNoisy(chain.m) : uncovered()];
}

export async function exploreWithOwnProposal(
  study: Study<unknown>,
  session: Session,
): Promise<Exploration> {
  const { proposal, quantities } = study;
  const target = new Target<unknown>(study, session, (x) => x, false);
  const dimension = Math.min(MOST_DIMENSIONS, numbersOf(study.start).length || 1);
  const adapter: Adapter<unknown> = {
    dimension,
    features: (x) => Object.values(quantities).map((quantity) => quantity(x)),
    neededEss: ESS_FOR_TYPICAL_POINTS,
    usualLength: ESS_FOR_TYPICAL_POINTS * 10 * (dimension + 1),
    move({ x: from }) {
      const point = proposal.draw(from, session.rng);
      // The ratio may read what the estimator stores in the point, so it is asked for afterwards.
      return { point, logRatio: () => proposal.logRatio?.(from, point) ?? 0 };
    },
    revise: ({ isCovered }) => !isCovered,
  };
  checkPriorAt(target, study.start);
  const start = await findStart(target, structuredClone(study.start));
  session.begin("learning the proposal", 0);
  const adaptation = await adapt(target, adapter, start);
  const found = spreadOut(adaptation.draws, adapter.features).map(asJson);
  const starts = study.starts ?? (isPlain(found) ? found : [study.start]);
  const tooSlow = (): Warning => ownProposalTooSlow(adaptation, Object.keys(quantities));
  const warnings = failureOf(adaptation, session, tooSlow);
  return { target, adaptation, starts: [...starts], warnings };
}

/** The parameters, without any latent values in x, and a point where an estimate is not zero. */
async function parametersOf(
  study: Study<unknown>,
  session: Session,
): Promise<{ space: Space; start: Start<number[]>; latent: number[] }> {
  const targetWithout = (latent: number[]): Target<number[]> =>
    new Target(study, session, layoutOf(study.start, latent).fromVector, true);
  const whole = targetWithout([]);
  const given = numbersOf(study.start);
  checkPriorAt(whole, given);
  const { point, m } = await findStartNear(whole, given);
  const latent = latentPlaces(whole, point, m);
  const isParameter = (_: unknown, i: number): boolean => !latent.includes(i);
  const space = { target: targetWithout(latent), names: namesIn(study).filter(isParameter) };
  checkFree(space, given.filter(isParameter));
  return { space, start: { point: point.filter(isParameter), m }, latent };
}

function massesOf(regions: readonly Region[]): number[] {
  const top = maximum(regions.map(({ logMass }) => logMass));
  const masses = regions.map(({ logMass }) => Math.exp(logMass - top) || 1);
  return masses.map((mass) => mass / sum(masses));
}

/** A region's weight is halfway between its mass and an equal share, in case the mass is wrong. */
function independenceMoves(
  regions: readonly Region[],
  tails: readonly Component[],
): IndependenceMoves | undefined {
  const least = regions.length + tails.length > 1 ? LEAST_SHARE_BETWEEN_REGIONS : 0;
  const share = Math.max(least, regions[0].share);
  if (share === 0) return undefined;
  const forRegions = tails.length > 0 ? 1 - WEIGHT_OF_TAILS : 1;
  const ofRegions = massesOf(regions).flatMap((mass, k) => {
    const factor = forRegions * (mass + 1 / regions.length) / 2;
    return regions[k].components.map((one) => ({ ...one, weight: factor * one.weight }));
  });
  const ofTails = tails.map((tail) => ({ ...tail, weight: WEIGHT_OF_TAILS / tails.length }));
  return { share, components: [...ofRegions, ...ofTails] };
}

function modesWarning({ target }: Space, regions: readonly Region[]): Warning[] {
  if (!regions.slice(1).some((region) => areSeparate(regions[0], region))) return [];
  const modes = massesOf(regions).map((mass, k) => {
    return { mass, position: positionOf(target.study, target.toStudy(regions[k].centre)) };
  });
  return [separateModes(modes)];
}

export async function exploreAndLearn(
  study: Study<unknown>,
  session: Session,
): Promise<Exploration<number[]>> {
  const count = numbersOf(study.start).length;
  session.begin("finding the posterior", usualLength(count) + callsForModes(count));
  const { space, start, latent } = await parametersOf(study, session);
  const { target, names } = space;
  const summit = await search(space, start);

  session.begin("learning the proposal", callsForModes(names.length));
  const guess = Matrix.diag(summit.steps.map((length) => (length / SETTLED_STEP) ** 2));
  const first = await learnProposal(space, summit, guess.to2DArray());

  session.begin("looking for other modes", 0);
  const { toVector } = layoutOf(study.start, latent);
  const given = [study.start, ...study.starts ?? []].map(toVector);
  // The search or the chain may have passed through a mode, and left it for a higher one.
  const passed = first.adaptation.rounds.map(({ states }) => states[0].x);
  const { isCovered, m } = first.adaptation;
  const tails = await flatTails(space, { ...first, m });
  const origins = [...given, ...tails.map(({ centre }) => centre), ...passed];
  const regions = isCovered ? await findRegions(space, first, origins) : [first];
  // Only a region that is covered can be told from another. Failing that, replicates try the `starts`.
  const untried = isCovered ? [] : given.slice(1);
  const isSkipped = !isCovered && session.cutShort.has("learning the proposal");
  if (isSkipped) session.cutShort.add("looking for other modes");

  const [main, ...others] = regions;
  const { adaptation, covariance, scale } = main;
  const starts = spreadOut(adaptation.draws, (point) => point);
  starts.splice(1, 0, ...others.map((region) => region.adaptation.draws.at(-1)!), ...untried);
  const latentNames = namesIn(study).filter((_, i) => latent.includes(i));
  const independence = independenceMoves(regions, tails);
  return {
    target,
    adaptation,
    starts: starts.map(target.toStudy),
    learnt: {
      walk: { covariance, scale },
      ...independence && { independence },
      ...latent.length > 0 && { latent },
    },
    independenceAcceptance: main.acceptance,
    warnings: [
      ...latent.length > 0 ? [latentInX(latentNames)] : [],
      ...failureOf(adaptation, session, () => notCovered(main, names)),
      ...runawayWarning(study, adaptation.draws),
      ...modesWarning(space, regions),
    ],
  };
}
