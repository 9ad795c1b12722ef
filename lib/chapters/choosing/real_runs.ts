// The predictions, held against real runs.
import { forecastStudy } from "../../advice/advise_study.ts";
import { inefficiencyAt } from "../../advice/advise.ts";
import { mixingCurve } from "../../advice/mixing_curve.ts";
import { walkTables } from "../../advice/walk.ts";
import { isUntrusted } from "../../diagnostics/notes.ts";
import { perIteration, type Point, type SummaryRow, typical } from "../../diagnostics/summary.ts";
import { watched } from "../../mcmc/control.ts";
import { checkStudy, type Study } from "../../mcmc/study.ts";
import gpStudy from "../../models/gp/study.ts";
import heatStudy from "../../models/heat/study.ts";
import { NOISE, NOISE_LAWS, NOISY_WALK_SCALE } from "../../models/noisy_gaussian.ts";
import { fingerprint } from "../../study/load.ts";
import { type Stored, stored } from "../../study/stored.ts";
import { sweep } from "../../study/sweep.ts";
import {
  againstM,
  type Figure,
  figure,
  layer,
  M_AXIS,
  type Plot,
  type Table,
  table,
} from "../../view/figure.ts";
import { formatInterval } from "../../view/format.ts";
import { remembered } from "../common/remembered.ts";
import { storedOptions } from "../gp/stored.ts";
import { gammaNoise, hitOrMiss, lognormal } from "./known_laws.ts";

/** τ, the iterations for each effective sample, at the values of m that were run. */
export interface Comparison {
  name: string;
  predicted: Point[];
  /** The geometric mean over the quantities. Hollow where the run has a note. */
  measured: (Point & { hollow: boolean })[];
  /** The runs' origin, if they are stored. */
  source?: Stored;
}

interface Runs {
  m: readonly number[];
  iterations: number;
  seed: number;
}

function measuredIn(rows: readonly SummaryRow[]): Comparison["measured"] {
  return typical(rows, perIteration).map(({ m, value, low, high }) => {
    const hollow = rows.some((row) => row.m === m && isUntrusted(row));
    return { m, value: 1 / value, low: 1 / high, high: 1 / low, hollow };
  });
}

async function compare(
  name: string,
  study: Study,
  rows: SummaryRow[],
  seed: number,
): Promise<Comparison> {
  const { forecast } = await watched(name, (control) => forecastStudy(study, { seed, ...control }));
  const measured = measuredIn(rows);
  const predicted = measured.map(({ m }) => ({ m, ...inefficiencyAt(forecast, m) }));
  return { name, predicted, measured };
}

const studies = new Map<string, Study>();

const runKnown = remembered(async (key: string, runs: Runs): Promise<Comparison> => {
  const study = studies.get(key)!;
  return compare(study.name, study, await sweep(study, runs), runs.seed);
});

/** Sweep a study beside its prediction. It is run again only if what it computes has changed. */
export function runAndCompare(study: Study, runs: Runs): Promise<Comparison> {
  checkStudy(study);
  // An estimate of m = 1 is often zero, and would hide a change in the model.
  const key = study.name + fingerprint(study, 1000);
  studies.set(key, study);
  return runKnown(key, runs);
}

/** The noisy heat equation and the Gaussian process with the mode proposal, each from a pilot. */
export const storedComparisons = remembered(async (seed: number): Promise<Comparison[]> => {
  const cases: [string, Study, Stored][] = [
    ["Noisy heat equation", heatStudy({ sigma: 1, solver: "direct" }), stored("heat-noisy")],
    [
      "Gaussian process, mode",
      gpStudy({ ...storedOptions(), importance: "mode" }),
      stored("gp-mode"),
    ],
  ];
  const comparisons = [];
  for (const [name, study, source] of cases) {
    comparisons.push({ ...await compare(name, study, source.rows, seed), source });
  }
  return comparisons;
});

/** Stored runs on a normal target, whose noise has a known law and so needs no pilot. */
export const knownLawComparisons = remembered((): Comparison[] => {
  const tables = walkTables({ dimension: NOISE.dimension, scale: NOISY_WALK_SCALE, shells: 8 });
  const laws = [
    ["gamma", gammaNoise(NOISE.shape)],
    ["hit-or-miss", hitOrMiss(NOISE.hit)],
    ["lognormal", lognormal(NOISE.logSd)],
  ] as const;
  return laws.map(([name, { law }]) => {
    const source = stored(`noise-${name}`);
    const measured = measuredIn(source.rows);
    const curve = mixingCurve(law, tables);
    const predicted = measured.map(({ m }) => {
      const value = curve(m).inefficiency;
      return { m, value, low: value, high: value };
    });
    const title = NOISE_LAWS[name].replace(/^./, (letter) => letter.toUpperCase());
    return { name: title, predicted, measured, source };
  });
});

function comparisonPlot({ name, predicted, measured }: Comparison): Plot {
  const runs = againstM(measured).map((datum, i) => ({ ...datum, hollow: measured[i].hollow }));
  const layers = [
    layer("band", "90% interval", "blue", againstM(predicted), { unlisted: true }),
    layer("line", "predicted", "blue", againstM(predicted)),
    layer("points", "a run", "red", runs),
  ];
  if (runs.some(({ hollow }) => hollow)) {
    layers.push(layer("points", "a run that sticks", "red", [], { hollow: true }));
  }
  return { title: name, x: M_AXIS, y: { label: "τ", log: true }, layers };
}

export function comparisonFigure(
  name: string,
  caption: string,
  comparisons: readonly Comparison[],
): Figure {
  return figure({
    name,
    caption,
    alt:
      "For each model, the predicted iterations for an effective sample fall with m, beside those that runs report.",
    wide: true,
    height: 280,
    plots: comparisons.map(comparisonPlot),
  });
}

/** The two ends of each comparison, among the runs that have no note. */
export function comparisonTable(comparisons: readonly Comparison[]): Table {
  const rows = comparisons.flatMap(({ name, predicted, measured }) => {
    const trusted = measured.filter(({ hollow }) => !hollow);
    const ends = trusted.filter((_, i) => i === 0 || i === trusted.length - 1);
    return ends.map((run) => ({
      Model: name,
      m: String(run.m),
      Predicted: formatInterval(predicted.find(({ m }) => m === run.m)!, 2),
      Measured: formatInterval(run, 2),
    }));
  });
  return table(
    "τ at the least and the greatest m whose run has no note, with 90% intervals.",
    rows,
  );
}
