// The stored scores of the advice on a number of particles.
import { join } from "node:path";
import { readWith } from "../../../store/read.ts";
import { dataFolder } from "../../../store/stored.ts";
import { type Cell, table, type Text, text, type View } from "../../../view/figure.ts";
import { formatNumber, formatPercent } from "../../../view/format.ts";
import { note } from "../../../view/groups.ts";
import type { Origin } from "../../common/predicted.ts";
import { inWords } from "../../common/wording.ts";
import { AIMS } from "../audit.ts";
import { byProblem, readScores, worst } from "../scores.ts";

/** One pilot at one ratio of costs. Each flag is 0 or 1. */
export interface ParticleScore {
  problem: string;
  /** The truth comes from real chains, and not from our own prediction. */
  real: number;
  held_out: number;
  seed: number;
  /** The pilot's sizes. The second is 0 if there was only one. */
  particles: number;
  second: number;
  /** The advice asked for the pilot to be made again with more particles. */
  remake: number;
  /** c₀/c₁, in multiples of the best m without a start-up. */
  ratio: number;
  warned: number;
  advised_m: number;
  /** Efficiencies relative to the true best: of the advised m, and of the worse end of its range. */
  advised: number;
  range_end: number;
  /** 0 if the rule is never met. */
  variance_rule: number;
}

type Scores = readonly ParticleScore[];

export function storedParticleScores(): ParticleScore[] {
  return readScores("particles.csv");
}

/** The cases with one size, or with two, whose pilots did not have to be made again. */
function withSizes(scores: Scores, count: 1 | 2): Scores {
  return scores.filter(({ second, remake }) => !remake && (second > 0) === (count === 2));
}

function missesIn(scores: Scores): string {
  const aim = formatPercent(AIMS.advised);
  const missed = scores.filter(({ advised }) => advised < AIMS.advised);
  if (missed.length === 0) return `It meets our aim of ${aim} in all ${scores.length} cases.`;
  const names = inWords(byProblem(missed).map(([{ problem }]) => `“${problem}”`));
  const warned = missed.filter((score) => score.warned).length;
  const cases = formatNumber(scores.length);
  return `It misses our aim of ${aim} in ${missed.length} of all ${cases} cases (with ${names}), ` +
    `and gave a warning in ${warned} of them.`;
}

export function particleScoresText(scores: Scores): Text {
  const [one, two] = [withSizes(scores, 1), withSizes(scores, 2)];
  const real = worst(two.filter((score) => score.real), "advised");
  const heldOut = worst(two.filter((score) => score.held_out), "advised");
  const misses = missesIn(two);
  const alone = worst(one, "advised");
  const rule = worst(one, "variance_rule");
  const ruleIfFree = worst(one.filter((score) => score.real && score.ratio === 0), "variance_rule");
  return text(
    "The pilot should be made at two sizes, that is, with two numbers of particles. On models for " +
      `which we ran long chains, the advice then reaches at least ${real} of the best efficiency. ` +
      `Those models helped us to design the method. On the models that were held out it reaches at ` +
      `least ${heldOut}, judged by our own prediction from the exact distribution of the noise. ${misses}`,
    "With a pilot at only one size, the advice must assume that the variance of log W falls as 1/m. " +
      `On models built to break that assumption, it reaches as little as ${alone} of the best. The ` +
      `variance-1 rule reaches as little as ${rule}. On the real models with no start-up cost, ` +
      `which is the setting that it was made for, it reaches at least ${ruleIfFree}.`,
  );
}

function modelRow(own: Scores): Record<string, Cell> {
  function advised(count: 1 | 2): Cell {
    const cases = withSizes(own, count);
    const misses = cases.some((score) => score.advised < AIMS.advised);
    return { text: worst(cases, "advised"), tone: misses ? "bad" : undefined };
  }
  const { problem, real, held_out } = own[0];
  return {
    Model: held_out ? `${problem} *` : problem,
    "Scored against": real ? "real chains" : "our prediction",
    "Advice, one size": advised(1),
    "Advice, two sizes": advised(2),
    "Variance-1 rule": worst(withSizes(own, 1), "variance_rule"),
  };
}

/** The scores of each model, and how they were made. */
export function particleScoresDetails(scores: Scores): View[] {
  const origin: Origin & { seeds: number[] } = readWith(
    join(dataFolder("advice"), "particles.json"),
    JSON.parse,
  );
  const caption =
    "The worst relative efficiency, over pilots and costs. A pilot is left out if the advice called it too noisy. A star marks a model that was held out while the method was made. A score in red misses our aim.";
  return [
    table(caption, byProblem(scores).map(modelRow)),
    note(
      "How these scores were made",
      `\`${origin.command}\` took ${origin.seconds} s on ${origin.hardware} (${origin.software}). A pilot has 100 estimates at each of 20 points, at each size. Each of five sizes is scored alone, and with every size that is at least three times as large. The start-up cost runs from nothing to 100 times that of the best m.`,
      "The real models are filters for a Poisson autoregression (discoveries), a Ricker map and the level of the Nile, and a logistic model with an intercept for each of 50 children (bacteria). Each has one pilot at each size. Its true autocorrelation time is a smooth curve through those of long chains, good to about 10% near the best m, so a relative efficiency is good to a few points.",
      `The others are products of independent averages whose distribution is known at every m, with ${origin.seeds.length} pilots at each size. We score them by our own prediction, so they test only how well a pilot reveals the noise.`,
    ),
  ];
}
