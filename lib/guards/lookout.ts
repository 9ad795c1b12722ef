// Watching a user's functions as they run, for slips that give no error. It calls none of them, so
// it changes no number.
import { InputError } from "../check.ts";
import { streamWatch } from "../random/rng.ts";
import { isDiscrete } from "../mcmc/layout.ts";
import { Tally } from "../mcmc/tally.ts";

const MAX_CAUTIONS = 20;
const MAX_KEYS = 4096;
/** A stream is fixed if it is made this often, and at one point in four or more. */
const REPEATS = 8;
/** So many points show whether the space is discrete. */
const FIRST_POINTS = 50;

const MATH_RANDOM =
  "Math.random was called, so runs cannot be repeated, or resumed exactly: draw only from the rng that is passed in.";
const STRAY_ZEROS =
  "Some log estimates are exactly 0, far above all the others, and each counts as a likelihood of 1: if they mark failed simulations, return -Infinity.";
const NATURAL_ESTIMATES =
  "The estimates do not look like logs, as none is negative, and a 0 counts as a likelihood of 1: return Math.log of each, which is 0 for a hit and -Infinity for a miss.";
const NATURAL_PRIOR =
  "logPrior does not look like a log, as it is never negative: return Math.log of the density, which is -Infinity outside the support.";

/** The lookout of the work that is under way on this thread. */
export let lookout: Lookout | undefined;

const printed = new Set<string>();

/** Warn of a likely slip, as "Cause: remedy.": in the run's note or, outside a run, on the console. */
export function caution(text: string): void {
  if (lookout) return lookout.raise(text);
  if (printed.has(text)) return;
  printed.add(text);
  console.warn(text);
}

export function refuseToExit(code: unknown = 0): never {
  throw new InputError(
    `The study called Deno.exit(${code}), or process.exit; throw an Error to stop the sweep, or return -Infinity for a failed simulation.`,
  );
}

function fixedStream(key: string): string {
  const call = "stream(" + key.slice(1, -1).slice(0, 40) + ")";
  return `The study makes its own stream at each call, so ${call} gives the same noise every time and the posterior is wrong: draw from the rng that is passed in, and simulate any data once, outside the functions.`;
}

export class Lookout {
  readonly priors: Tally = new Tally();
  readonly weights: Tally = new Tally();
  readonly estimates: Tally = new Tally();
  #raised = new Set<string>();
  #streams = new Map<string, number>();
  #isDiscrete = true;

  /** `random` stands in for Math.random, where a verdict must be the same each time. */
  constructor(private random?: () => number) {}

  raise(text: string): void {
    if (this.#raised.size < MAX_CAUTIONS) this.#raised.add(text);
  }

  addPrior(log: number, x: unknown): void {
    this.priors.add(log);
    if (this.priors.count <= FIRST_POINTS && log >= 0) this.#isDiscrete &&= isDiscrete(x);
  }

  /** The single estimates, if the study averages them. Otherwise its estimator's values. */
  get logs(): Tally {
    return this.weights.count > 0 ? this.weights : this.estimates;
  }

  get #fixedKey(): string | undefined {
    const often = Math.max(REPEATS, this.estimates.count / 4);
    return [...this.#streams].find(([, count]) => count >= often)?.[0];
  }

  get sawOwnNoise(): boolean {
    return this.#raised.has(MATH_RANDOM) || this.#fixedKey !== undefined;
  }

  /** The work must not be async: all that is replaced here is put back when it returns. */
  during<T>(work: () => T): T {
    const outer = lookout;
    const { listener } = streamWatch;
    const { random } = Math;
    const runtime = Reflect.get(globalThis, "Deno") ?? {};
    const { exit } = runtime;
    const source = this.random ?? random;
    // Reflect.set does not throw where the globals are frozen.
    Reflect.set(Math, "random", () => {
      this.raise(MATH_RANDOM);
      return source();
    });
    Reflect.set(runtime, "exit", refuseToExit);
    streamWatch.listener = (key) => this.#countStream(key);
    lookout = this;
    try {
      return work();
    } finally {
      lookout = outer;
      streamWatch.listener = listener;
      Reflect.set(runtime, "exit", exit);
      Reflect.set(Math, "random", random);
    }
  }

  #countStream(key: string): void {
    const count = this.#streams.get(key) ?? 0;
    if (count > 0 || this.#streams.size < MAX_KEYS) this.#streams.set(key, count + 1);
  }

  cautions(): string[] {
    const found = [...this.#raised];
    const key = this.#fixedKey;
    if (key) found.push(fixedStream(key));
    const { logs, priors } = this;
    if (logs.staysAboveZero || logs.looksLikeProbabilities) found.push(NATURAL_ESTIMATES);
    if (logs.hasStrayZeros) found.push(STRAY_ZEROS);
    // On a discrete space, weights such as 2 and 1 have logs that stop at 0.
    const mayBeWeights = this.#isDiscrete && priors.most !== 1;
    if (priors.staysAboveZero && !mayBeWeights) found.push(NATURAL_PRIOR);
    return [...new Set(found)];
  }
}
