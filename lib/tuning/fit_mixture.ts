// Fitting normal components to a curved or skewed posterior by EM, with at most one more in each
// round of tuning. An elliptical posterior keeps one.
// @ts-types="@types/d3-array"
import { bisectLeft, cumsum } from "d3-array";
import { logMeanExp, mean, sum, times } from "../numeric/arrays.ts";
import { categorical } from "../random/distributions.ts";
import type { Rng } from "../random/rng.ts";
import { Ellipse } from "./ellipse.ts";
import type { Component } from "./student_mixture.ts";

export interface Mixture {
  components: Component[];
  /** In the draws' mean log density, over one normal distribution. */
  gain: number;
}

/** While one component serves. */
export const NO_MIXTURE: Mixture = { components: [], gain: 0 };

interface Fit {
  components: Component[];
  /** The draws' mean log density, up to a constant, before the last step. */
  score: number;
}

const MOST_COMPONENTS = 8;
const DRAWS = 1000;
const STEPS = { refit: 3, afterSplit: 10 };
/** A new component must raise the mean log density by this much, and by twice what chance would. */
const LEAST_GAIN = 0.03;
/** The effective draws needed for each number that is fitted. */
const DRAWS_FOR_A_NUMBER = 2;
const LEAST_WEIGHT = 0.01;
/** One t over the whole posterior keeps this weight, to guard the tails. */
const WEIGHT_OF_WHOLE = 0.25;

/** Its covariance is blended with the last, which counts for a few draws, so that it cannot collapse. */
function refitted(
  last: Component,
  draws: readonly number[][],
  memberships: readonly number[],
  ess: number,
): Component {
  const dimension = last.centre.length;
  const total = sum(memberships);
  const centre = times(dimension, (i) => sum(draws.map((x, n) => memberships[n] * x[i])) / total);
  const squares = times(dimension, () => new Float64Array(dimension));
  draws.forEach((x, n) => {
    for (let i = 0; i < dimension; i++) {
      const weighted = memberships[n] * (x[i] - centre[i]);
      for (let j = 0; j <= i; j++) squares[i][j] += weighted * (x[j] - centre[j]);
    }
  });
  const weight = mean(memberships);
  const trust = weight * ess / (weight * ess + dimension);
  const covariance = last.covariance.map((row, i) =>
    row.map((old, j) => {
      const fresh = squares[Math.max(i, j)][Math.min(i, j)] / total;
      return trust * fresh + (1 - trust) * old;
    })
  );
  return { weight, centre, covariance };
}

function emStep(components: readonly Component[], draws: readonly number[][], ess: number): Fit {
  const logDensities = components.map(({ weight, centre, covariance }) => {
    const ellipse = new Ellipse(covariance);
    const logPeak = Math.log(weight) - ellipse.logVolume;
    return draws.map((x) => logPeak - ellipse.squaredDistance(x, centre) / 2);
  });
  const logCount = Math.log(components.length);
  const totals = draws.map((_, n) => logMeanExp(logDensities.map((logs) => logs[n])) + logCount);
  const next = logDensities.map((logs, k) => {
    const memberships = logs.map((log, n) => Math.exp(log - totals[n]));
    return refitted(components[k], draws, memberships, ess);
  });
  const kept = next.filter(({ weight }) => weight >= LEAST_WEIGHT);
  const keptWeight = sum(kept.map(({ weight }) => weight));
  const scaled = kept.map((one) => ({ ...one, weight: one.weight / keptWeight }));
  return { components: scaled, score: mean(totals) };
}

function em(from: Component[], draws: readonly number[][], ess: number, steps: number): Fit {
  // With one parameter a step costs little, and many are needed to close in on a narrow peak.
  const count = draws[0].length === 1 ? 4 * steps : steps;
  let fit = { components: from, score: -Infinity };
  for (let step = 0; step < count; step++) fit = emStep(fit.components, draws, ess);
  return fit;
}

/** One component becomes two smaller ones, on either side of its centre. */
function split(components: readonly Component[], rng: Rng): Component[] {
  const k = categorical(components.map(({ weight }) => weight), rng);
  const { weight, centre, covariance } = components[k];
  const one = new Ellipse(covariance).step(centre, 1 / Math.sqrt(centre.length), rng);
  const other = centre.map((value, i) => 2 * value - one[i]);
  const halves = [one, other].map((centre) => ({ weight: weight / 2, centre, covariance }));
  return components.toSpliced(k, 1, ...halves);
}

/**
 * The draws, resampled in proportion to 1 + their squared distance from the centre in sds. The far ones
 * decide most of a mean's error, and a fit that favours them reaches further in each round.
 */
function favouringTails(draws: readonly number[][], { centre, covariance }: Component): number[][] {
  const ellipse = new Ellipse(covariance);
  const sums = cumsum(draws, (x) => 1 + ellipse.squaredDistance(x, centre) / centre.length);
  const spacing = sums[sums.length - 1] / DRAWS;
  return times(DRAWS, (k) => draws[bisectLeft(sums, (k + 0.5) * spacing)]);
}

/** `last` is what this gave after the round before. */
export function refitMixture(
  last: Mixture,
  whole: Component,
  allDraws: readonly number[][],
  ess: number,
  rng: Rng,
): Mixture {
  const dimension = whole.centre.length;
  const numbersEach = (dimension + 1) * (dimension + 2) / 2;
  const affordable = Math.min(MOST_COMPONENTS, ess / (DRAWS_FOR_A_NUMBER * numbersEach));
  if (!(affordable >= 2)) return NO_MIXTURE;
  const draws = favouringTails(allDraws, whole);
  try {
    const single = em([whole], draws, ess, STEPS.refit);
    let fit = last === NO_MIXTURE ? single : em(last.components, draws, ess, STEPS.refit);
    if (fit.components.length + 1 <= affordable) {
      const larger = em(split(fit.components, rng), draws, ess, STEPS.afterSplit);
      if (larger.score - fit.score > LEAST_GAIN + numbersEach / ess) fit = larger;
    }
    // This throws if the last step has left a covariance singular.
    for (const { covariance } of fit.components) new Ellipse(covariance);
    if (fit.components.length === 1) return NO_MIXTURE;
    return { components: fit.components, gain: fit.score - single.score };
  } catch {
    return NO_MIXTURE;
  }
}

/**
 * The distribution of the independence moves. Each fitted normal becomes a wider t, since a ridge goes
 * on beyond the draws. In many dimensions it can be widened less, as its volume grows so fast.
 */
export function defensiveMixture(mixture: Mixture, whole: Component): Component[] {
  if (mixture === NO_MIXTURE) return [whole];
  const widening = 1 + 2 / whole.centre.length;
  const widened = mixture.components.map(({ weight, centre, covariance }) => ({
    weight: (1 - WEIGHT_OF_WHOLE) * weight,
    centre,
    covariance: covariance.map((row) => row.map((value) => widening * value)),
  }));
  return [{ ...whole, weight: WEIGHT_OF_WHOLE }, ...widened];
}
