// The advice for the chapter's own filter, from a pilot, beside stored runs that it has not seen.
import { advise } from "../../advice/advise.ts";
import { interpolate, peak, underCost } from "../../advice/efficiency.ts";
import type { ParticleAdvice } from "../../advice/particles/advice.ts";
import { checkInteger } from "../../check.ts";
import {
  essStar,
  type Interval,
  perIteration,
  slowest,
  type SummaryRow,
} from "../../diagnostics/summary.ts";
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
import { formatInterval, formatNumber, formatShare } from "../../view/format.ts";
import { marked, rule } from "../../view/layers.ts";
import { remembered } from "../common/remembered.ts";
import {
  judged,
  judgedData,
  type JudgedPoint,
  ratioOf,
  withoutDoubtfulBars,
} from "../common/runs.ts";
import type { ShortRun } from "../common/short_run.ts";

const POINTS = 20;
const ESTIMATES = 100;
const MOST_PARTICLES = 1000;

export interface PilotSettings {
  particles: number;
  seed: number;
}

/** Advice from estimates at draws from the posterior. The start-up cost is counted in particles. */
export const adviceFor: (pilot: PilotSettings, startup?: number) => ParticleAdvice = remembered(
  ({ particles, seed }, startup = 0) => {
    checkInteger("particles", particles, 1, MOST_PARTICLES);
    const estimate = estimatorOf(filterWalkStudy(), particles);
    const { mean, sd } = levelPosterior(observations(LINEAR_GAUSSIAN.length));
    const rng = stream(seed, "pilot");
    const thetas = times(POINTS, () => mean + sd * rng.normal());
    const by = times(POINTS * ESTIMATES, (i) => i % POINTS);
    const logs = by.map((point) => estimate([thetas[point]], rng));
    return advise(logs, { particles, by, dimension: 1, startup, perSample: 1 });
  },
);

/** The efficiency of m as a share of the best run's. It is NaN beyond the runs that have no note. */
export function measuredShare(rows: readonly SummaryRow[], m: number, startup: number): Interval {
  const trusted = judged(slowest(rows, perIteration), rows).filter(({ hollow }) => !hollow);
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
      `m = ${chosen}: ` + formatMeasured(measuredShare(rows, chosen, startup));
    return {
      "Start-up cost, in particles": formatNumber(startup),
      "Our advice": outcome(m),
      "Variance 1": varianceRule ? outcome(varianceRule.m) : "none",
    };
  });
  return table(
    "Each choice of m, and its share of the best efficiency in the stored runs, with a 90% " +
      "interval. Between two runs the share is interpolated.",
    lines,
  );
}

function starOf(rows: readonly SummaryRow[]): JudgedPoint[] {
  return judged(essStar(rows), rows);
}

export function adviceFigure(
  { m, outlook }: ParticleAdvice,
  rows: readonly SummaryRow[],
  runs: readonly ShortRun[],
): Figure {
  const predicted = outlook.map(({ m: x, iterations: { value, low, high } }) => {
    return { x, y: 1 / (x * value), low: 1 / (x * high), high: 1 / (x * low) };
  });
  const own = starOf(runs.flatMap((run) => run.rows)).filter(({ value }) => value > 0);
  return figure({
    name: "advice",
    caption: "ESS* as predicted from the pilot, and as the stored runs report it, with 90% " +
      "intervals. A diamond is a short run made here. A hollow point may be too high.",
    alt: "The predicted ESS* and the runs both peak at a few tens of particles.",
    plots: [{
      x: M_AXIS,
      y: { label: "ESS*", include: [0] },
      layers: [
        layer("band", "predicted", "green", predicted),
        layer("line", "predicted", "green", predicted.map(({ x, y }) => ({ x, y }))),
        rule(`advised, ${m}`, m),
        layer("points", "stored run", "blue", judgedData(starOf(rows))),
        layer("points", "stored run, in doubt", "blue", [], { hollow: true }),
        marked(withoutDoubtfulBars(own)),
      ],
    }],
  });
}

function runReading({ m, iterations, rows }: ShortRun): string {
  const [star] = starOf(rows);
  const [shown, length] = [m, iterations].map((count) => formatNumber(count));
  const run = `The short run at m = ${shown}, of ${length} iterations,`;
  if (!(star.value > 0)) return `${run} moved too seldom to give an ESS.`;
  const reported = star.hollow
    ? formatNumber(star.value, 2) + ", but is too short to measure it"
    : formatInterval(star, 2);
  return `${run} reports an ESS* of ${reported}.`;
}

export function adviceReading(
  { m, range, pilot, warnings }: ParticleAdvice,
  runs: readonly ShortRun[],
): Text {
  const variance = formatNumber(pilot.logVariance, 2);
  const near = range.join(" to ");
  const advice = `At m = ${pilot.particles}, the pilot's log W has variance ${variance}. ` +
    `The advice is m = ${m}, and ${near} should be within 10% of the best.`;
  return text([advice, ...warnings].join(" "), runs.map(runReading).join(" "));
}
