// @ts-types="@types/d3-random"
import { randomBinomial, randomGamma, randomPoisson } from "d3-random";
import { checkNonNegative, InputError, shown } from "../check.ts";
import { checkStream } from "./arguments.ts";
import { type Rng, streamWatch } from "./rng.ts";

/** An index drawn with the given probabilities. */
export function categorical(probabilities: readonly number[], rng: Rng): number {
  let left = rng.uniform();
  for (let i = 0; i < probabilities.length; i++) {
    left -= probabilities[i];
    if (left < 0) return i;
  }
  return probabilities.findLastIndex((p) => p > 0);
}

// d3's samplers hold a spare normal, so each draw takes a new one: a checkpoint could not save it.
// They also give a plausible number for NaN or a negative rate, so the checks here come first.

/** A gamma draw with scale 1, and so with mean `shape`. Multiply it for another scale. */
export function gamma(shape: number, rng: Rng): number;
export function gamma(shape: number, rng: Rng, ...ignored: unknown[]): number {
  streamWatch.onCall?.("gamma", ignored);
  checkNonNegative("gamma's shape", shape);
  checkStream(rng, "gamma(shape, rng), or draw.gamma(shape, rate, rng)");
  return randomGamma.source(() => rng.uniform())(shape)();
}

/** d3's sampler at any count. Simulated surveys and stored studies owe their numbers to it. */
export function d3Binomial(trials: number, probability: number, rng: Rng): number {
  return randomBinomial.source(() => rng.uniform())(trials, probability)();
}

/** Up to this mean, adding chances is quicker than d3's samplers: ten times so for small means. */
const MOST_INVERTED = 200;

/** A count by inversion, where P(k + 1) / P(k) = (ratio − decline × k) / (k + 1). */
function inverted(chanceOfNone: number, ratio: number, decline: number, rng: Rng): number {
  for (;;) {
    let left = rng.uniform();
    // Rounding can leave the chances' sum just short of the uniform. Then it is drawn again.
    for (let k = 0, chance = chanceOfNone; chance > 0; k++) {
      left -= chance;
      if (left < 0) return k;
      chance *= (ratio - decline * k) / (k + 1);
    }
  }
}

export function binomial(trials: number, probability: number, rng: Rng): number {
  if (!(Number.isInteger(trials) && trials >= 0)) {
    const given = shown(trials);
    throw new InputError(`binomial's number of trials is ${given}; use a whole number, 0 or more.`);
  }
  if (!(typeof probability === "number" && probability >= 0 && probability <= 1)) {
    const given = shown(probability);
    throw new InputError(
      `binomial's probability is ${given}; use a number from 0 to 1, such as 1 - Math.exp(-rate).`,
    );
  }
  checkStream(rng, "binomial(trials, probability, rng)");
  if (probability > 0.5) return trials - binomial(trials, 1 - probability, rng);
  if (trials * probability > MOST_INVERTED) return d3Binomial(trials, probability, rng);
  const failure = 1 - probability;
  // As accurate as log1p, which is slower: the second term undoes the rounding of `failure`.
  const logFailure = Math.log(failure) + (1 - failure - probability) / failure;
  const odds = probability / failure;
  return inverted(Math.exp(trials * logFailure), trials * odds, odds, rng);
}

export function poisson(mean: number, rng: Rng): number {
  checkNonNegative("poisson's mean", mean);
  checkStream(rng, "poisson(mean, rng)");
  if (mean > MOST_INVERTED) return randomPoisson.source(() => rng.uniform())(mean)();
  return inverted(Math.exp(-mean), mean, 0, rng);
}
