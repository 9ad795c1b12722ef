// Learning a proposal for the part of the posterior that a chain can reach from one point.
import { Matrix } from "ml-matrix";
import { ess } from "../diagnostics/ess.ts";
import type { State } from "../mcmc/kernel.ts";
import { usualScale } from "../mcmc/proposals.ts";
import { logMeanExp, maximum, mean, sum, variance } from "../numeric/arrays.ts";
import { sampleMoments } from "../numeric/dense.ts";
import { adapt, type Adaptation, type Adapter, type Move } from "./adapt.ts";
import { Ellipse } from "./ellipse.ts";
import { defended, NO_MIXTURE, refitMixture } from "./fit_mixture.ts";
import { overlapOf } from "./noise.ts";
import type { Space } from "./parameters.ts";
import { bestShare, type Escape } from "./share.ts";
import type { Start } from "./start.ts";
import { type Component, studentMixture } from "./student_mixture.ts";
import { checkConfined } from "./tails.ts";
import { Trial } from "./trial.ts";

/** A mode or the whole posterior, and the proposal that suits it. */
export interface Region {
  centre: number[];
  covariance: number[][];
  /** Of the walk. */
  scale: number;
  /** Of independence moves: their distribution, their best share, and how often they are accepted. */
  components: Component[];
  share: number;
  acceptance: number;
  /** The log of the posterior's unnormalised mass, by importance sampling. */
  logMass: number;
  /** The mean log target. */
  height: number;
  adaptation: Adaptation<number[]>;
}

/** Shares of independence moves while learning. Some are needed as evidence, and the walk explores. */
const LEARNING_SHARE = { least: 0.25, most: 0.7 };
/**
 * On a normal posterior the walk accepts 0.25 to 0.45 times as often as a perfect proposal would with
 * the same noise. Under this ratio the posterior is curved or skewed, and the steps are shortened.
 */
const LEAST_ACCEPTANCE_RATIO = 0.2;
const SHORTEST = 1 / 32;
/** A walk that accepts less than this has steps that are too long in some direction. */
const HARDLY_MOVING = 0.04;
/** Independence moves that are accepted less often than this are not fitted more closely. */
const WORTH_FITTING = 0.01;
/** A closer fit may take so many iterations in all, or this multiple of those that covered the posterior. */
const FOR_FIT = { iterations: 8000, factor: 1.5 };
/**
 * The least length, for a posterior that is far from normal: this multiple of what covered it or, if
 * the walk's steps had to be shortened this much, so many iterations. One nearer normal takes a part.
 */
const RIDGE = { factor: 3, shortening: 0.9, iterations: 35_000 };
const ENOUGH_ESCAPES = 2500;

/** An ESS at which errors in the covariance cost the walk little. */
function neededEss(dimension: number): number {
  return Math.min(70 + 10 * dimension, 150 + 2 * dimension);
}

/** The iterations that a normal posterior takes for that. */
export function usualLength(dimension: number): number {
  return neededEss(dimension) * 10 * (dimension + 1);
}

/**
 * Independence moves need a closer fit than the walk. Each variance must be known as well as a normal
 * one is at an ESS of 200 + 2d², which takes far longer if the chain has only begun to reach the tails.
 */
function isCloselyKnown(draws: readonly number[][]): boolean {
  const errors = draws[0].map((_, i) => {
    const values = draws.map((x) => x[i]);
    const centre = mean(values);
    const squares = values.map((value) => (value - centre) ** 2);
    return Math.sqrt(variance(squares) / ess([squares])) / mean(squares);
  });
  return maximum(errors) < Math.sqrt(2 / (200 + 2 * errors.length ** 2));
}

/** The fit improves from round to round, so the latest are the best guide to the next. */
function latestEscapes(trials: readonly Trial[]): Escape[] {
  const escapes = [];
  for (const trial of trials.slice(Math.floor(trials.length / 3)).toReversed()) {
    if (escapes.length < ENOUGH_ESCAPES) escapes.push(...trial.escapes());
  }
  return escapes;
}

class ProposalLearner implements Adapter<number[]> {
  readonly dimension: number;
  readonly neededEss: number;
  readonly usualLength: number;
  region!: Region;
  #trials: Trial[] = [];
  #ellipse: Ellipse;
  #mixture = NO_MIXTURE;
  #shortening = 1;
  #isCurved = false;
  #coveredAt: number | undefined;

  constructor(
    private space: Space,
    private start: number[],
    private covariance: number[][],
    private isKnown: (centre: number[]) => boolean,
  ) {
    this.dimension = start.length;
    this.neededEss = neededEss(start.length);
    this.usualLength = usualLength(start.length);
    this.#ellipse = new Ellipse(covariance);
    const proposal = { ellipse: this.#ellipse, scale: usualScale(start.length), share: 0 };
    this.#trials.push(new Trial(proposal, space.target.session.rng));
  }

  features(point: number[]): number[] {
    return point;
  }

  move(from: State<number[]>): Move<number[]> {
    return this.#trials.at(-1)!.move(from);
  }

  revise(sofar: Adaptation<number[]>): boolean {
    const { rng } = this.space.target.session;
    const kept = this.#trials.slice(-sofar.kept.length);
    const centre = this.#refit(sofar.draws, kept);
    const scale = this.#rescale(overlapOf(sofar.noise));
    const whole = { weight: 1, centre, covariance: this.covariance };
    this.#mixture = refitMixture(this.#mixture, whole, sofar.draws, mean(sofar.ess), rng);
    const components = defended(this.#mixture, whole);

    const escapes = latestEscapes(kept);
    const acceptance = mean(escapes.map(({ chance }) => chance)) || 0;
    const share = bestShare(escapes);
    this.region = {
      centre,
      covariance: this.covariance,
      scale,
      components,
      share,
      acceptance,
      logMass: logMeanExp(kept.flatMap(({ logWeights }) => logWeights)),
      height: mean(sofar.kept.map(({ height }) => height)),
      adaptation: sofar,
    };
    const next = {
      ellipse: this.#ellipse,
      scale,
      independent: studentMixture(components),
      share: Math.min(LEARNING_SHARE.most, Math.max(LEARNING_SHARE.least, share)),
    };
    this.#trials.push(new Trial(next, rng));

    if (this.isKnown(centre)) return false;
    return !sofar.isCovered || (acceptance > WORTH_FITTING && this.#needsCloserFit(sofar));
  }

  #needsCloserFit({ iterations, draws }: Adaptation<number[]>): boolean {
    this.#coveredAt ??= iterations;
    // A chain that keeps to the middle of a curved ridge looks as if it had covered all of it.
    this.#isCurved ||= this.#shortening < RIDGE.shortening;
    const length = this.#isCurved ? RIDGE.iterations : RIDGE.factor * this.#coveredAt;
    const least = length * Math.min(1, this.#mixture.gain);
    const most = Math.max(FOR_FIT.iterations, FOR_FIT.factor * this.#coveredAt);
    return iterations < least || (iterations < most && !isCloselyKnown(draws));
  }

  /** Blends the draws' covariance with the last, which keeps it positive definite. Gives their mean. */
  #refit(draws: number[][], kept: readonly Trial[]): number[] {
    if (draws.length < 2) return draws[0];
    const moments = sampleMoments(draws);
    const steps = sum(kept.map((trial) => trial.steps));
    const stepsAccepted = sum(kept.map((trial) => trial.stepsAccepted));
    const drawsAccepted = sum(kept.map((trial) => trial.drawsAccepted));
    const roughEss = stepsAccepted / this.dimension + drawsAccepted / 2;
    const weight = roughEss / (roughEss + 2 + this.dimension);
    const shrinkage = stepsAccepted < HARDLY_MOVING * steps ? 0.5 : 1;
    const remembered = Matrix.mul(this.covariance, (1 - weight) * shrinkage);
    const next = Matrix.mul(moments.covariance, weight).add(remembered).to2DArray();
    checkConfined(this.space.names, next.map((row, i) => Math.sqrt(row[i])), this.start);
    try {
      this.#ellipse = new Ellipse(next);
      this.covariance = next;
    } catch {
      // Collinear parameters can leave it singular, to rounding. The last one then stays.
    }
    return moments.mean;
  }

  /** The walk's scale for the next round. `overlap` is what a perfect proposal would accept. */
  #rescale(overlap: number): number {
    const { steps, stepsAccepted } = this.#trials.at(-1)!;
    const wanted = LEAST_ACCEPTANCE_RATIO * overlap * steps;
    const factor = Math.min(2, Math.sqrt((stepsAccepted + 2) / (wanted + 2)));
    this.#shortening = Math.min(1, Math.max(SHORTEST, this.#shortening * factor));
    return this.#shortening * usualScale(this.dimension);
  }
}

/** `covariance` is a first guess. The rounds end early if the chain's mean becomes one that `isKnown`. */
export async function learnProposal(
  space: Space,
  start: Start<number[]>,
  covariance: number[][],
  isKnown: (centre: number[]) => boolean = () => false,
): Promise<Region> {
  const learner = new ProposalLearner(space, start.point, covariance, isKnown);
  await adapt(space.target, learner, start);
  return learner.region;
}
