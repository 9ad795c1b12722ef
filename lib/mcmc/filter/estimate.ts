import type { Rng } from "../../random/rng.ts";
import { record } from "../latent/keep.ts";
import { listeners } from "../latent/listeners.ts";
import { drawPath } from "../latent/paths.ts";
import { multinomialPass } from "./multinomial.ts";
import type { OnBadLog, Pass, StateSpace } from "./state_space.ts";
import { systematicPass } from "./systematic.ts";

export type Resampling = "systematic" | "multinomial";

const PASSES: Record<Resampling, Pass> = {
  systematic: systematicPass,
  multinomial: multinomialPass,
};

export interface FilterSettings {
  m: number;
  resampling: Resampling;
  onBadLog: OnBadLog;
}

/** The bootstrap filter's log estimate. If latent states are being recorded, it adds a path. */
export function filterEstimate<X, S>(
  model: StateSpace<X, S>,
  { m, resampling, onBadLog }: FilterSettings,
  x: X,
  rng: Rng,
): number {
  const filter = <T>(filtered: StateSpace<X, T>): number =>
    PASSES[resampling](filtered, m, x, rng, onBadLog);
  const { recorder } = listeners;
  if (!recorder) return filter(model);
  return record(recorder, (chooser) => drawPath(model, filter, chooser));
}
