// The stored settings and predictions of the Gaussian-process study's two data sets.
import { LOG_STEP, type NoiseLaw } from "../../advice/noise_law.ts";
import type { GpOptions } from "../../models/gp/study.ts";
import { readSettings } from "../../store/settings.ts";
import { dataFolder } from "../../store/stored.ts";
import { formatDuration } from "../../view/format.ts";
import { readOrigin, readPredicted } from "../common/predicted.ts";
import type { Prediction } from "./curve.ts";

/** A folder of data/. The names of its files in data/predicted/ start with it. */
export type GpFolder = "gp" | "gp-like-paper";

/** The data set that chapter 5's rule picks. "gp" holds data seed 1, whose weights are heavier. */
export const MAIN: GpFolder = "gp-like-paper";

/** The data, the pilot and the proposals of the stored runs. */
export function storedOptions(folder: GpFolder = "gp"): GpOptions {
  return readSettings(dataFolder(folder))!.options as unknown as GpOptions;
}

/** The law of one logit weight over its mean, at the pilot's mean. */
export function storedWeightLaw(folder: GpFolder = "gp"): NoiseLaw {
  const rows = readPredicted<{ log_weight: number; chance: number }>(`${folder}-weights.csv`);
  return {
    first: Math.round(rows[0].log_weight / LOG_STEP),
    chances: Float64Array.from(rows, ({ chance }) => chance),
  };
}

/** The prediction from m = 1 to past a million, in steps fine enough to interpolate. */
export function predictedCurve(folder: GpFolder = MAIN): Prediction[] {
  return readPredicted(`${folder}-curve.csv`);
}

/** Which command of `deno task predict` made something, and where. */
export function originSentence(part: string, made: string): string {
  const { command, seed, seconds, hardware } = readOrigin(`${part}.json`);
  const time = formatDuration(seconds);
  return `\`${command}\` made ${made} from seed ${seed}, in ${time} on ${hardware}.`;
}
