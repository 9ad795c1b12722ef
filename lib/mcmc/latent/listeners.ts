// An estimator returns only a number. Whoever wants more from it listens here while it runs, so
// that no function wrapped round the estimator has anything to pass on.
import type { Rng } from "../../random/rng.ts";
import type { Values } from "./values.ts";

/** One sample out of several, drawn by weight, and the log of their mean weight. */
export interface Choice {
  logEstimate: number;
  values: Values;
}

export interface Recorder {
  /** For drawing by weight. The estimator's own stream must not be disturbed. */
  rng: Rng;
  choices: Choice[];
}

/** Where an estimate became zero: at a filter's time, or at a subject. */
export interface Zero {
  kind: "time" | "subject";
  index: number;
}

export interface Listeners {
  recorder: Recorder | undefined;
  zeros: Zero[] | undefined;
}

/** A study may import a second copy of the library, and the two must share these. */
const KEY = Symbol.for("pseudo-marginal listeners");
if (!Reflect.has(globalThis, KEY)) {
  Reflect.set(globalThis, KEY, { recorder: undefined, zeros: undefined });
}

export const listeners: Listeners = Reflect.get(globalThis, KEY) ?? {};

/** Do some work, which must not be async, with one listener replaced. */
export function withListener<K extends keyof Listeners, T>(
  name: K,
  listener: Listeners[K],
  work: () => T,
): T {
  const outer = listeners[name];
  listeners[name] = listener;
  try {
    return work();
  } finally {
    listeners[name] = outer;
  }
}
