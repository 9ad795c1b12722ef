// Learning a proposal for the part of the posterior that a chain can reach from one point.
import { Matrix } from "ml-matrix";
import type { State } from "../mcmc/kernel.ts";
import { usualScale } from "../mcmc/proposals.ts";
import { logMeanExp, mean, sum } from "../numeric/arrays.ts";
import { sampleMoments } from "../numeric/dense.ts";
import { adapt, type Adaptation, type Adapter, type Move } from "./adapt.ts";
import { CloserFit } from "./closer_fit.ts";
import { Ellipse } from "./ellipse.ts";
import { defensiveMixture, NO_MIXTURE, refitMixture } from "./fit_mixture.ts";
import { overlapOf } from "./noise.ts";
import type { Space } from "./parameters.ts";
import { bestShare, type TriedStep } from "./share.ts";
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
const ENOUGH_STEPS = 2500;

/** An ESS at which errors in the covariance cost the walk little. */
function neededEss(dimension: number): number {
  return Math.min(70 + 10 * dimension, 150 + 2 * dimension);
}

/** The iterations that a normal posterior takes for that. */
export function usualLength(dimension: number): number {
  return neededEss(dimension) * 10 * (dimension + 1);
}

/** The fit improves from round to round, so the latest are the best guide to the next. */
function latestSteps(trials: readonly Trial[]): TriedStep[] {
  const tried = [];
  for (const trial of trials.slice(Math.floor(trials.length / 3)).toReversed()) {
    if (tried.length < ENOUGH_STEPS) tried.push(...trial.triedSteps());
  }
  return tried;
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
  #closerFit = new CloserFit();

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
    const components = defensiveMixture(this.#mixture, whole);

    const tried = latestSteps(kept);
    const acceptance = mean(tried.map(({ chance }) => chance)) || 0;
    const share = bestShare(tried);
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
    const fit = { acceptance, gain: this.#mixture.gain, shortening: this.#shortening };
    return !sofar.isCovered || this.#closerFit.isNeeded(sofar, fit);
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
