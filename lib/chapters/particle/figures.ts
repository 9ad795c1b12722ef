// The two estimators' variances, and the efficiency of the chains that use them.
import { peak } from "../../advice/efficiency.ts";
import { type Point, scaled, type SummaryRow } from "../../diagnostics/summary.ts";
import { factorVariances } from "../../models/state_space.ts";
import { best, range } from "../../numeric/arrays.ts";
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
import { marked } from "../../view/layers.ts";
import { mixingAgainst } from "../common/beside_theory.ts";
import type { ChosenM } from "../common/finite.ts";
import { judgedData, type JudgedPoint } from "../common/runs.ts";
import { inWords } from "../common/wording.ts";
import { type Factors, listOfM } from "./experiments.ts";
import { type Method, type SeriesTheory, varianceOf } from "./theory.ts";

/** The curves of the series run at least this far, where the filter has long passed its peak. */
const LEAST_SHOWN = 1000;

function curveTo(last: number, valueAt: (m: number) => number): Datum[] {
  return range(0, 60).map((k) => last ** (k / 60)).map((m) => ({ x: m, y: valueAt(m) }));
}

function markedOn(m: ChosenM, valueAt: (m: number) => number): ReturnType<typeof marked> {
  return marked(listOfM(m).map((each) => ({ m: each, value: valueAt(each) })));
}

export function varianceFigure(
  { T, C }: Factors,
  simulated: Record<Method, Point[]>,
  m: ChosenM,
): Figure {
  const last = Math.max(...listOfM(m), ...simulated.filter.map((point) => point.m));
  const exact = (method: Method) => (each: number) => factorVariances(T, C, each)[method];
  return figure({
    name: "variance",
    caption: `Relative variance with T = ${T} factors and C = ${C}. ` +
      "Lines are the formulae; points are simulated, with 90% intervals.",
    alt: "The average's relative variance falls as 1 over m. The filter's falls faster at first.",
    plots: [{
      x: M_AXIS,
      y: { label: "Relative variance", log: true },
      layers: [
        layer("line", "average", "red", curveTo(last, exact("average")), { dashed: true }),
        layer("points", "average", "red", againstM(simulated.average), { symbol: "square" }),
        layer("line", "filter", "blue", curveTo(last, exact("filter"))),
        layer("points", "filter", "blue", againstM(simulated.filter)),
        markedOn(m, exact("filter")),
      ],
    }],
  });
}

export function coefficientsFigure({ C }: SeriesTheory, m: ChosenM): Figure {
  const last = Math.max(LEAST_SHOWN, ...listOfM(m));
  const exact = (method: Method) => (each: number) => varianceOf(method, C, each);
  const terms = C.map((y, i) => ({ x: i + 1, y }));
  const leading = curveTo(last, (each) => C[0] / each);
  return figure({
    name: "coefficients",
    caption: "The coefficients for the series at its posterior mean, and the variance that they " +
      "give. Nothing here is simulated.",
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

/** The most that ESS* can be in the long run. */
export function boundOnStar(theory: SeriesTheory, method: Method): (m: number) => number {
  return (m) => 1 / (m * theory.bounds[method].inefficiency(m));
}

/** The filter's ESS* as its runs report it, hollow where it is not to be trusted. */
export function reportedStar(theory: SeriesTheory, rows: readonly SummaryRow[]): JudgedPoint[] {
  const mixing = mixingAgainst(rows, theory.bounds.filter);
  return mixing.map((point) => scaled(point, 1 / point.m));
}

export function efficiencyFigure(
  theory: SeriesTheory,
  stored: readonly SummaryRow[],
  m: ChosenM,
): Figure {
  const last = Math.max(LEAST_SHOWN, ...listOfM(m));
  const ofAverage = boundOnStar(theory, "average");
  const ofFilter = boundOnStar(theory, "filter");
  return figure({
    name: "efficiency",
    caption: "The bound on the long-run ESS* for each estimator, and multinomial filters' runs, " +
      "with 90% intervals. A hollow run may be too high. A diamond marks the bound.",
    alt: "The filter's bound rises steeply to a peak at a few tens of particles. The average's " +
      "is flat and far lower. The runs at the smallest m lie far above the bound.",
    plots: [{
      x: M_AXIS,
      y: { label: "ESS*", log: true },
      layers: [
        layer("line", "average, at most", "red", curveTo(last, ofAverage), { dashed: true }),
        layer("line", "filter, at most", "blue", curveTo(last, ofFilter)),
        layer("points", "stored run", "blue", judgedData(reportedStar(theory, stored))),
        layer("points", "stored run, in doubt", "blue", [], { hollow: true }),
        markedOn(m, ofFilter),
      ],
    }],
  });
}

export function efficiencyReading(theory: SeriesTheory, stored: readonly SummaryRow[]): Text {
  const bound = boundOnStar(theory, "filter");
  const reported = reportedStar(theory, stored);
  const top = best(range(1, LEAST_SHOWN), bound);
  const bestRun = peak(reported.filter(({ hollow }) => !hollow)).m;
  const above = inWords(reported.filter(({ m, low }) => low > bound(m)).map(({ m }) => m));
  return text(
    `The filter's bound peaks at m = ${top}, and the best of the solid points is at m = ${bestRun}. ` +
      `The runs at m = ${above} lie above the bound, so they are too short to measure the long-run rate.`,
  );
}
