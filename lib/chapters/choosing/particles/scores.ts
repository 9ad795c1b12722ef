// The stored scores of the advice on a number of particles.
// @ts-types="@types/d3-array"
import { groups, min } from "d3-array";
import { join } from "node:path";
import { readWith } from "../../../store/read.ts";
import { dataFolder } from "../../../store/stored.ts";
import {
  type Cell,
  type Colour,
  type Figure,
  figure,
  layer,
  level,
  type Plot,
  table,
  type Text,
  text,
  type View,
} from "../../../view/figure.ts";
import { formatPercent } from "../../../view/format.ts";
import { fold, note } from "../../../view/groups.ts";
import type { Origin } from "../../common/predicted.ts";
import { inWords } from "../../common/wording.ts";
import { AIMS } from "../audit.ts";
import { byProblem, readScores, worst } from "../scores.ts";
import type { ParticleScore } from "./audit.ts";

type Scores = readonly ParticleScore[];
type Choice = "advised" | "variance_rule";

export function storedParticleScores(): ParticleScore[] {
  return readScores("particles.csv");
}

function quiet(scores: Scores): Scores {
  return scores.filter(({ remake }) => !remake);
}

function noisy(scores: Scores): Scores {
  return scores.filter(({ remake }) => remake);
}

function choicePlot(scores: Scores, title: string, choice: Choice, colour: Colour): Plot {
  const models = byProblem(quiet(scores)).map((own) => {
    const worstPilots = groups(own, ({ ratio }) => ratio).map(([ratio, pilots]) => ({
      x: 1 + ratio,
      y: min(pilots, (score) => score[choice])!,
    }));
    const style = { opacity: 0.6, unlisted: true, dashed: own[0].held_out === 1 };
    return layer("line", own[0].problem, colour, worstPilots, style);
  });
  return {
    title,
    x: { label: "1 + c₀/c₁, in multiples of the best m at c₀ = 0", log: true },
    y: { label: "Share of the true best", include: [0.5, 1] },
    layers: [{ ...level("the aim", AIMS.advised), unlisted: true }, ...models],
  };
}

export function particleScoresFigure(scores: Scores): Figure {
  return figure({
    name: "particle-choices",
    caption:
      "Two ways to choose a number of particles. Each line is one model's worst share, over the pilots that were quiet enough to need no remaking. Solid lines are scored against real chains, and dashed ones against the solve with the exact law.",
    alt:
      "The advice stays above 90% of the best for all models but one. The variance-1 rule falls to about two thirds when the start-up is dear.",
    wide: true,
    height: 280,
    plots: [
      choicePlot(scores, "The advice", "advised", "green"),
      choicePlot(scores, "The variance-1 rule", "variance_rule", "red"),
    ],
  });
}

function bothWorst(scores: Scores): string {
  const advised = worst(scores, "advised");
  const rule = worst(scores, "variance_rule");
  return `${advised} of the best, and the variance-1 rule ${rule}`;
}

function missesIn(scores: Scores): string {
  const aim = formatPercent(AIMS.advised);
  const missed = scores.filter(({ advised }) => advised < AIMS.advised);
  if (missed.length === 0) return `It meets our aim of ${aim} in all ${scores.length} cases.`;
  const names = inWords(byProblem(missed).map(([{ problem }]) => `“${problem}”`));
  return `It misses our aim of ${aim} in ${missed.length} of the ${scores.length} cases, from ${names}.`;
}

export function particleScoresText(scores: Scores): Text {
  const sound = quiet(scores);
  const shaping = bothWorst(sound.filter(({ held_out }) => !held_out));
  const heldOut = bothWorst(sound.filter(({ held_out }) => held_out));
  const misses = missesIn(sound);
  const warned = bothWorst(noisy(scores));
  return text(
    `On the real models, which shaped the method, the advice reaches at least ${shaping}. On those that were held out it reaches at least ${heldOut}. ${misses}`,
    `From a noisier pilot it warns, and names a size for the next. Until then it reaches at least ${warned}.`,
  );
}

function modelRow(own: Scores): Record<string, Cell> {
  const sound = quiet(own);
  const misses = sound.some(({ advised }) => advised < AIMS.advised);
  const { problem, held_out } = own[0];
  return {
    Model: held_out ? `${problem} *` : problem,
    Advice: { text: worst(sound, "advised"), tone: misses ? "bad" : undefined },
    "Range's ends": worst(sound, "range_end"),
    "Variance 1": worst(sound, "variance_rule"),
    "Advice, noisy pilots": worst(noisy(own), "advised"),
    "Variance 1, noisy pilots": worst(noisy(own), "variance_rule"),
  };
}

/** The scores of each model, and their origin, folded away. */
export function particleScoresDetails(scores: Scores): View[] {
  const origin: Origin = readWith(join(dataFolder("advice"), "particles.json"), JSON.parse);
  const caption =
    "The worst share of the best, over the pilots and costs. A star marks a model that was held out.";
  return [
    fold("Model by model", table(caption, byProblem(scores).map(modelRow))),
    note(
      "How these scores were made",
      `\`${origin.command}\`, with seed 1, took ${origin.seconds} s on ${origin.hardware} (${origin.software}). Each model has pilots at five sizes, of 100 estimates at each of 20 points.`,
      "The real models are a filter for a Poisson autoregression (discoveries), one for a Ricker map, and a logistic model with an intercept for each of 50 children (bacteria). Their pilots and chains were made by other code, and are stored in `data/advice/particle-models.json`. Their truth is a smooth curve through those chains' τ, good to about 10% near the best m, so a share is good to a few points.",
      "The others are products of independent averages whose law is known at every m. Their truth is the solve with 6 shells, so they test the reading of the pilot, and not the solve.",
    ),
  ];
}
