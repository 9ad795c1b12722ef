// The two estimators' variances, and the efficiency of the chains that use them.
import { peak } from "../../advice/efficiency.ts";
import { checkInteger, checkPositive } from "../../check.ts";
import { essStar, type SummaryRow } from "../../diagnostics/summary.ts";
import { factorVariances } from "../../models/state_space.ts";
import { best, maximum, range } from "../../numeric/arrays.ts";
import {
  againstM,
  type Datum,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Text,
  text,
} from "../../view/figure.ts";
import { formatNumber } from "../../view/format.ts";
import { marked } from "../../view/layers.ts";
import type { ChosenM } from "../common/finite.ts";
import { judged, type JudgedPoint } from "../common/runs.ts";
import { inWords, twoDigits } from "../common/wording.ts";
import { listOfM } from "./experiments.ts";
import { type Method, type SeriesTheory, varianceOf } from "./theory.ts";

/** The curves of the series run at least this far, where the filter has long passed its peak. */
const LEAST_SHOWN = 1000;
const MOST_FACTORS = 1000;

function curveTo(last: number, valueAt: (m: number) => number): Datum[] {
  return range(0, 60).map((k) => last ** (k / 60)).map((m) => ({ x: m, y: valueAt(m) }));
}

function markedOn(m: ChosenM, valueAt: (m: number) => number): ReturnType<typeof marked> {
  return marked(listOfM(m).map((each) => ({ m: each, value: valueAt(each) })));
}

/** Both relative variances for T independent factors, each of relative variance C, at each m. */
export function factorsReading({ T, C }: { T: number; C: number }, m: ChosenM): Text {
  checkInteger("T", T, 1, MOST_FACTORS);
  checkPositive("C", C);
  const sentences = listOfM(m).map((each) => {
    const { average, filter } = factorVariances(T, C, each);
    const shown = formatNumber(each);
    const [whole, product] = [average, filter].map((variance) => formatNumber(variance));
    return `With T = ${T}, C = ${C} and m = ${shown}, the relative variance is ${whole} for the ` +
      `average of products, and ${product} for the product of averages.`;
  });
  return text(...sentences);
}

export function coefficientsFigure({ C }: SeriesTheory, m: ChosenM): Figure {
  const last = Math.max(LEAST_SHOWN, ...listOfM(m));
  const exact = (method: Method) => (each: number) => varianceOf(method, C, each);
  const terms = C.map((y, i) => ({ x: i + 1, y }));
  const leading = curveTo(last, (each) => C[0] / each);
  return figure({
    name: "coefficients",
    caption:
      "The coefficients for our series (first plot), and the relative variance that they give " +
      "(second plot). Both are computed, not simulated, with θ at its posterior mean. The filter starts " +
      "level with the average, and soon drops to C₁/m.",
    alt: "The coefficients rise steeply with r and then fall. The filter's variance starts at " +
      "the average's and soon drops to a line far below it.",
    height: 280,
    plots: [{
      x: { label: "r" },
      y: { label: "Cᵣ", log: true },
      layers: [layer("curve", "Cᵣ", "green", terms, { unlisted: true })],
    }, {
      x: M_AXIS,
      y: { label: "Relative variance", log: true },
      layers: [
        layer("line", "average", "red", curveTo(last, exact("average")), { dashed: true }),
        layer("line", "C₁/m", "grey", leading),
        layer("line", "filter", "blue", curveTo(last, exact("filter"))),
        markedOn(m, exact("filter")),
      ],
    }],
  });
}

/** The ceiling on 1/(mτ), which is the ESS* of a very long run. */
export function boundOnStar(theory: SeriesTheory, method: Method): (m: number) => number {
  return (m) => 1 / (m * theory.bounds[method](m));
}

/** The ESS* that each run reports. It is hollow if the run has a warning. */
export function reportedStar(rows: readonly SummaryRow[]): JudgedPoint[] {
  return judged(essStar(rows), rows);
}

export function efficiencyFigure(
  theory: SeriesTheory,
  stored: readonly SummaryRow[],
  m: ChosenM,
): Figure {
  const last = Math.max(LEAST_SHOWN, ...listOfM(m));
  const ofAverage = boundOnStar(theory, "average");
  const ofFilter = boundOnStar(theory, "filter");
  const measured = reportedStar(stored).filter(({ hollow }) => !hollow);
  return figure({
    name: "efficiency",
    caption:
      "The ceiling on ESS* for each estimator. Points are the filter's stored runs that have " +
      "no warning, with 90% intervals. A diamond marks the ceiling at the chosen m.",
    alt: "The filter's ceiling rises steeply to a peak at a few tens of particles, and the runs " +
      "lie just under it. The average's is flat and far lower.",
    plots: [{
      x: M_AXIS,
      y: { label: "ESS*", log: true },
      layers: [
        layer("line", "ceiling for the average", "red", curveTo(last, ofAverage), { dashed: true }),
        layer("line", "ceiling for the filter", "blue", curveTo(last, ofFilter)),
        layer("points", "a run of the filter", "blue", againstM(measured)),
        markedOn(m, ofFilter),
      ],
    }],
  });
}

export function efficiencyReading(theory: SeriesTheory, stored: readonly SummaryRow[]): Text {
  const bound = boundOnStar(theory, "filter");
  const reported = reportedStar(stored);
  const top = best(range(1, LEAST_SHOWN), bound);
  const bestRun = peak(reported.filter(({ hollow }) => !hollow)).m;
  const warned = reported.filter(({ hollow }) => hollow);
  const omitted = inWords(warned.map(({ m }) => m));
  const excess = twoDigits(maximum(warned.map(({ m, value }) => value / bound(m))));
  return text(
    `The filter's ceiling peaks at m = ${top}, and the best of the runs is at m = ${bestRun}.`,
    `We also ran m = ${omitted}. Those runs carry a warning that they stick, so they are not ` +
      `drawn. The warning is deserved: one of them reports an ESS* of ${excess} times the ceiling. ` +
      "It is far too short to have met the rare, very long stays that determine τ.",
  );
}
