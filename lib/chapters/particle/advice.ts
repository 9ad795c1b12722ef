// The advice for the chapter's own filter, from a pilot, beside stored runs that it has not seen.
import { advise } from "../../advice/advise.ts";
import { interpolate, peak, underCost } from "../../advice/efficiency.ts";
import type { ParticleAdvice } from "../../advice/particles/advice.ts";
import { checkInteger } from "../../check.ts";
import type { Interval, SummaryRow } from "../../diagnostics/summary.ts";
import { estimatorOf } from "../../mcmc/study.ts";
import {
  filterWalkStudy,
  levelPosterior,
  LINEAR_GAUSSIAN,
  observations,
} from "../../models/state_space.ts";
import { times } from "../../numeric/arrays.ts";
import { stream } from "../../random/rng.ts";
import {
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Table,
  table,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatNumber, formatShare } from "../../view/format.ts";
import { marked, rule } from "../../view/layers.ts";
import type { ChosenM } from "../common/finite.ts";
import { remembered } from "../common/remembered.ts";
import { essPerIteration, judgedData, ratioOf } from "../common/runs.ts";
import { listOfM } from "./experiments.ts";
import { reportedStar } from "./figures.ts";

const POINTS = 20;
const ESTIMATES = 100;
const MOST_PARTICLES = 1000;

export interface PilotSettings {
  /** The numbers of particles at which the pilot is made. */
  particles: number | readonly number[];
  seed: number;
}

/** Advice from estimates at draws from the posterior. The start-up cost is counted in particles. */
export const adviceFor: (pilot: PilotSettings, startup?: number) => ParticleAdvice = remembered(
  ({ particles, seed }, startup = 0) => {
    const sizes = [particles].flat();
    for (const size of sizes) checkInteger("particles", size, 1, MOST_PARTICLES);
    const { mean, sd } = levelPosterior(observations(LINEAR_GAUSSIAN.length));
    const rng = stream(seed, "pilot");
    const thetas = times(POINTS, () => mean + sd * rng.normal());
    const points = times(POINTS * ESTIMATES, (i) => i % POINTS);
    const logs = sizes.flatMap((size) => {
      const estimate = estimatorOf(filterWalkStudy(), size);
      return points.map((point) => estimate([thetas[point]], rng));
    });
    const by = sizes.flatMap(() => points);
    const sizeOfEach = sizes.flatMap((size) => points.map(() => size));
    return advise(logs, { particles: sizeOfEach, by, dimension: 1, startup, perSample: 1 });
  },
);

/** The efficiency of m relative to the best run's. It is NaN beyond the runs with no warning. */
export function measuredShare(rows: readonly SummaryRow[], m: number, startup: number): Interval {
  const trusted = essPerIteration(rows).filter(({ hollow }) => !hollow);
  if (trusted.length === 0) return { value: NaN, low: NaN, high: NaN };
  const curve = underCost(trusted, { startup, perSample: 1 });
  const share = ratioOf(interpolate(curve, m), peak(curve));
  return { ...share, high: Math.min(1, share.high) };
}

export function formatMeasured(share: Interval): string {
  return Number.isNaN(share.value) ? "no trusted run" : formatShare(share);
}

export function adviceTable(
  pilot: PilotSettings,
  rows: readonly SummaryRow[],
  startups: readonly number[],
): Table {
  const lines = startups.map((startup) => {
    const { m, varianceRule } = adviceFor(pilot, startup);
    const outcome = (chosen: number): string =>
      `m = ${chosen}, reaching ` + formatMeasured(measuredShare(rows, chosen, startup));
    const cost = formatNumber(startup);
    return {
      "Start-up cost": startup === 0 ? "No start-up" : `A start-up of ${cost} particles`,
      "Our advice": outcome(m),
      "The variance-1 rule": varianceRule ? outcome(varianceRule.m) : "none",
    };
  });
  return table(
    "The number of particles that each method chooses, and its efficiency relative to the best of " +
      "the stored runs, with a 90% interval. We interpolate between the values of m that were run.",
    lines,
  );
}

export function adviceFigure(
  { m, outlook }: ParticleAdvice,
  rows: readonly SummaryRow[],
  chosen: ChosenM,
): Figure {
  const predicted = outlook.map(({ m: x, iterations: { value, low, high } }) => {
    return { x, y: 1 / (x * value), low: 1 / (x * high), high: 1 / (x * low) };
  });
  const measured = reportedStar(rows);
  const marks = listOfM(chosen).flatMap((each) => {
    const { value } = interpolate(measured, each);
    return value > 0 ? [{ m: each, value }] : [];
  });
  return figure({
    name: "advice",
    caption: "ESS* as predicted from the pilot, and as stored runs report it, both with 90% " +
      "intervals. A hollow point is a run that sticks, whose ESS may be too high. A diamond marks " +
      "the chosen m, if it lies among those that were run.",
    alt: "The predicted ESS* and the runs both peak at a few tens of particles.",
    plots: [{
      x: M_AXIS,
      y: { label: "ESS*", include: [0] },
      layers: [
        layer("band", "predicted", "green", predicted),
        layer("line", "predicted", "green", predicted.map(({ x, y }) => ({ x, y }))),
        rule(`advised, ${m}`, m),
        layer("points", "a run", "blue", judgedData(measured)),
        layer("points", "a run that sticks", "blue", [], { hollow: true }),
        marked(marks),
      ],
    }],
  });
}

export function adviceReading({ m, range, warnings }: ParticleAdvice): Text {
  const near = range.join(" to ");
  const advice = `With no start-up cost, the advice is m = ${m}. Any m from ${near} is predicted ` +
    "to come within 10% of the best efficiency.";
  return text(advice, ...warnings);
}
