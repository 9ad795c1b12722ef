// The live picture: one iteration in close-up, the traces of x and W, and the histogram.
import { maximum, times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import {
  type Datum,
  figure,
  type Layer,
  layer,
  level,
  type Plot,
  text,
  type View,
} from "../../view/figure.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import { labels } from "../../view/layers.ts";
import { histogramPlot, posteriorCurve, spreadReading } from "./histogram.ts";
import { checkNoise, HEAVIEST, isAllowed, likelihood, posterior } from "./model.ts";
import { type Iteration, positionAfter, type Sampler, startChain } from "./sampler.ts";

const RUN_LENGTH = 20_000;
/** The traces show this many iterations, up to the one in close-up. */
export const IN_VIEW = 80;
/** The close-up moves on as far as this iteration. */
export const LAST_SHOWN = 100;

export interface Film extends Sampler {
  /** The run's first iterations. */
  iterations: Iteration[];
  /** These two are of the whole run. */
  histogram: Plot;
  spread: string;
}

export function film(sampler: Sampler, seed: number): Film {
  checkNoise(sampler.noise);
  const run = times(RUN_LENGTH, startChain(sampler, stream(seed, "picture")));
  const xs = run.map(positionAfter);
  return {
    ...sampler,
    iterations: run.slice(0, LAST_SHOWN),
    histogram: histogramPlot(xs, sampler.noise),
    spread: spreadReading(xs, sampler.noise).paragraphs[0],
  };
}

const FATES = {
  proposed: { colour: "grey", symbol: "circle" },
  accepted: { colour: "green", symbol: "circle" },
  rejected: { colour: "red", symbol: "cross" },
} as const;

type Fate = keyof typeof FATES;

/** An iteration and its number, from 1. */
type Numbered = Iteration & { number: number };

/** The axes hold every frame of the film, so that they keep still. */
function rangeOfX({ iterations }: Film): number[] {
  return [0, HEAVIEST, ...iterations.map(({ proposed }) => proposed)];
}

function pastProposals(past: readonly Numbered[], place: (each: Numbered) => Datum): Layer[] {
  const accepted = past.filter((each) => each.accepted).map(place);
  const rejected = past.filter((each) => !each.accepted).map(place);
  return [
    layer("cloud", "rejected proposal", "red", rejected, { symbol: "cross", opacity: 0.6 }),
    layer("cloud", "accepted proposal", "green", accepted, { opacity: 0.9 }),
  ];
}

/** A pin's name stands on the side away from the other pin, unless the frame leaves no room there. */
function nameOfPin(text: string, head: Datum, other: Datum, top: number): Layer {
  const isOnRight = head.x > other.x;
  if (isOnRight && head.x < 7.5) {
    return labels([{ x: head.x + 0.3, y: head.y, text }], { anchor: "start" });
  }
  if (!isOnRight && head.x > 2.5) {
    return labels([{ x: head.x - 0.3, y: head.y, text }], { anchor: "end" });
  }
  const x = Math.min(Math.max(head.x, 0.7), HEAVIEST - 0.7);
  const lift = head.y < 0.85 * top ? 0.12 * top : -0.12 * top;
  return labels([{ x, y: head.y + lift, text }]);
}

/** An estimate as a pin, in a plot whose height is `top`. */
function pin(
  name: string,
  head: Datum,
  other: Datum,
  top: number,
  style: Pick<Layer, "colour" | "symbol">,
): Layer[] {
  const { colour, symbol } = style;
  const label = nameOfPin(name, head, other, top);
  return [
    layer("segments", name, colour, [{ ...head, x2: head.x, y2: 0 }], { unlisted: true }),
    layer("points", name, colour, [head], { symbol, unlisted: true }),
    { ...label, bold: true, halo: true },
  ];
}

function closeUp(reel: Film, past: readonly Numbered[], now: Numbered, fate: Fate): Plot {
  const { normaliser } = posterior(reel.noise);
  const curve = posteriorCurve(reel.noise);
  const estimates = reel.iterations.flatMap(({ held, fresh }) => [held, fresh]);
  const top = Math.max(maximum(estimates) / normaliser, ...curve.data.map(({ y }) => y));
  const place = ({ proposed, fresh }: Numbered): Datum => ({ x: proposed, y: fresh / normaliser });
  const current = { x: now.x, y: now.held / normaliser };
  return {
    title: `Iteration ${now.number}: ${fate}`,
    x: { label: "x", include: rangeOfX(reel) },
    y: { label: "Estimate of the posterior density", include: [0, top] },
    layers: [
      curve,
      ...pastProposals(past, place),
      ...pin("current", current, place(now), top, { colour: "blue", symbol: "circle" }),
      ...pin("proposal", place(now), current, top, FATES[fate]),
    ],
  };
}

function traces(reel: Film, past: readonly Numbered[], now: Numbered, fate: Fate): Plot[] {
  const noiseOf = ({ x, held }: Iteration): number => held / likelihood(x, reel.noise);
  // The state before iteration n is the state at time n − 1.
  const inView = [...past, now];
  const xs = inView.map(({ number, x }) => ({ x: number - 1, y: x }));
  const ws = inView.map((each) => ({ x: each.number - 1, y: noiseOf(each) }));
  const place = ({ number, proposed }: Numbered): Datum => ({ x: number, y: proposed });
  const { colour, symbol } = FATES[fate];
  const time = { label: "Iteration", include: [now.number] };
  return [{
    title: "Where the chain is",
    x: time,
    y: { label: "x", include: rangeOfX(reel) },
    layers: [
      ...pastProposals(past, place),
      layer("step", "the chain", "blue", xs),
      layer("points", "proposal", colour, [place(now)], { symbol, unlisted: true }),
    ],
  }, {
    title: "The noise in its current estimate",
    x: time,
    y: { label: "W = estimate / truth", include: [0, 2, ...reel.iterations.map(noiseOf)] },
    layers: [level("no error, W = 1", 1), layer("step", "the chain", "blue", ws)],
  }];
}

function commentary({ noise }: Film, now: Numbered, fate: Fate): string {
  const { normaliser } = posterior(noise);
  const [held, fresh] = [now.held, now.fresh].map((each) => formatNumber(each / normaliser, 2));
  const chance = now.fresh > 0 ? formatPercent(Math.min(1, now.fresh / now.held)) : "0%";
  const offer = isAllowed(now.proposed)
    ? `The density is estimated as ${held} at the current point and ${fresh} at the proposal, so the chance of moving is ${chance}.`
    : "The prior rules this proposal out, so the chain cannot move.";
  const outcomes = { proposed: "", accepted: " It moves.", rejected: " It stays." };
  return offer + outcomes[fate];
}

/** The picture at one iteration, before the proposal's fate is decided or after. */
export function frameOf(reel: Film, number: number, decided: boolean): View[] {
  const numbered = reel.iterations.map((each, i) => ({ ...each, number: i + 1 }));
  const past = numbered.slice(number - IN_VIEW, number - 1);
  const now = numbered[number - 1];
  const outcome = now.accepted ? "accepted" : "rejected";
  const fate = decided ? outcome : "proposed";
  const [positions, noises] = traces(reel, past, now, fate);
  const histogram = { ...reel.histogram, x: { label: "x", include: rangeOfX(reel) } };
  const method = reel.redraw
    ? "redraws its estimate at x in every iteration"
    : "keeps its estimate";
  const picture = figure({
    name: "sampler",
    caption: `A sampler with m = ${reel.m} and σ = ${reel.noise} that ${method}. The two pins ` +
      "are its estimates at the current x and at the proposal. The small marks are earlier " +
      "proposals, and the histogram is of the whole run.",
    alt: "Noisy estimates scattered about a posterior density, the traces of a chain and of its " +
      "noise, and a histogram of its draws beside that density.",
    columns: 2,
    height: 250,
    wide: true,
    plots: [closeUp(reel, past, now, fate), positions, histogram, noises],
  });
  return [picture, text(commentary(reel, now, fate), reel.spread)];
}
