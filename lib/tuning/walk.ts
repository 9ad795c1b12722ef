// Learning a random walk's covariance and scale.
import { Matrix } from "ml-matrix";
import type { Control } from "../mcmc/control.ts";
import { randomWalk, usualScale } from "../mcmc/proposals.ts";
import { best, mean, sum, times, variance } from "../numeric/arrays.ts";
import { gaussian } from "../numeric/dense.ts";
import type { Rng } from "../random/rng.ts";
import { acceptanceOf, learn, type Learner, type Lesson, type Stretch } from "./learn.ts";
import { nextCovariance, runRound } from "./rounds.ts";
import type { Climber } from "./search.ts";
import type { Space } from "./space.ts";
import type { Step } from "./steps.ts";
import { impatientKernel } from "./target.ts";

export interface Walk {
  covariance: number[][];
  /** A step is this multiple of a draw from N(0, covariance). */
  scale: number;
}

/** The warm-up's m keeps the noise near 1, where a normal posterior gives a rate between these. */
const RARELY = 0.08;
const OFTEN = 0.3;
/** The least share of the usual scale, so that no noise can shrink the steps to nothing. */
const SMALLEST_SHARE = 1 / 32;
/** Under this rate the posterior may be curved or skewed, and shorter steps are tried. */
const DOUBTFUL = 0.15;
const TRIAL = { shares: [1, 0.6, 0.35, 0.2, 0.1], each: 500, margin: 1.5 };

/** An ESS at which errors in the covariance cost the walk about a tenth of its efficiency. */
export function essForWalk(dimension: number): number {
  return 70 + 10 * dimension;
}

/** The distance between two points, in units of the covariance. */
export function distanceUnder(covariance: number[][]): (a: number[], b: number[]) => number {
  const origin = covariance.map(() => 0);
  const law = gaussian(origin, new Matrix(covariance), "The learnt covariance");
  const peak = law.logDensity(origin);
  return (a, b) => Math.sqrt(2 * (peak - law.logDensity(a.map((value, i) => value - b[i]))));
}

/** Collinear parameters can leave a covariance singular, to rounding. */
function isUsable(covariance: number[][]): boolean {
  try {
    randomWalk(covariance);
    return true;
  } catch {
    return false;
  }
}

function revised(last: number[][], trusted: readonly Stretch<number[]>[]): number[][] {
  if (trusted.length === 0) return last;
  const draws = trusted.flatMap((stretch) => stretch.draws);
  const iterations = sum(trusted.map((stretch) => stretch.iterations));
  const next = nextCovariance(last, draws, acceptanceOf(trusted) * iterations, iterations);
  return isUsable(next) ? next : last;
}

/** The share of the usual scale with the longest mean squared jump; 1 unless that is clearly beaten. */
async function bestShare(
  { target }: Space,
  { covariance, scale }: Walk,
  { draws, m }: Stretch<number[]>,
  rng: Rng,
  { signal }: Control,
): Promise<number> {
  const { shares, each, margin } = TRIAL;
  const walks = shares.map((share) => randomWalk(covariance, share * scale));
  let turn = -1;
  function draw(point: number[], rng: Rng): number[] {
    turn++;
    return walks[turn % walks.length].draw(point, rng);
  }
  const kernel = impatientKernel(target, { draw }, m);
  const start = draws.at(-1)!;
  const { states } = await runRound(kernel, start, each * shares.length, rng, { signal });
  const path = [start, ...states.map(({ x }) => x)];
  const distance = distanceUnder(covariance);
  const trials = shares.map((share, k) => {
    const turns = times(each, (i) => i * shares.length + k);
    const jumps = turns.map((i) => distance(path[i], path[i + 1]) ** 2);
    return { share, jump: mean(jumps), error: Math.sqrt(variance(jumps) / each) };
  });
  const [usual] = trials;
  const top = best(trials, ({ jump }) => jump);
  return top.jump - usual.jump > margin * Math.hypot(top.error, usual.error) ? top.share : 1;
}

export async function learnWalk(
  space: Space,
  from: Pick<Climber, "point" | "steps"> & { m: number },
  step: Step,
  control: Control,
): Promise<{ walk: Walk; lesson: Lesson<number[]> }> {
  const dimension = from.point.length;
  const scale = usualScale(dimension);
  // The search's steps settle at about three conditional standard deviations.
  let covariance = Matrix.diag(from.steps.map((length) => (length / 3) ** 2)).to2DArray();
  let share = 1;
  const learner: Learner<number[]> = {
    target: space.target,
    dimension,
    features: (point) => point,
    wantedEss: essForWalk(dimension),
    proposalAfter(trusted): ReturnType<typeof randomWalk> {
      const rate = acceptanceOf(trusted.slice(-1));
      if (rate < RARELY) share = Math.max(SMALLEST_SHARE, share / 2);
      if (rate > OFTEN) share = Math.min(1, share * 2);
      covariance = revised(covariance, trusted);
      return randomWalk(covariance, share * scale);
    },
  };
  const lesson = await learn(learner, from, step, control);
  const walk = { covariance: revised(covariance, lesson.trusted), scale };
  const last = lesson.trusted.at(-1)!;
  const isDoubtful = share < 1 || acceptanceOf(lesson.trusted) < DOUBTFUL;
  if (isDoubtful && last.noise < 2) {
    walk.scale *= await step((rng) => bestShare(space, walk, last, rng, control));
  }
  return { walk, lesson };
}
