// The finite models of the first three notebooks.
import { checkPositive, InputError } from "../check.ts";
import { type FiniteModel, type JointLaw, type Law, NO_NOISE, type Noise } from "../exact/model.ts";
import { dot, range, sum, times } from "../numeric/arrays.ts";
import type { Rng } from "../random/rng.ts";

export interface Example {
  model: FiniteModel;
  phi: number[];
}

const SWAP = [[0, 1], [1, 0]];
/** Of two estimates, exactly one is 2 and the other 0. */
const ANTITHETIC: JointLaw = { vectors: [[2, 0], [0, 2]], probs: [0.5, 0.5] };

function normalised(weights: number[]): number[] {
  return weights.map((weight) => weight / sum(weights));
}

function withMeanOne(values: number[], probs: number[]): Law {
  return { values: values.map((value) => value / dot(values, probs)), probs };
}

/** It stays put half the time, and also when it would step off either end. */
const LAZY_WALK = [
  [0.75, 0.25, 0, 0, 0],
  [0.25, 0.5, 0.25, 0, 0],
  [0, 0.25, 0.5, 0.25, 0],
  [0, 0, 0.25, 0.5, 0.25],
  [0, 0, 0, 0.25, 0.75],
];

/** A walk on five states. An estimate is a fifth of the truth, or else above the truth. */
export function noisyWalk(noiseVariance: number): Example {
  checkPositive("The noise's variance", noiseVariance);
  const low = 0.2;
  const high = 1 + noiseVariance / (1 - low);
  const chanceOfHigh = (1 - low) / (high - low);
  const noise = { values: [low, high], probs: [1 - chanceOfHigh, chanceOfHigh] };
  const target = [1, 3, 5, 3, 1];
  const model = { target, proposal: LAZY_WALK, noise: target.map(() => noise) };
  return { model, phi: range(1, 5) };
}

/** The same example with the noise of Proposition 1, part 1, which suits any π and Q. */
export function withAntitheticNoise({ model, phi }: Example): Example {
  return { model: { ...model, noise: model.target.map(() => ANTITHETIC) }, phi };
}

/** P_2 alternates between its two states, so it is not positive. */
export function periodicPair(): Example {
  const model = { target: [1, 1], proposal: SWAP, noise: [ANTITHETIC, ANTITHETIC] };
  return { model, phi: [-1, 1] };
}

/**
 * π(1)/π(2) = odds, and state 2's estimate is `spike` with probability 1/spike and otherwise 0.
 * The defaults are Proposition 1, part 2.
 */
export function spikedPair(odds: number = 2, spike: number = 4): Example {
  checkPositive("odds", odds);
  if (!(spike >= 1 && spike < Infinity)) {
    throw new InputError(`spike is ${spike}; use a finite number, 1 or more.`);
  }
  const noise = [NO_NOISE, { values: [0, spike], probs: [1 - 1 / spike, 1 / spike] }];
  return { model: { target: [odds, 1], proposal: SWAP, noise }, phi: [-0.5, 1] };
}

/**
 * Corollary 2 is nearly an equality here at s = 1 and this m, with independent estimates. State 2 is
 * rare and its estimates seldom hit, so P_m makes nearly independent draws and P_1 does not.
 */
export function sharpPair(m: number): Example {
  const { model, phi } = spikedPair(1000, 1000 * m);
  // Staying put once in a hundred proposals is enough to make both kernels positive.
  return { model: { ...model, proposal: [[0.01, 0.99], [1, 0]] }, phi };
}

/**
 * pr(W > w) falls as w^(−index) until it is cut off after `doublings`. As the cut recedes, E[W²]
 * stays bounded only if index > 2.
 */
export function truncatedTail(index: number, doublings: number): Law {
  const levels = range(0, doublings);
  const values = levels.map((j) => 2 ** j);
  const weights = levels.map((j) => 2 ** (-index * j));
  return withMeanOne(values, normalised(weights));
}

/** The most estimates that a random example's noise can supply. */
export const RANDOM_MAX_M = 6;

function randomNoise(rng: Rng, negativelyCorrelated: boolean): Noise {
  const low = rng.uniform() < 0.3 ? 0 : rng.uniform() ** 2;
  if (!negativelyCorrelated) {
    const p = 0.02 + 0.9 * rng.uniform() ** 2;
    return withMeanOne([low, 1 + 9 * rng.uniform()], [1 - p, p]);
  }
  // One of the estimates, chosen at random, takes most of the weight.
  const high = RANDOM_MAX_M - (RANDOM_MAX_M - 1) * low;
  return {
    vectors: times(RANDOM_MAX_M, (i) => times(RANDOM_MAX_M, (j) => i === j ? high : low)),
    probs: Array(RANDOM_MAX_M).fill(1 / RANDOM_MAX_M),
  };
}

/** Two to four states, with a random target, proposal, function and state-dependent noise. */
export function randomExample(rng: Rng, negativelyCorrelated: boolean): Example {
  const size = 2 + Math.floor(3 * rng.uniform());
  const weights = (): number[] => times(size, () => 0.02 + rng.exponential());
  const model = {
    target: weights(),
    proposal: times(size, () => normalised(weights())),
    noise: times(size, () => randomNoise(rng, negativelyCorrelated)),
  };
  return { model, phi: times(size, rng.normal) };
}

/** The same example with proposals that ignore the current state. */
export function withIndependentProposals({ model, phi }: Example): Example {
  return { model: { ...model, proposal: model.proposal.map(() => model.proposal[0]) }, phi };
}
