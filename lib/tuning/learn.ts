// Run the chain in rounds, adapting m and any walk, until the latest rounds cover the posterior.
import { Matrix } from "ml-matrix";
import { ess } from "../diagnostics/ess.ts";
import { type Control, part } from "../mcmc/control.ts";
import type { Proposal } from "../mcmc/kernel.ts";
import { mean, sum, times } from "../numeric/arrays.ts";
import { calmerM, LARGEST_M, noiseAt } from "./noise.ts";
import { runRound } from "./rounds.ts";
import { heightTolerance } from "./search.ts";
import type { Step } from "./steps.ts";
import { impatientKernel, type Target } from "./target.ts";

/** What is kept of a round. */
export interface Stretch<X> {
  /** Evenly thinned. */
  draws: X[];
  iterations: number;
  moves: number;
  height: number;
  m: number;
  noise: number;
}

export interface Learner<X> {
  target: Target<X>;
  dimension: number;
  /** The numbers whose ESS must reach `wantedEss`. */
  features(x: X): number[];
  wantedEss: number;
  /** The proposal for the next round, given the stretches that are trusted so far. */
  proposalAfter(trusted: readonly Stretch<X>[]): Proposal<X>;
}

export interface Lesson<X> {
  trusted: Stretch<X>[];
  iterations: number;
  /** The least of the features' ESS, over the trusted stretches. */
  ess: number;
}

export const HOPELESS_NOISE = 2.5;
const GROWTH = 1.2;
const NOISE_PAIRS = 25;
/** The rounds give up at this multiple of the length that a normal posterior would need. */
const PERSISTENCE = 10;
const MOST_ITERATIONS = 400_000;

export function evenlyFrom<T>(items: readonly T[], count: number): T[] {
  return times(count, (k) => items[Math.ceil((k + 1) * items.length / count) - 1]);
}

/** As JSON would give it back, so that a resumed warm-up sees what an unbroken one does. */
function plain<X>(x: X): X {
  const asList = (_: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  return JSON.parse(JSON.stringify(x, asList));
}

/** The later stretches, leaving out any from when the chain was still rising. */
function trustedOf<X>(stretches: readonly Stretch<X>[], dimension: number): Stretch<X>[] {
  const lowest = stretches.at(-1)!.height - heightTolerance(dimension);
  const lastLow = stretches.findLastIndex(({ height }) => height < lowest);
  return stretches.slice(Math.max(lastLow + 1, Math.floor(stretches.length / 2)));
}

function leastEss(features: number[][]): number {
  const columns = new Matrix(features).transpose().to2DArray();
  const moving = columns.map((column) => ess([column])).filter(Number.isFinite);
  return moving.length > 0 ? Math.min(...moving) : 0;
}

export function acceptanceOf<X>(stretches: readonly Stretch<X>[]): number {
  return sum(stretches.map(({ moves }) => moves)) / sum(stretches.map((one) => one.iterations));
}

export async function learn<X>(
  learner: Learner<X>,
  from: { point: X; m: number },
  step: Step,
  control: Control,
): Promise<Lesson<X>> {
  const { target, dimension, wantedEss } = learner;
  const likelyLength = wantedEss * 10 * (dimension + 1);
  const fractionAt = (iterations: number): number => 1 - Math.exp(-iterations / likelyLength);
  const stretches: Stretch<X>[] = [];
  const lesson: Lesson<X> = { trusted: [], iterations: 0, ess: 0 };
  let { point, m } = from;
  let hopelessRounds = 0;
  while (lesson.iterations < Math.min(MOST_ITERATIONS, PERSISTENCE * likelyLength)) {
    const iterations = dimension * Math.round((40 + 60 / dimension) * GROWTH ** stretches.length);
    const share = part(
      control,
      fractionAt(lesson.iterations),
      fractionAt(lesson.iterations + iterations),
    );
    const kernel = impatientKernel(target, learner.proposalAfter(lesson.trusted), m);
    const stretch = await step(async (rng) => {
      const { states, moves } = await runRound(kernel, point, iterations, rng, share);
      const draws = evenlyFrom(states, iterations / dimension).map(({ x }) => plain(x));
      const height = mean(states.map(({ logTarget }) => logTarget));
      const probed = evenlyFrom(states, NOISE_PAIRS).map(({ x }) => structuredClone(x));
      const noise = await noiseAt(target, m, probed, rng, control);
      return { draws, iterations, moves, height, m, noise };
    });
    stretches.push(stretch);
    lesson.trusted = trustedOf(stretches, dimension);
    lesson.iterations += iterations;
    lesson.ess = leastEss(lesson.trusted.flatMap(({ draws }) => draws.map(learner.features)));
    if (m === LARGEST_M && stretch.noise > HOPELESS_NOISE) hopelessRounds++;
    const isCovered = lesson.ess >= wantedEss && stretch.noise <= HOPELESS_NOISE;
    if (isCovered || hopelessRounds === 3) break;
    point = stretch.draws.at(-1)!;
    m = calmerM(m, stretch.noise);
  }
  return lesson;
}
