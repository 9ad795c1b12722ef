import { checkChoice, checkM, InputError, shown } from "../check.ts";
import { times } from "../numeric/arrays.ts";
import type { Model } from "./average.ts";
import { checkStateSpace, refuse } from "../guards/filter/checks.ts";
import { Inspection } from "../guards/filter/inspection.ts";
import { multinomialPass } from "./filter/multinomial.ts";
import { watchedModel } from "../guards/filter/shared_states.ts";
import type { StateSpace } from "./filter/state_space.ts";
import { systematicPass } from "./filter/systematic.ts";
import type { Estimator } from "./kernel.ts";
import { caution } from "../guards/lookout.ts";
import { isObject, nowAndThen } from "../guards/mutation.ts";

export type { StateSpace };

const SCHEMES = ["systematic", "multinomial"] as const;

export interface FilterOptions {
  /** Prefer "systematic", which is faster and as a rule less noisy. The default is "multinomial". */
  resampling?: "systematic" | "multinomial";
}

function schemeOf(options: FilterOptions): typeof SCHEMES[number] {
  const stray = isObject(options)
    ? Object.keys(options).find((key) => key !== "resampling")
    : options;
  if (stray === undefined) {
    return checkChoice("resampling", options.resampling ?? "multinomial", SCHEMES);
  }
  const given = shown(stray);
  throw new InputError(`particleFilter has no option ${given}; use { resampling: "systematic" }.`);
}

/** The bootstrap filter. It is a product of averages, so Theorem 1 does not apply to it. */
export function particleFilter<X, S>(
  model: StateSpace<X, S>,
  m: number,
  options: FilterOptions = {},
): Estimator<X> {
  checkM(m);
  const isSystematic = schemeOf(options) === "systematic";
  const object = isSystematic ? refuse : caution;
  // A released program may fill in its model after this call, so the other filter waits for a pass.
  if (isSystematic) checkStateSpace(model, object);
  const shouldWatch = nowAndThen(8, 61);
  const inspection = new Inspection(model, object);
  const spent = new WeakSet<object>();
  return (x, rng) => {
    checkStateSpace(model, object);
    const watched = shouldWatch() ? watchedModel(inspection, spent) : undefined;
    const logEstimate = isSystematic
      ? systematicPass(model, watched, m, x, rng)
      : multinomialPass(watched ?? model, m, x, rng);
    if (watched) inspection.review();
    return logEstimate;
  };
}

/** The same particles without resampling: m independent estimates, one from each whole path. */
export function wholePaths<X, S>(model: StateSpace<X, S>): Model<X>["logWeights"] {
  return (x, m, rng) =>
    times(m, () => {
      let state = model.initial(x, rng);
      let log = model.logObservation(x, state, 0);
      for (let t = 1; t < model.length; t++) {
        state = model.move(x, state, t, rng);
        log += model.logObservation(x, state, t);
      }
      return log;
    });
}
