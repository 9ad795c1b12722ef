// The stored scores of data/advice/, as a figure, a table and a sentence.
// @ts-types="@types/d3-array"
import { groups, median, min } from "d3-array";
import { join } from "node:path";
import { mean } from "../../numeric/arrays.ts";
import { readWith } from "../../store/read.ts";
import { dataFolder } from "../../store/stored.ts";
import {
  type Cell,
  type Colour,
  type Datum,
  type Figure,
  figure,
  type Fold,
  layer,
  level,
  type Note,
  type Plot,
  table,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import { fold, note } from "../../view/groups.ts";
import { type Origin, readRows } from "../common/predicted.ts";
import { inWords } from "../common/wording.ts";
import { advisedMeetsAim, AIMS, rangeMeetsAim, type Score } from "./audit.ts";

type Choice = "advised" | "guarantee_rule" | "variance_rule";

export function storedScores(): Score[] {
  return readScores("audit.csv");
}

/** A table of data/advice/ in which every column but `problem` holds numbers. */
export function readScores<Row>(file: string): Row[] {
  return readRows(join(dataFolder("advice"), file), "problem");
}

export function byProblem<Row extends { problem: string }>(scores: readonly Row[]): Row[][] {
  return groups(scores, (score) => score.problem).map(([, own]) => own);
}

/** At each ratio, the median over the pilots and their whole range. */
function overRatios(scores: readonly Score[], choice: Choice): Datum[] {
  return groups(scores, (score) => score.ratio).map(([ratio, own]) => {
    const shares = own.map((score) => score[choice]);
    return {
      x: ratio + 1,
      y: median(shares)!,
      low: Math.min(...shares),
      high: Math.max(...shares),
    };
  });
}

function choicePlot(scores: readonly Score[], title: string, choice: Choice, colour: Colour): Plot {
  const laws = byProblem(scores).map((own) => {
    const medians = overRatios(own, choice).map(({ x, y }) => ({ x, y }));
    return layer("line", own[0].problem, colour, medians, { opacity: 0.45, unlisted: true });
  });
  const everyPilot = overRatios(scores, choice);
  return {
    title,
    x: { label: "r + 1", log: true },
    y: { label: "Efficiency, relative to the best", include: [0, 1] },
    layers: [
      layer("band", "every pilot", colour, everyPilot, { opacity: 0.13, unlisted: true }),
      { ...level("a half", 0.5), unlisted: true },
      ...laws,
    ],
  };
}

export function scoresFigure(scores: readonly Score[]): Figure {
  const laws = byProblem(scores).length;
  const pilots = new Set(scores.map(({ seed }) => seed)).size;
  return figure({
    name: "three-choices",
    caption: `Three ways to choose m, tried on ${laws} kinds of noise and at a range of start-up ` +
      `costs. Each line is the median over ${pilots} pilots for one kind of noise, and the shading ` +
      "covers every pilot. The dashed line is at a half.",
    alt:
      "The advice stays near the best at every ratio of costs. The guarantee's m stays above a half. The variance-1 rule falls far lower when the start-up is cheap.",
    wide: true,
    height: 260,
    plots: [
      choicePlot(scores, "The advice, from a pilot", "advised", "green"),
      choicePlot(scores, "m = r + 1, with no pilot", "guarantee_rule", "gold"),
      choicePlot(scores, "The variance-1 rule", "variance_rule", "red"),
    ],
  });
}

export function worst<Column extends string>(
  scores: readonly Record<Column, number>[],
  column: Column,
): string {
  const least = min(scores, (score) => score[column]);
  return least === undefined ? "–" : formatPercent(least);
}

/** The worst cases, in a sentence for chapter 7. */
export function scoresSummary(scores: readonly Score[]): Text {
  const unwarned = worst(scores.filter((score) => !score.heavy_warning), "advised");
  const warned = worst(scores.filter((score) => score.heavy_warning), "advised");
  const safest = worst(scores, "guarantee_rule");
  const usual = worst(scores, "variance_rule");
  return text(
    `At its worst, the advice reaches ${unwarned} of the best efficiency when it gives no warning ` +
      `of heavy tails, and ${warned} when it does warn of them. The worst case is ${safest} for ` +
      `m = r + 1, and ${usual} for the variance-1 rule, which was not made for averages.`,
  );
}

function missesIn(scores: readonly Score[], meets: (score: Score) => boolean): string {
  const missed = scores.filter((score) => !meets(score));
  if (missed.length === 0) return "every case";
  const names = inWords(byProblem(missed).map(([{ problem }]) => `“${problem}”`));
  const total = formatNumber(scores.length);
  return `all but ${missed.length} of ${total} cases (the misses are with ${names})`;
}

export function scoresText(scores: readonly Score[]): Text {
  const [plain, warned, range] = [AIMS.advised, AIMS.warned, AIMS.range].map(formatPercent);
  const advised = missesIn(scores, advisedMeetsAim);
  const leastHeldOut = worst(scores.filter((score) => score.held_out), "advised");
  const ends = missesIn(scores.filter((score) => !score.any_warning), rangeMeetsAim);
  const covered = formatPercent(mean(scores.map((score) => score.covered)));
  return text(
    `We aim for the advised m to reach ${plain} of the best efficiency, or ${warned} when the ` +
      `advice warns of heavy tails. It does so in ${advised}. On the distributions that were held ` +
      `out, its worst case is ${leastHeldOut}.`,
    "The advice also gives a range of good values of m. When there is no warning, both ends of " +
      `that range reach ${range} of the best in ${ends}. Its 90% interval for τ at the advised m ` +
      `contains the true value in ${covered} of all cases.`,
  );
}

export function scoresTable(scores: readonly Score[]): Fold {
  const rows = byProblem(scores).map((own): Record<string, Cell> => {
    const unwarned = own.filter((score) => !score.any_warning);
    const tone = (meets: (score: Score) => boolean): "bad" | undefined =>
      own.every(meets) ? undefined : "bad";
    const { problem, held_out } = own[0];
    return {
      Noise: held_out ? `${problem} *` : problem,
      Advice: { text: worst(own, "advised"), tone: tone(advisedMeetsAim) },
      "Warned of heavy tails": formatPercent(mean(own.map((score) => score.heavy_warning))),
      "Ends of its range": { text: worst(unwarned, "range_end"), tone: tone(rangeMeetsAim) },
      "m = r + 1": worst(own, "guarantee_rule"),
      "Variance-1 rule": worst(own, "variance_rule"),
    };
  });
  const caption = "The lowest efficiency, relative to the best m, over all pilots and start-up " +
    "costs. The third column instead gives the percentage of pilots with that warning. " +
    "The ends of the range count only when there was no warning. A star marks a " +
    "distribution that was held out.";
  return fold("The scores for each distribution", table(caption, rows));
}

export function scoresNote(): Note {
  const path = join(dataFolder("advice"), "audit.json");
  const origin: Origin & { seeds: number[] } = readWith(path, JSON.parse);
  const seeds = origin.seeds.join(", ");
  return note(
    "How these scores were made",
    `\`${origin.command}\`, with seeds ${seeds}, took ${origin.seconds} s on ${origin.hardware} (${origin.software}). Each pilot has 20,000 estimates; where the noise varies, they are made at 20 random points. Each choice of m is scored by the prediction from the exact distribution, with 12 shells.`,
    "“Gaussian process” is the distribution of the weights for our data seed 1, which are unusually heavy. It is a hard case for the advice, and says nothing of the authors' runs.",
  );
}
