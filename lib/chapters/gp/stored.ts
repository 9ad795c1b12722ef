// The Gaussian-process study's stored settings and predictions.
import { LOG_STEP, type NoiseLaw } from "../../advice/noise_law.ts";
import type { GpOptions } from "../../models/gp/study.ts";
import { stored } from "../../study/stored.ts";
import { readPredicted } from "../common/predicted.ts";
import type { Prediction } from "./curve.ts";

/** The data, the pilot and the proposals of the stored runs. */
export function storedOptions(): GpOptions {
  return stored("gp").settings.options as unknown as GpOptions;
}

/** The law of one logit weight over its mean, at the pilot's mean. */
export function storedWeightLaw(): NoiseLaw {
  const rows = readPredicted<{ log_weight: number; chance: number }>("gp-weights.csv");
  return {
    first: Math.round(rows[0].log_weight / LOG_STEP),
    chances: Float64Array.from(rows, ({ chance }) => chance),
  };
}

/** The prediction from m = 1 to past a million, in steps fine enough to interpolate. */
export function predictedCurve(): Prediction[] {
  return readPredicted("gp-curve.csv");
}
