// @ts-types="@types/seedrandom"
import seedrandom from "seedrandom";
import { InputError, shown } from "../check.ts";

/** A seeded stream of random numbers. */
export interface Rng {
  /** Uniform on (0, 1), never 0 or 1. */
  uniform: () => number;
  normal: () => number;
  /** Exponential with mean 1. */
  exponential: () => number;
}

/** ARC4's state. It is spelt out so that the published types need none of seedrandom's. */
export interface RngState {
  i: number;
  j: number;
  S: number[];
}

/** A stream whose position can be saved and restored. */
export interface ResumableRng extends Rng {
  state: () => RngState;
}

function wrap(source: seedrandom.StatefulPRNG<RngState>): ResumableRng {
  const uniform = (): number => source() || uniform();
  const exponential = (): number => -Math.log(uniform());
  // Box–Muller without its spare value, so that the generator's state is the whole state.
  const normal = (): number => Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal, exponential, state: () => source.state() };
}

/** What a guard may listen for. */
export const streamWatch: {
  /** The key of each stream that is made. */
  listener?: (key: string) => void;
  /** The arguments, which are ignored, of each call of a stream's functions or of `gamma`. */
  onCall?: (name: keyof Rng | "gamma", ignored: unknown[]) => void;
} = {};

/** The stream itself or, while a guard listens to calls, one with the same draws that reports them. */
export function overheard<R extends Rng>(rng: R): R {
  if (!streamWatch.onCall) return rng;
  const reporting = (name: keyof Rng) => (...ignored: unknown[]): number => {
    streamWatch.onCall?.(name, ignored);
    return rng[name]();
  };
  return {
    ...rng,
    uniform: reporting("uniform"),
    normal: reporting("normal"),
    exponential: reporting("exponential"),
  };
}

/** The stream that a seed and its labels name. Different keys give unrelated streams. */
export function stream(seed: number, ...labels: (string | number)[]): ResumableRng {
  if (!Number.isSafeInteger(seed)) {
    const given = shown(seed);
    throw new InputError(`The seed is ${given}; use a whole number, such as 1.`);
  }
  const key = JSON.stringify([seed, ...labels]);
  streamWatch.listener?.(key);
  // seedrandom repeats its key to fill 256 bytes, so "1" and "11" would share a stream. JSON's
  // closing bracket ends the key. It keeps only a character's low byte, hence the escaping.
  return overheard(wrap(seedrandom(encodeURI(key), { state: true })));
}

export function resumeStream(state: RngState): ResumableRng {
  return wrap(seedrandom("", { state }));
}
