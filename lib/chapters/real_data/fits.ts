// What each fit shows: its posterior beside the reference, its latent states and its noise.
import { marginals, quantilesOf } from "../../diagnostics/posterior.ts";
import { runsOf, type SummaryRow } from "../../diagnostics/summary.ts";
import { IN_BED } from "../../models/real/data.ts";
import type { Reference } from "../../models/real/references.ts";
import { range } from "../../numeric/arrays.ts";
import { type Figure, type Table, table, type Text, text } from "../../view/figure.ts";
import { formatNumber } from "../../view/format.ts";
import { latentFigure } from "../../view/results/latent.ts";
import { twoDigits } from "../common/wording.ts";
import { CENTRE, type Point, relativeVariances, secondMoment } from "./noise.ts";

/** The noise is computed at so many of a fit's draws. */
const NOISE_POINTS = 200;

function threePlaces(value: number): string {
  return value.toFixed(3).replace("-", "−");
}

export function besideReference(rows: readonly SummaryRow[], reference: Reference): Table {
  const known = marginals(rows).filter(({ quantity }) => quantity in reference.moments);
  const lines = known.map(({ quantity, mean, mcse, sd }) => ({
    quantity,
    mean: threePlaces(mean) + "\u00a0±\u00a0" + threePlaces(mcse),
    "ref. mean": threePlaces(reference.moments[quantity].mean),
    sd: threePlaces(sd),
    "ref. sd": threePlaces(reference.moments[quantity].sd),
  }));
  const chains = runsOf(rows).length;
  const length = formatNumber(rows[0].iterations);
  return table(
    `The posterior from ${chains} chains of ${length} iterations, with each mean's Monte Carlo ` +
      `standard error. The reference ${reference.method}.`,
    lines,
  );
}

export function epidemicFigure(rows: readonly SummaryRow[]): Figure {
  const figure = latentFigure(rows, {
    name: "inBed",
    data: IN_BED,
    times: range(1, IN_BED.length),
    xLabel: "Day",
    yLabel: "Boys in bed",
  });
  const caption = figure.caption.replace("inBed", "ρI, the expected number of boys in bed");
  return { ...figure, name: "epidemic", caption };
}

/** The draws of a fit to Seeds, each as a point. */
export function pointsOf(fit: readonly SummaryRow[]): Point[] {
  const drawsOf = (name: string): number[] =>
    fit.flatMap((row) => row.quantity === name ? row.draws ?? [] : []);
  const [a0, a1, a2, a12, tau] = Object.keys(CENTRE).map(drawsOf);
  return tau.map((_, k) => ({ a0: a0[k], a1: a1[k], a2: a2[k], a12: a12[k], tau: tau[k] }));
}

export function noiseReading(fit: readonly SummaryRow[]): Text {
  const variances = relativeVariances(CENTRE);
  const points = pointsOf(fit);
  const stride = Math.ceil(points.length / NOISE_POINTS);
  const sample = points.filter((_, k) => k % stride === 0);
  const moments = sample.map((x) => secondMoment(relativeVariances(x), 1));
  const [low, high] = quantilesOf(moments, [0.25, 0.75]).map(twoDigits);
  const [middle, largest] = quantilesOf(variances, [0.5, 1]).map(twoDigits);
  const whole = twoDigits(secondMoment(variances, 1));
  return text(
    `At the posterior mean, the median plate has C = ${middle} and the noisiest has ${largest}. ` +
      `Yet a whole estimate has E W² = ${whole}. The noise varies greatly over the posterior: ` +
      `the middle half of ${sample.length} draws runs from about ${low} to ${high}.`,
  );
}
