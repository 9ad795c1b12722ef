import { checkChoice, checkM, InputError, shown } from "../../check.ts";
import { filterEstimate, type Resampling } from "../../mcmc/filter/estimate.ts";
import type { OnBadLog, StateSpace } from "../../mcmc/filter/state_space.ts";
import type { Estimator } from "../../mcmc/kernel.ts";
import { isObject, nowAndThen } from "../mutation.ts";
import { caution, checkStateSpace, objectToLog, refuse, refuseObservation } from "./checks.ts";
import { Inspection } from "./inspection.ts";
import { watchedModel } from "./shared_states.ts";

export type { StateSpace };

export interface FilterOptions {
  /** Prefer "systematic", which is faster and as a rule less noisy. The default is "multinomial". */
  resampling?: "systematic" | "multinomial";
}

const SCHEMES: Resampling[] = ["systematic", "multinomial"];

/** Watching an object costs some 25 times as much as moving it, so a pass watches only so many. */
const WATCHED_PARTICLES = 32;

const ON_BAD_LOG: Record<Resampling, OnBadLog> = {
  systematic: (log, x, t) => refuseObservation(log, x, `t = ${t}`),
  // NaN and +∞ pass into the estimate, which the kernel refuses.
  multinomial(log): void {
    if (typeof log !== "number") objectToLog(log, caution);
  },
};

function schemeOf(options: FilterOptions): Resampling {
  const stray = isObject(options)
    ? Object.keys(options).find((key) => key !== "resampling")
    : options;
  if (stray === undefined) {
    return checkChoice("resampling", options.resampling ?? "multinomial", SCHEMES);
  }
  const given = shown(stray);
  throw new InputError(`particleFilter has no option ${given}; use { resampling: "systematic" }.`);
}

/** For one pass, which calls a function m times running: `watched` for the first particles, and `model` for the rest. */
function partlyWatched<X, S>(
  model: StateSpace<X, S>,
  watched: StateSpace<X, S>,
  m: number,
): StateSpace<X, S> {
  let calls = 0;
  function next(): StateSpace<X, S> {
    const particle = calls % m;
    calls++;
    return particle < WATCHED_PARTICLES ? watched : model;
  }
  return {
    length: model.length,
    initial: (x, rng) => next().initial(x, rng),
    move: (x, previous, t, rng) => next().move(x, previous, t, rng),
    logObservation: (x, state, t) => next().logObservation(x, state, t),
    reportLatent: model.reportLatent?.bind(model),
  };
}

/** The bootstrap filter. It is a product of averages, so Theorem 1 does not apply to it. */
export function particleFilter<X, S>(
  model: StateSpace<X, S>,
  m: number,
  options: FilterOptions = {},
): Estimator<X> {
  checkM(m);
  const resampling = schemeOf(options);
  const settings = { m, resampling, onBadLog: ON_BAD_LOG[resampling] };
  const object = resampling === "systematic" ? refuse : caution;
  // A released program may fill in its model after this call, so the other filter waits for a pass.
  if (resampling === "systematic") checkStateSpace(model, object);
  const shouldWatch = nowAndThen(8, 127);
  const inspection = new Inspection(model, object);
  const spent = new WeakSet<object>();
  return (x, rng) => {
    checkStateSpace(model, object);
    if (!shouldWatch()) return filterEstimate(model, settings, x, rng);
    const watched = partlyWatched(model, watchedModel(inspection, spent), m);
    const logEstimate = filterEstimate(watched, settings, x, rng);
    inspection.review();
    return logEstimate;
  };
}
