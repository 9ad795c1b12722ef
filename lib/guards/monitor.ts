// Watching a user's functions as they run, for slips that give no error. It calls none of them, so
// it changes no number.
import { InputError, type Warning } from "../check.ts";
import { streamWatch } from "../random/rng.ts";
import { isDiscrete } from "../mcmc/layout.ts";
import { Tally } from "./tally.ts";

const MAX_WARNINGS = 20;
const MAX_KEYS = 4096;
/** A stream is fixed if it is made this often, and at one point in four or more. */
const REPEATS = 8;
/** So many points show whether the space is discrete. */
const FIRST_POINTS = 50;

const MATH_RANDOM: Warning = {
  code: "math-random",
  text:
    "Math.random was called, so runs cannot be repeated, or resumed exactly: draw only from the rng that is passed in.",
};
const STRAY_ZEROS: Warning = {
  code: "stray-zeros",
  text:
    "Some log estimates are exactly 0, far above all the others, and each counts as a likelihood of 1: if they mark failed simulations, return -Infinity.",
};
const NATURAL_ESTIMATES: Warning = {
  code: "estimates-not-logs",
  text:
    "The estimates do not look like logs, as none is negative, and a 0 counts as a likelihood of 1: return Math.log of each, which is 0 for a hit and -Infinity for a miss.",
};
const NATURAL_PRIOR: Warning = {
  code: "prior-not-log",
  text:
    "logPrior does not look like a log, as it is never negative: return Math.log of the density, which is -Infinity outside the support.",
};

/** The monitor of the user's function that is running on this thread, if one is. */
export let monitor: Monitor | undefined;

const printed = new Set<string>();

/** Warn of a likely slip, as "Cause: remedy.": in the run's note or, outside a run, on the console. */
export function warn(warning: Warning): void {
  if (monitor) return monitor.raise(warning);
  if (printed.has(warning.text)) return;
  printed.add(warning.text);
  console.warn(warning.text);
}

export function refuseToExit(code: unknown = 0): never {
  throw new InputError(
    `The study called Deno.exit(${code}), or process.exit; throw an Error to stop the sweep, or return -Infinity for a failed simulation.`,
  );
}

let exitGuards = 0;
let realExit: (code?: number) => never;

/**
 * Until the function that this returns is called, Deno.exit is refused to monitored functions.
 * Any other caller, such as the program that started the sweep, exits as usual.
 */
export function guardExit(): () => void {
  const runtime = Reflect.get(globalThis, "Deno") ?? {};
  if (exitGuards === 0) {
    realExit = runtime.exit;
    // Reflect.set does not throw where the globals are frozen.
    Reflect.set(runtime, "exit", (code?: number) => monitor ? refuseToExit(code) : realExit(code));
  }
  exitGuards++;
  return () => {
    exitGuards--;
    if (exitGuards === 0) Reflect.set(runtime, "exit", realExit);
  };
}

function fixedStream(key: string): Warning {
  const call = "stream(" + key.slice(1, -1).slice(0, 40) + ")";
  return {
    code: "fixed-stream",
    text:
      `The study makes its own stream at each call, so ${call} gives the same noise every time and the posterior is wrong: draw from the rng that is passed in, and simulate any data once, outside the functions.`,
  };
}

/** Collects what the guards see of one piece of work, and draws warnings from it. */
export class Monitor {
  readonly priors: Tally = new Tally();
  /** The single estimates, if the study averages them. */
  readonly weights: Tally = new Tally();
  /** The values of the study's own estimator. */
  readonly estimates: Tally = new Tally();
  /** Calls of either. */
  estimateCount = 0;
  /** By their text, so that each is kept once. */
  #raised = new Map<string, Warning>();
  #streams = new Map<string, number>();
  #isDiscrete = true;

  /** `random` stands in for Math.random, where a verdict must be the same each time. */
  constructor(private random?: () => number) {}

  raise(warning: Warning): void {
    if (this.#raised.size < MAX_WARNINGS) this.#raised.set(warning.text, warning);
  }

  addPrior(log: number, x: unknown): void {
    this.priors.add(log);
    if (this.priors.count <= FIRST_POINTS && log >= 0) this.#isDiscrete &&= isDiscrete(x);
  }

  get logs(): Tally {
    return this.weights.count > 0 ? this.weights : this.estimates;
  }

  get #fixedKey(): string | undefined {
    const often = Math.max(REPEATS, this.estimateCount / 4);
    return [...this.#streams].find(([, count]) => count >= often)?.[0];
  }

  get sawOwnNoise(): boolean {
    return this.#raised.has(MATH_RANDOM.text) || this.#fixedKey !== undefined;
  }

  /** The same function, with this as the monitor while it runs. It is cheap enough for every call. */
  wrap<Args extends unknown[], T>(work: (...args: Args) => T): (...args: Args) => T {
    return (...args) => {
      const outer = monitor;
      monitor = this;
      try {
        return work(...args);
      } finally {
        monitor = outer;
      }
    };
  }

  /** Monitor the work, with its use of Math.random, streams and Deno.exit. It must not be async. */
  during<T>(work: () => T): T {
    const { listener } = streamWatch;
    const { random } = Math;
    const source = this.random ?? random;
    Reflect.set(Math, "random", () => {
      this.raise(MATH_RANDOM);
      return source();
    });
    streamWatch.listener = (key) => this.#countStream(key);
    const releaseExit = guardExit();
    try {
      return this.wrap(work)();
    } finally {
      releaseExit();
      streamWatch.listener = listener;
      Reflect.set(Math, "random", random);
    }
  }

  #countStream(key: string): void {
    const count = this.#streams.get(key) ?? 0;
    if (count > 0 || this.#streams.size < MAX_KEYS) this.#streams.set(key, count + 1);
  }

  warnings(): Warning[] {
    const found = [...this.#raised.values()];
    const key = this.#fixedKey;
    if (key) found.push(fixedStream(key));
    const { logs, priors } = this;
    if (logs.staysAboveZero || logs.looksLikeProbabilities) found.push(NATURAL_ESTIMATES);
    if (logs.hasStrayZeros) found.push(STRAY_ZEROS);
    // On a discrete space, weights such as 2 and 1 have logs that stop at 0.
    const mayBeWeights = this.#isDiscrete && priors.most !== 1;
    if (priors.staysAboveZero && !mayBeWeights) found.push(NATURAL_PRIOR);
    return found;
  }
}
