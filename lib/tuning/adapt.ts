// Running a chain in rounds, adapting m and the proposal, until the later rounds cover the posterior.
// Nothing here is exact, and the run keeps none of these draws.
import { ess } from "../diagnostics/ess.ts";
import type { State } from "../mcmc/kernel.ts";
import { mean, sum, times } from "../numeric/arrays.ts";
import {
  HOPELESS_VARIANCE,
  LARGEST_M,
  moderateM,
  type NoiseSample,
  overlapOf,
  sampleNoise,
  varianceWith,
} from "./noise.ts";
import { heightTolerance } from "./search.ts";
import type { Start } from "./start.ts";
import type { Target } from "./target.ts";

export interface Round<P> {
  /** Evenly thinned. */
  states: State<P>[];
  iterations: number;
  moves: number;
  /** The mean log target. */
  height: number;
  m: number;
  noise: NoiseSample[];
}

/** A proposed point, and how to tell its maker what became of it. */
export interface Move<P> {
  point: P;
  logRatio(): number;
  record?(logTarget: number, isAccepted: boolean): void;
}

export interface Adapter<P> {
  dimension: number;
  /** The numbers whose ESS is measured. */
  features(point: P): number[];
  /** The ESS at which the posterior counts as covered. */
  neededEss: number;
  /** The iterations that a normal posterior would take for that. */
  usualLength: number;
  move(from: State<P>): Move<P>;
  /** Learn from the rounds so far, and say whether to go on. */
  revise(sofar: Adaptation<P>): boolean;
}

export interface Adaptation<P> {
  rounds: Round<P>[];
  /** The later rounds, without any from when the chain was still rising. */
  kept: Round<P>[];
  /** Evenly thinned, from the kept rounds. */
  draws: P[];
  iterations: number;
  /** Each feature's, over those draws. */
  ess: number[];
  isCovered: boolean;
  /** The last round's m, and the recent samples of the noise there. */
  m: number;
  noise: NoiseSample[];
  isTooNoisy: boolean;
}

const GROWTH = 1.2;
/** After this many rejections in a row the estimate is drawn again, so a lucky one cannot hold the chain. */
const PATIENCE = 25;
const NOISE_POINTS = 6;
const MOST_DRAWS = 4000;
/** The rounds give up at this multiple of the usual length. */
const PERSISTENCE = 15;
const MOST_ITERATIONS = 1_000_000;
/** A flat tail can be lower than the mode by this much more than chance, and yet hold much of the mass. */
const TAIL_DEPTH = 6;

export function evenlyFrom<T>(items: readonly T[], count: number): T[] {
  return times(count, (k) => items[Math.ceil((k + 1) * items.length / count) - 1]);
}

export function acceptanceOf<P>(rounds: readonly Round<P>[]): number {
  return sum(rounds.map(({ moves }) => moves)) / sum(rounds.map((round) => round.iterations));
}

async function runRound<P>(
  target: Target<P>,
  adapter: Adapter<P>,
  { point, m }: Start<P>,
  length: number,
): Promise<Round<P>> {
  const { session } = target;
  const thinning = Math.ceil(adapter.dimension / 4);
  let state = { x: point, logTarget: await target.logTarget(point, m) };
  const states = [state];
  let iterations = 0;
  let moves = 0;
  let rejections = 0;
  while (iterations < length && !session.mustStop()) {
    const move = adapter.move(state);
    const logTarget = await target.logTarget(move.point, m);
    const logAcceptance = logTarget - state.logTarget + move.logRatio();
    const isAccepted = Math.log(session.rng.uniform()) < logAcceptance;
    move.record?.(logTarget, isAccepted);
    rejections = isAccepted ? 0 : rejections + 1;
    if (isAccepted) {
      state = { x: move.point, logTarget };
      moves++;
    } else if (rejections % PATIENCE === 0) {
      const fresh = await target.logTarget(state.x, m);
      if (fresh > -Infinity) state = { x: state.x, logTarget: fresh };
    }
    iterations++;
    if (iterations % thinning === 0) states.push(state);
  }
  const noise = [];
  for (const { x } of evenlyFrom(states, NOISE_POINTS)) {
    noise.push(await sampleNoise(target, x, m));
    if (session.mustStop()) break;
  }
  const heights = states.map(({ logTarget }) => logTarget).filter(Number.isFinite);
  const height = heights.length > 0 ? mean(heights) : -Infinity;
  return { states, iterations, moves, height, m, noise };
}

function summaryOf<P>(rounds: Round<P>[], adapter: Adapter<P>): Adaptation<P> {
  const { m, height } = rounds.at(-1)!;
  const lowest = height - heightTolerance(adapter.dimension) - TAIL_DEPTH;
  const lastLow = rounds.findLastIndex((round) => round.height < lowest);
  const kept = rounds.slice(Math.max(lastLow + 1, Math.floor(rounds.length / 2)));
  const all = kept.flatMap(({ states }) => states.map(({ x }) => x));
  const draws = evenlyFrom(all, Math.min(all.length, MOST_DRAWS));
  const features = draws.map(adapter.features);
  const sizes = features[0].map((_, i) => ess([features.map((values) => values[i])]));
  const moving = sizes.filter(Number.isFinite);
  const noise = kept.filter((round) => round.m === m).flatMap((round) => round.noise);
  const isTooNoisy = varianceWith(overlapOf(noise)) > HOPELESS_VARIANCE;
  const isCovered = moving.length > 0 && Math.min(...moving) >= adapter.neededEss && !isTooNoisy;
  const iterations = sum(rounds.map((round) => round.iterations));
  return { rounds, kept, draws, iterations, ess: sizes, isCovered, m, noise, isTooNoisy };
}

/** The iterations to come, at the rate at which the ESS has grown so far. */
function iterationsLeft<P>({ iterations, ess }: Adaptation<P>, adapter: Adapter<P>): number {
  const least = Math.max(1, Math.min(...ess.filter(Number.isFinite)));
  const atThisRate = iterations * (adapter.neededEss / least - 1);
  const usual = adapter.usualLength - iterations;
  // The first rounds mix far more slowly than the rest.
  return Math.max(usual, iterations / 4, Math.min(iterations, atThisRate));
}

export async function adapt<P>(
  target: Target<P>,
  adapter: Adapter<P>,
  start: Start<P>,
): Promise<Adaptation<P>> {
  const { session } = target;
  const mostIterations = Math.min(MOST_ITERATIONS, PERSISTENCE * adapter.usualLength);
  const rounds: Round<P>[] = [];
  let from = start;
  let hopelessRounds = 0;
  session.expect(adapter.usualLength);
  while (true) {
    const length = Math.round((60 + 40 * adapter.dimension) * GROWTH ** rounds.length);
    const round = await runRound(target, adapter, from, length);
    rounds.push(round);
    const sofar = summaryOf(rounds, adapter);
    if (sofar.isTooNoisy && round.m === LARGEST_M) hopelessRounds++;
    const wantsMore = adapter.revise(sofar);
    const givesUp = hopelessRounds === 3 || sofar.iterations >= mostIterations;
    if (!wantsMore || givesUp || session.mustStop()) return sofar;
    session.expect(iterationsLeft(sofar, adapter));
    const m = moderateM(round.m, varianceWith(overlapOf(sofar.noise)));
    from = { point: round.states.at(-1)!.x, m };
  }
}
