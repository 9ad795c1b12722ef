// @ts-types="@types/d3-random"
import { randomBinomial, randomGamma } from "d3-random";
import type { Rng } from "./rng.ts";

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
export function gamma(shape: number, rng: Rng): number {
  return randomGamma.source(rng.uniform)(shape)();
}

export function binomial(trials: number, probability: number, rng: Rng): number {
  return randomBinomial.source(rng.uniform)(trials, probability)();
}
