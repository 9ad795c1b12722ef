import { checkInteger, InputError } from "../check.ts";
import { drawLogWeights } from "../mcmc/average.ts";
import { type Control, repeat } from "../mcmc/control.ts";
import { checkStudy, type Study } from "../mcmc/study.ts";
import { stream } from "../random/rng.ts";
import { type Advice, advise } from "./advise.ts";
import { measureCost } from "./cost.ts";

export interface PilotOptions<X> extends Control {
  /** Where the estimates are made. The default is the study's start, which should be plausible. */
  at?: X;
  /** The default is 20,000. */
  size?: number;
  seed?: number;
}

export const PILOT_SIZE = 20_000;
const BATCH = 100, TIMING_MILLISECONDS = 100;

/** Logs of single-sample estimates. They are drawn in batches, to pay the start-up cost seldom. */
export async function drawPilot<X>(
  study: Study<X>,
  options: PilotOptions<X> = {},
): Promise<Float64Array> {
  const { at = study.start, size = PILOT_SIZE, seed = 1 } = options;
  checkInteger("The pilot's size", size, 2, 1e7);
  const logs = new Float64Array(size), rng = stream(seed, "pilot", study.name);
  await repeat(Math.ceil(size / BATCH), (k) => {
    logs.set(drawLogWeights(study.model, at, Math.min(BATCH, size - k * BATCH), rng), k * BATCH);
  }, options);
  return logs;
}

/** Draw a study's pilot, measure its c₀ and c₁ in seconds, and advise. */
export async function adviseStudy<X>(
  study: Study<X>,
  options: PilotOptions<X> & { cores?: number } = {},
): Promise<Advice> {
  checkStudy(study);
  if (study.estimator) {
    throw new InputError(
      "The study has an estimator of its own, and the advice holds only for averages; compare values of m with sweep.",
    );
  }
  const logs = await drawPilot(study, options);
  const { startup, perSample } = measureCost(
    { ...study, start: options.at ?? study.start },
    TIMING_MILLISECONDS,
  );
  // A cost per sample too small to measure is still not zero.
  return advise(logs, {
    startup,
    perSample: Math.max(perSample, startup * 1e-6),
    cores: options.cores,
  });
}
