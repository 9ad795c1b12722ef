// All that is stored about one data set of the Gaussian-process study.
// @ts-types="@types/d3-array"
import { groups, quantile } from "d3-array";
import type { NoiseLaw } from "../../advice/noise_law.ts";
import type { Mixing } from "../../advice/solve.ts";
import type { Interval, SummaryRow } from "../../diagnostics/summary.ts";
import { stored } from "../../store/stored.ts";
import { type MeasuredCost, measuredCost } from "../common/costs.ts";
import { readPredicted } from "../common/predicted.ts";
import type { Prediction } from "./curve.ts";
import type { DataSet } from "./data_sets.ts";
import { type GpFolder, MAIN, predictedCurve, storedWeightLaw } from "./stored.ts";

/** A row of data/predicted/gp-scales.csv. */
export interface ScalePrediction extends Mixing {
  m: number;
  lambda: number;
}

export interface Evidence {
  /** The runs of the paper's schedule. */
  rows: SummaryRow[];
  law: NoiseLaw;
  curve: Prediction[];
  /** The τ that four in five simulated runs report, at each m of the schedule. */
  reported: (Interval & { m: number })[];
  /** The prediction at other scales of the walk. */
  scales: ScalePrediction[];
  /** These two are the same for either folder. */
  cost: MeasuredCost;
  dataSets: DataSet[];
}

/** The median τ that runs report, and the range that holds four in five of those that moved. */
export function usualInefficiency(runs: readonly { inefficiency: number }[]): Interval {
  const at = (share: number): number => quantile(runs, share, (run) => run.inefficiency) ?? NaN;
  return { value: at(0.5), low: at(0.1), high: at(0.9) };
}

export function storedEvidence(folder: GpFolder = MAIN): Evidence {
  const simulated = readPredicted<{ m: number; inefficiency: number }>(`${folder}-runs.csv`);
  return {
    rows: stored(folder).rows,
    law: storedWeightLaw(folder),
    curve: predictedCurve(folder),
    reported: groups(simulated, ({ m }) => m).map(([m, runs]) => {
      return { m, ...usualInefficiency(runs) };
    }),
    scales: readPredicted(`${folder}-scales.csv`),
    cost: measuredCost("gp"),
    dataSets: readPredicted("gp-data-sets.csv"),
  };
}
