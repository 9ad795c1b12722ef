// The warm-up: find the posterior, learn a walk if the study has no proposal, and choose starts.
import { type Control, watched, type Watcher } from "../mcmc/control.ts";
import { numbersOf, withNumbers } from "../mcmc/layout.ts";
import { completeStudy, type StudySpec, walkOn } from "../mcmc/spec.ts";
import { isPlain, type Study } from "../mcmc/study.ts";
import { best, mean, sum, variance } from "../numeric/arrays.ts";
import { sampleMoments } from "../numeric/dense.ts";
import { modeCaution, noiseCaution, ownProposalCaution, unsettledCaution } from "./cautions.ts";
import { acceptanceOf, evenlyFrom, learn, type Learner, type Lesson } from "./learn.ts";
import { FIRST_M } from "./noise.ts";
import { otherModes } from "./scouts.ts";
import { heightTolerance, search } from "./search.ts";
import { type Space, spaceOf } from "./space.ts";
import { type Step, stepsOf } from "./steps.ts";
import { targetOf } from "./target.ts";
import { essForWalk, learnWalk, type Walk } from "./walk.ts";

/** It depends on the study and the seed alone. */
export interface WarmUp<X = unknown> {
  /** Absent when the study has a proposal of its own. */
  walk?: Walk;
  /** A typical point, and then points spread over the posterior. */
  starts: X[];
  /** Typical points, with the m and the acceptance rate of the chain that found them. */
  tour: { points: X[]; m: number; acceptance: number };
  iterations: number;
  cautions: string[];
}

export interface WarmUpOptions {
  seed?: number;
  /** Runs each stage, under its label. */
  stage?: Watcher;
  /** The steps of a warm-up that may have begun before. */
  step?: Step;
}

const STARTS = 12;
const TOUR_POINTS = 20;
const ESS_FOR_TOUR = 25;
/** Beyond this many parameters, a study's own proposal is no random walk on all of them. */
const MOST_DIMENSIONS = 20;

/** The last draw; then, in turn, the draw furthest from those already taken. */
function spreadOut<X>(draws: readonly X[], features: (x: X) => number[]): X[] {
  const candidates = evenlyFrom(draws, 200).map((x) => ({ x, values: features(x) }));
  const variances = candidates[0].values.map((_, i) =>
    variance(candidates.map(({ values }) => values[i])) || 1
  );
  const gap = (a: number[], b: number[]): number =>
    sum(a.map((value, i) => (value - b[i]) ** 2 / variances[i]));
  const taken = candidates.slice(-1);
  while (taken.length < STARTS) {
    const nearest = (values: number[]): number[] => taken.map((one) => gap(one.values, values));
    taken.push(best(candidates, ({ values }) => Math.min(...nearest(values))));
  }
  return taken.map(({ x }) => x);
}

function drawsOf<X>({ trusted }: Lesson<X>): X[] {
  return trusted.flatMap(({ draws }) => draws);
}

function tourOf<X>(lesson: Lesson<X>): WarmUp<X>["tour"] {
  const { m } = lesson.trusted.at(-1)!;
  const acceptance = acceptanceOf(lesson.trusted.filter((stretch) => stretch.m === m));
  return { points: evenlyFrom(drawsOf(lesson), TOUR_POINTS), m, acceptance };
}

async function withOwnProposal<X>(study: Study<X>, step: Step, stage: Watcher): Promise<WarmUp<X>> {
  const quantities = Object.values(study.quantities);
  const learner: Learner<X> = {
    target: targetOf(study),
    dimension: Math.min(MOST_DIMENSIONS, numbersOf(study.start).length || 1),
    features: (x) => quantities.map((quantity) => quantity(x)),
    wantedEss: ESS_FOR_TOUR,
    proposalAfter: () => study.proposal,
  };
  const from = { point: study.start, m: FIRST_M };
  const lesson = await stage("Finding the posterior", (c) => learn(learner, from, step, c));
  const isSettled = lesson.ess >= ESS_FOR_TOUR;
  const caution = noiseCaution(lesson) ?? (isSettled ? undefined : ownProposalCaution(lesson));
  const found = spreadOut(drawsOf(lesson), learner.features);
  const own = study.starts ?? [study.start];
  return {
    starts: study.starts || !isPlain(found) ? [...own] : found,
    tour: tourOf(lesson),
    iterations: lesson.iterations,
    cautions: caution ? [caution] : [],
  };
}

/** The warm-up on plain vectors, and the best of any modes that are far higher than its own. */
async function explore(
  space: Space,
  given: readonly number[][],
  step: Step,
  stage: Watcher,
): Promise<{ warm: WarmUp<number[]>; higher?: number[] }> {
  const dimension = space.start.length;
  const from = await stage("Finding the posterior", (c) => search(space, step, c));
  const { walk, lesson } = await stage("Learning a walk", (c) => learnWalk(space, from, step, c));
  const draws = drawsOf(lesson);
  const tour = tourOf(lesson);
  const starts = spreadOut(draws, (point) => point);
  const warm = { walk, starts, tour, iterations: lesson.iterations, cautions: [] };
  const tooNoisy = noiseCaution(lesson);
  if (tooNoisy) return { warm: { ...warm, cautions: [tooNoisy] } };
  if (lesson.ess < essForWalk(dimension)) {
    const cautions = [unsettledCaution(lesson, walk.covariance, space.names)];
    return { warm: { ...warm, cautions } };
  }

  const centre = sampleMoments(draws).mean;
  const height = mean(lesson.trusted.map((stretch) => stretch.height));
  const mode = { centre, covariance: walk.covariance, height, m: tour.m };
  const look = (control: Control) => otherModes(space, mode, given, step, control);
  const others = await stage("Looking for other modes", look);
  if (others.length === 0) return { warm };
  const [top] = others;
  starts.splice(1, 0, ...others.map(({ point }) => point));
  return {
    warm: { ...warm, cautions: [modeCaution(centre, top.point)] },
    higher: top.height > height + heightTolerance(dimension) ? top.point : undefined,
  };
}

async function withLearntWalk<X>(study: Study<X>, step: Step, stage: Watcher): Promise<WarmUp<X>> {
  const space = spaceOf(study);
  const given = study.starts?.map(numbersOf) ?? [];
  const first = await explore(space, given, step, stage);
  let { warm } = first;
  if (first.higher) {
    const again = [warm.starts[0], ...given];
    ({ warm } = await explore({ ...space, start: first.higher }, again, step, stage));
  }
  const shaped = (point: number[]): X => withNumbers(study.start, point);
  const tour = { ...warm.tour, points: warm.tour.points.map(shaped) };
  return { ...warm, starts: warm.starts.map(shaped), tour };
}

export function warmUp<X>(spec: StudySpec<X>, options: WarmUpOptions = {}): Promise<WarmUp<X>> {
  const { seed = 1, stage = watched, step = stepsOf(seed) } = options;
  const study = completeStudy(spec);
  return spec.proposal ? withOwnProposal(study, step, stage) : withLearntWalk(study, step, stage);
}

/** The study as the warm-up leaves it. Nothing in it adapts any more, so its chain is exact. */
export function warmedStudy<X>(
  spec: StudySpec<X>,
  { walk, starts }: Pick<WarmUp<X>, "walk" | "starts">,
): Study<X> {
  const isLearnt = walk && !spec.proposal;
  const learnt = isLearnt && { proposal: walkOn(spec.start, walk.covariance, walk.scale) };
  return completeStudy(spec, { ...learnt, start: starts[0], starts });
}
