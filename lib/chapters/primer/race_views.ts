// The race as a picture: a lane for each sampler, and the scores beside them.
import {
  type Colour,
  figure,
  type Layer,
  layer,
  type Plot,
  text,
  type View,
} from "../../view/figure.ts";
import { formatNumber } from "../../view/format.ts";
import { diagram, labels, marked } from "../../view/layers.ts";
import { HEAVIEST, isAllowed } from "./model.ts";
import { lead, type Race, type Runner, RUNS } from "./race.ts";
import { positionAfter } from "./sampler.ts";

const COLOURS: Colour[] = ["blue", "red", "green", "pink", "gold", "sky"];

// Up the diagram, in the units of x: a foot for the time axis, and a heading above each lane.
const FOOT = 3.2;
const LANE = HEAVIEST + 3.6;

function colourOf(lane: number): Colour {
  return COLOURS[lane % COLOURS.length];
}

function counted(count: number, noun: string): string {
  const words = formatNumber(count) + " " + noun;
  return count === 1 ? words : words + "s";
}

function laneLayers({ m, cost, sample }: Runner, lane: number, race: Race): Layer[] {
  const floor = FOOT + (race.runners.length - 1 - lane) * LANE;
  const colour = colourOf(lane);
  const timed = sample.map((each, i) => ({ ...each, time: (i + 1) * cost }));
  const moves = timed.filter(({ accepted }) => accepted);
  const corners = [...moves, ...timed.slice(-1)].map((each) => ({
    x: each.time,
    y: floor + positionAfter(each),
  }));
  const start = timed.slice(0, 1).map(({ x }) => ({ x: 0, y: floor + x }));
  const refused = timed.filter(({ accepted, proposed }) => !accepted && isAllowed(proposed));
  const dots = refused.map(({ time, proposed }) => ({ x: time, y: floor + proposed }));
  const track = { x: 0, y: floor, x2: race.duration, y2: floor + HEAVIEST };
  const tally = counted(sample.length, "iteration") + ", " + counted(moves.length, "move");
  const heading = { x: 0, y: floor + HEAVIEST + 1.3, text: `m = ${m}: ${tally}` };
  return [
    layer("boxes", "lane", "grey", [track], { hollow: true, unlisted: true }),
    layer("cloud", `rejected at m = ${m}`, "grey", dots, { opacity: 0.25, unlisted: true }),
    layer("step", `x at m = ${m}`, colour, [...start, ...corners], { unlisted: true }),
    labels([heading], { anchor: "start", bold: true, colour }),
  ];
}

function lanesPlot(race: Race): Plot {
  const { duration, runners } = race;
  const lanes = runners.flatMap((runner, lane) => laneLayers(runner, lane, race));
  const axis = labels([{ x: duration / 2, y: 0.8, text: "Computing time →" }]);
  const size: [number, number] = [1.05 * duration, FOOT + runners.length * LANE];
  return diagram("One run of each sampler: x against time", size, [...lanes, axis]);
}

function scoresPlot({ duration, runners }: Race): Plot {
  const curves = runners.flatMap(({ m, scores }, lane) => {
    const points = scores.map(({ time, value, low, high }) => ({ x: time, y: value, low, high }));
    return [
      layer("band", `m = ${m}`, colourOf(lane), points, { unlisted: true }),
      layer("line", `m = ${m}`, colourOf(lane), points, { unlisted: true }),
    ];
  });
  const fronts = runners.flatMap(({ m, scores }) =>
    scores.slice(-1).map(({ value }) => ({ m, value }))
  );
  const now = runners[0].scores.at(-1)!.time;
  // The axis reaches where the leader is heading, so that the lines are seen to climb.
  const leading = Math.max(...fronts.map(({ value }) => value));
  const top = 1 + (leading - 1) * duration / now;
  return {
    title: "The score",
    x: { label: "Computing time, in estimates", include: [0, duration] },
    y: { label: "Effective sample size", include: [0, top] },
    layers: [...curves, { ...marked(fronts, () => now), unlisted: true }],
  };
}

function standing(first: Runner, rival: Runner): string {
  if (rival.scores.length === 0) return `m = ${rival.m} has yet to finish an iteration.`;
  const { value, low, high } = lead(first, rival);
  const [ratio, from, to] = [value, low, high].map((each) => formatNumber(each, 2));
  const comparison = `In the same time, m = ${rival.m} gives ${ratio} times the ESS ` +
    `of m = 1 (99% interval ${from} to ${to}).`;
  if (rival.m === 1) return `The two samplers are the same, so any gap is chance. ${comparison}`;
  if (high < 1) return `The single estimate is ahead. ${comparison}`;
  if (low > 1) return `Averaging is ahead. ${comparison}`;
  return `It is too close to call. ${comparison}`;
}

/** The picture of a race, and who is ahead. */
export function raceViews(race: Race): View[] {
  const [first, ...rivals] = race.runners;
  const startup = race.startup === 0
    ? "no start-up cost"
    : "a start-up cost of " + counted(race.startup, "estimate") + " in each iteration";
  const picture = figure({
    name: "race",
    caption:
      `The primer's model, with noise σ = ${race.noise} and ${startup}. The dots are rejected ` +
      "proposals. The score is the effective sample size (ESS): how many independent draws would " +
      `be as accurate. We measure it over ${RUNS} runs, and its band is a 99% interval.`,
    alt: "The paths of samplers with one estimate and with several, over the same computing " +
      "time, and their effective sample sizes as that time passes.",
    height: 60 + 115 * race.runners.length,
    plots: [lanesPlot(race), scoresPlot(race)],
  });
  return [picture, text(...rivals.map((rival) => standing(first, rival)))];
}
