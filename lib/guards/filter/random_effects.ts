import { checkM, shown } from "../../check.ts";
import type { Estimator } from "../../mcmc/kernel.ts";
import { effectsEstimate, type RandomEffects } from "../../mcmc/random_effects.ts";
import { nowAndThen } from "../mutation.ts";
import { DensityWatch, refuse, refuseIfPromise, refuseObservation } from "./checks.ts";

export type { RandomEffects };

const SIGNATURES = { draw: "draw(x, i, rng)", logObservation: "logObservation(x, effect, i)" };

function checkModel<X, E>(model: RandomEffects<X, E>): void {
  if (!(Number.isInteger(model?.length) && model.length > 0)) {
    const given = shown(model?.length);
    refuse(
      `randomEffects was given a length of ${given}; write randomEffects({ length, draw, logObservation }, m), where length is the number of subjects.`,
    );
  }
  for (const name of ["draw", "logObservation"] as const) {
    if (typeof model[name] === "function") continue;
    const signature = SIGNATURES[name];
    refuse(`The model of the random effects has no function ${signature}; see docs/filters.md.`);
  }
}

/** The same model, with the checks that are too slow for every estimate. */
function inspected<X, E>(model: RandomEffects<X, E>, watch: DensityWatch): RandomEffects<X, E> {
  return {
    length: model.length,
    draw(x, i, rng): E {
      const effect = model.draw(x, i, rng);
      refuseIfPromise("draw", effect);
      if (effect === undefined) refuse("draw gave undefined: make it return the effect.");
      return effect;
    },
    logObservation(x, effect, i): number {
      const log = model.logObservation(x, effect, i);
      watch.add(log);
      return log;
    },
    reportLatent: model.reportLatent?.bind(model),
  };
}

/**
 * An unbiased estimator for a model with independent random effects. It averages m samples for each
 * subject, and multiplies the averages, so Theorem 1 does not apply to it.
 */
export function randomEffects<X, E>(model: RandomEffects<X, E>, m: number): Estimator<X> {
  checkModel(model);
  checkM(m);
  const settings = {
    logs: new Float64Array(m),
    onBadLog: (log: unknown, x: unknown, i: number) => refuseObservation(log, x, `i = ${i}`),
  };
  const watch = new DensityWatch();
  const watched = inspected(model, watch);
  const shouldWatch = nowAndThen(16, 127);
  return (x, rng) => {
    if (!shouldWatch()) return effectsEstimate(model, settings, x, rng);
    const logEstimate = effectsEstimate(watched, settings, x, rng);
    watch.review();
    return logEstimate;
  };
}
