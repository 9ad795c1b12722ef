// The predictions, held against real runs.
import { forecastStudy } from "../../tuning/study_pilot.ts";
import { among, inefficiencyAt } from "../../advice/choice.ts";
import type { MixingForecast } from "../../advice/forecast.ts";
import { mixingCurve } from "../../advice/mixing_curve.ts";
import { walkTables } from "../../advice/walk.ts";
import {
  type Interval,
  perIteration,
  type Point,
  type SummaryRow,
  typical,
} from "../../diagnostics/summary.ts";
import { watched } from "../../mcmc/control.ts";
import { checkStudy, type Study } from "../../mcmc/study.ts";
import heatStudy from "../../models/heat/study.ts";
import { NOISE, NOISE_LAWS, NOISY_WALK_SCALE } from "../../models/noisy_gaussian.ts";
import { fingerprint } from "../../store/fingerprint.ts";
import { type Stored, stored } from "../../store/stored.ts";
import { sweep } from "../../sweep/sweep.ts";
import { remembered } from "../common/remembered.ts";
import { judged, type JudgedPoint, ratioOf } from "../common/runs.ts";
import { gammaNoise, hitOrMiss, lognormal } from "./known_laws.ts";

/** τ at the least m whose run has no note, over τ at the greatest. */
export interface Fall {
  from: number;
  to: number;
  predicted: Interval;
  measured: Interval;
}

/** τ, the iterations for each effective sample, at the values of m that were run. */
export interface Comparison {
  name: string;
  predicted: Point[];
  /** The geometric mean over the quantities. Hollow where the run has a note. */
  measured: JudgedPoint[];
  /** For a prediction from a pilot, and absent if under two runs can be trusted. */
  fall?: Fall;
  /** The runs' origin, if they are stored. */
  source?: Stored;
}

interface Runs {
  m: readonly number[];
  iterations: number;
  seed: number;
}

function measuredIn(rows: readonly SummaryRow[]): JudgedPoint[] {
  const points = typical(rows, perIteration).map(({ m, value, low, high }) => {
    return { m, value: 1 / value, low: 1 / high, high: 1 / low };
  });
  return judged(points, rows);
}

function fallOf(forecast: MixingForecast, measured: readonly JudgedPoint[]): Fall | undefined {
  const trusted = measured.filter(({ hollow }) => !hollow);
  if (trusted.length < 2) return undefined;
  const first = trusted[0];
  const last = trusted.at(-1)!;
  const atLast = forecast.inefficiencies(last.m);
  const ratios = forecast.inefficiencies(first.m).map((tau, law) => tau / atLast[law]);
  return { from: first.m, to: last.m, predicted: among(ratios), measured: ratioOf(first, last) };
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
  return { name, predicted, measured, fall: fallOf(forecast, measured) };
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

/** The noisy heat equation's stored runs, beside the prediction from a pilot. */
export const heatComparison = remembered(async (seed: number): Promise<Comparison> => {
  const study = heatStudy({ sigma: 1, solver: "direct" });
  const source = stored("heat-noisy");
  return { ...await compare("Noisy heat equation", study, source.rows, seed), source };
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
