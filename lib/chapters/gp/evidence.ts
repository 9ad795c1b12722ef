// All that is stored about the Gaussian-process study, and the check of its prediction.
// @ts-types="@types/d3-array"
import { groups } from "d3-array";
import type { NoiseLaw } from "../../advice/noise_law.ts";
import { acceptanceRates, type Interval, type SummaryRow } from "../../diagnostics/summary.ts";
import { maximum } from "../../numeric/arrays.ts";
import { stored } from "../../study/stored.ts";
import { type MeasuredCost, measuredCost } from "../common/costs.ts";
import { readPredicted } from "../common/predicted.ts";
import { predictedAt, type Prediction } from "./curve.ts";
import { type Report, usualOf } from "./gaussian_walk.ts";
import type { ScalePrediction } from "./predict.ts";
import { predictedCurve, storedWeightLaw } from "./stored.ts";

export interface Evidence {
  /** The paper's schedule of runs. */
  rows: SummaryRow[];
  law: NoiseLaw;
  curve: Prediction[];
  /** The τ that four in five simulated runs report, at each m of the schedule. */
  reported: (Interval & { m: number })[];
  cost: MeasuredCost;
  /** Runs at other scales of the walk, and the prediction at many. */
  rescaled: { lambda: number; rows: SummaryRow[] }[];
  scales: ScalePrediction[];
  independence: SummaryRow[];
}

export function storedEvidence(): Evidence {
  const simulated = readPredicted<Report & { m: number }>("gp-runs.csv");
  return {
    rows: stored("gp").rows,
    law: storedWeightLaw(),
    curve: predictedCurve(),
    reported: groups(simulated, ({ m }) => m).map(([m, runs]) => {
      return { m, ...usualOf(runs).inefficiency };
    }),
    cost: measuredCost("gp"),
    rescaled: [0.6, 1.35].map((lambda) => ({ lambda, rows: stored(`gp-lambda-${lambda}`).rows })),
    scales: readPredicted("gp-scales.csv"),
    independence: stored("gp-independence").rows,
  };
}

/** The largest relative gap between a stored acceptance rate and its prediction. */
export function acceptanceGap({ rows, curve }: Pick<Evidence, "rows" | "curve">): number {
  const gaps = acceptanceRates(rows).map(({ m, value }) => {
    return Math.abs(value / predictedAt(curve, m, "acceptance") - 1);
  });
  return maximum(gaps);
}
