import {
  againstM,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Plot,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatNumber, formatPercent } from "../../view/format.ts";
import { rule } from "../../view/layers.ts";
import { roughly } from "../gp/curve.ts";
import { type Answer, peakOf, type Scene, type Share } from "./curves.ts";

function inPercent(shares: readonly Share[]): Share[] {
  return shares.map(({ m, value }) => ({ m, value: 100 * value }));
}

function samples(count: number): string {
  return count === 1 ? "one sample" : formatNumber(count) + " samples";
}

function scenePlot({ startup, lognormal, gp, floor, safe }: Scene, noise: number): Plot {
  const assured = inPercent(floor).map(({ m, value }) => ({ x: m, y: NaN, low: 0, high: value }));
  const peaks = inPercent([peakOf(lognormal), peakOf(gp)]);
  return {
    title: startup === 0 ? "No start-up cost" : "A start-up cost worth " + samples(startup),
    x: M_AXIS,
    y: { label: "Efficiency, % of the best", include: [0, 100] },
    layers: [
      layer("line", `lognormal noise, log sd ${noise}`, "blue", againstM(inPercent(lognormal))),
      layer("line", "our Gaussian process", "red", againstM(inPercent(gp))),
      layer("points", "the best m", "ink", againstM(peaks)),
      layer("band", "our guarantee", "green", assured),
      rule("m = c₀/c₁ + 1", safe.m, { colour: "green" }),
    ],
  };
}

export function answerFigure({ noise, withStartup, without }: Answer): Figure {
  return figure({
    name: "answer",
    caption: "Efficiency, measured by V + var, with a start-up cost and without. The curves are " +
      "our predictions for a random walk in six dimensions, not runs. With independent " +
      "estimates, no model's curve can enter the shaded region.",
    alt: "Two plots of efficiency against m. With a start-up cost it peaks well above m = 1. " +
      "With none it is greatest at m = 1.",
    height: 300,
    plots: [scenePlot(withStartup, noise), scenePlot(without, noise)],
  });
}

/** The peak is flat, so only a small m can be placed exactly. */
function placeOfPeak(shares: readonly Share[]): string {
  const { m } = peakOf(shares);
  return m < 10 ? String(m) : "about " + formatNumber(roughly(m));
}

export function answerReading({ withStartup }: Answer): Text {
  const { startup, lognormal, gp, safe } = withStartup;
  if (startup === 0) {
    return text(
      "With no start-up cost, one estimate is best by this measure. More noise makes a " +
        "larger m less wasteful, but no better than m = 1.",
    );
  }
  const worth = samples(startup);
  const bestLognormal = placeOfPeak(lognormal);
  const bestGp = placeOfPeak(gp);
  const safeM = formatNumber(safe.m);
  // A guarantee is rounded down.
  const assured = formatPercent(Math.floor(100 * safe.guarantee) / 100);
  const reached = formatPercent(safe.reached);
  return text(
    `With a start-up cost worth ${worth}, the best m is ${bestLognormal} for the lognormal noise ` +
      `and ${bestGp} for the Gaussian process. The guarantee for m = ${safeM} is ` +
      `${assured} of the best efficiency; with this lognormal noise it reaches ${reached}.`,
  );
}
