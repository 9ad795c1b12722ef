// Noticing a draw that is given parameters, as in R or NumPy. They cannot be honoured or refused,
// since xs.map(rng.normal) passes arguments too, and is correct.
import type { Warning } from "../../check.ts";
import { type Rng, streamWatch } from "../../random/rng.ts";

type Name = keyof Rng | "gamma";

const TEXTS: Record<Name, string> = {
  normal:
    "rng.normal ignores its arguments and draws one standard normal, so the posterior is wrong: write draw.normal(mean, sd, rng), or mean + sd * rng.normal().",
  uniform:
    "rng.uniform ignores its arguments and draws one number between 0 and 1, so the posterior is wrong: write draw.uniform(low, high, rng), or low + (high - low) * rng.uniform().",
  exponential:
    "rng.exponential ignores its arguments and draws one number with mean 1, so the posterior is wrong: write draw.exponential(rate, rng), or rng.exponential() / rate.",
  gamma:
    "gamma(shape, rng) ignores a third argument and has scale 1, so the posterior is wrong: write draw.gamma(shape, rate, rng), or scale * gamma(shape, rng).",
};

/** The parameters that each draw does have. Passing these does no harm. */
const STANDARD: Record<Name, number[]> = {
  normal: [0, 1],
  uniform: [0, 1],
  exponential: [1],
  gamma: [1],
};

/** Whether the stack shows Array.from, or a typed array's, as the draw's caller. */
function isCalledByFrom(): boolean {
  const nearest = String(new Error().stack).split("\n").slice(1, 7);
  return nearest.some((frame) => /\.from \(<anonymous>\)/.test(frame));
}

class Calls {
  readonly misused = new Set<Name>();
  /** For each draw, the index that it would get next as a callback. */
  #nextIndex = new Map<Name, number>();

  /** A callback's last argument is the list, or else an index, which counts from 0. */
  #isCallback(name: Name, given: unknown[]): boolean {
    const last = given.at(-1);
    if (name === "gamma") return false;
    if (given.length === 3 && typeof last === "object") return true;
    if (last !== 0 && last !== this.#nextIndex.get(name)) return false;
    // rng.uniform(-1, 0) ends with a 0 too.
    const isRange = name === "uniform" && last === 0 && given.length === 2 && Number(given[0]) < 0;
    if (isRange && !isCalledByFrom()) return false;
    this.#nextIndex.set(name, Number(last) + 1);
    return true;
  }

  hear(name: Name, given: unknown[]): void {
    if (this.misused.has(name) || given.every((value) => value === undefined)) return;
    if (this.#isCallback(name, given)) return;
    this.#nextIndex.delete(name);
    const isStandard = given.every((value, i) => value === STANDARD[name][i]);
    if (!isStandard) this.misused.add(name);
  }
}

/**
 * Do synchronous work that calls a study's functions, on streams made meanwhile. Gives the work's own
 * warnings, after any about the arguments of draws. It adds no call, and changes no number.
 */
export function watchingDraws(work: () => readonly Warning[]): Warning[] {
  const outer = streamWatch.onCall;
  const calls = new Calls();
  streamWatch.onCall = (name, given) => calls.hear(name, given);
  try {
    const others = work();
    const own = [...calls.misused].map((name) => ({ code: "rng-arguments", text: TEXTS[name] }));
    return [...own, ...others];
  } finally {
    streamWatch.onCall = outer;
  }
}
