// A likelihood that is a product over subjects, each with an effect of its own to integrate out.
import { withFastStream } from "../numeric/fast_stream.ts";
import type { Rng } from "../random/rng.ts";
import { loopsByModel } from "./filter/own_copy.ts";
import type { OnBadLog } from "./filter/state_space.ts";
import { drawByWeight, record } from "./latent/keep.ts";
import { type Choice, listeners } from "./latent/listeners.ts";
import { type Value, valuesIn } from "./latent/values.ts";
import { reportZero } from "./latent/zeros.ts";

/** Subjects i = 0, …, length − 1, which are independent given the parameter x. E is an effect. */
export interface RandomEffects<X = number[], E = number> {
  length: number;
  /** A new effect for subject i, from its distribution given x. */
  draw(x: X, i: number, rng: Rng): E;
  /** The log density of all subject i's data, given its effect. */
  logObservation(x: X, effect: E, i: number): number;
  /** What to report of an effect when latent states are kept. The default is every number in it. */
  reportLatent?(x: X, effect: E, i: number): unknown;
}

/** The log of the mean weight of subject i's samples. It leaves their log weights in `logs`. */
type LogAverage = <X, E>(
  model: RandomEffects<X, E>,
  x: X,
  i: number,
  rng: Rng,
  logs: Float64Array,
  onBadLog: OnBadLog,
) => number;

const logAverageFor = loopsByModel((): LogAverage => (model, x, i, rng, logs, onBadLog) => {
  let top = -Infinity;
  for (let k = 0; k < logs.length; k++) {
    const log = model.logObservation(x, model.draw(x, i, rng), i);
    if (!(typeof log === "number" && log < Infinity)) onBadLog(log, x, i);
    logs[k] = log;
    if (log > top) top = log;
  }
  if (top === -Infinity || logs.length === 1) return top;
  let total = 0;
  for (let k = 0; k < logs.length; k++) total += logs[k] === top ? 1 : Math.exp(logs[k] - top);
  return top + Math.log(total / logs.length);
});

export interface EffectsSettings {
  /** Room for one subject's log weights. Its length is m. */
  logs: Float64Array;
  onBadLog: OnBadLog;
}

function logProduct<X, E>(
  model: RandomEffects<X, E>,
  { logs, onBadLog }: EffectsSettings,
  x: X,
  source: Rng,
  afterSubject?: () => void,
): number {
  const logAverage = logAverageFor(model.logObservation, logs.length * model.length);
  return withFastStream(source, (rng) => {
    let logEstimate = 0;
    for (let i = 0; i < model.length; i++) {
      logEstimate += logAverage(model, x, i, rng, logs, onBadLog);
      if (logEstimate === -Infinity) {
        reportZero("subject", i);
        break;
      }
      afterSubject?.();
    }
    return logEstimate;
  });
}

/** The same estimate, with one effect for each subject, drawn by weight from its samples. */
function drawEffects<X, E>(
  model: RandomEffects<X, E>,
  settings: EffectsSettings,
  x: X,
  rng: Rng,
  chooser: Rng,
): Choice {
  const values: Value[] = [];
  let samples: (readonly Value[])[] = [];
  const traced: RandomEffects<X, E> = {
    length: model.length,
    draw: (x, i, rng) => model.draw(x, i, rng),
    logObservation(x, effect, i): number {
      const log = model.logObservation(x, effect, i);
      const isReported = model.reportLatent && log > -Infinity;
      const reported = isReported ? model.reportLatent!(x, effect, i) : effect;
      samples.push(valuesIn(reported, "effect", [i]));
      return log;
    },
  };
  const logEstimate = logProduct(traced, settings, x, rng, () => {
    values.push(...samples[drawByWeight(settings.logs, chooser)]);
    samples = [];
  });
  return { logEstimate, values: logEstimate > -Infinity ? values : [] };
}

/** The log of the product of each subject's mean weight. If latent states are being recorded, it adds the effects. */
export function effectsEstimate<X, E>(
  model: RandomEffects<X, E>,
  settings: EffectsSettings,
  x: X,
  rng: Rng,
): number {
  const { recorder } = listeners;
  if (!recorder) return logProduct(model, settings, x, rng);
  return record(recorder, (chooser) => drawEffects(model, settings, x, rng, chooser));
}
