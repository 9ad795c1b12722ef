// The warm-up is a sequence of short steps, so that it can carry on after an interruption.
import { type Rng, stream } from "../random/rng.ts";

/** Do the next step on a stream of its own. The result must be one that JSON holds exactly. */
export type Step = <T>(work: (rng: Rng) => Promise<T>) => Promise<T>;

export interface Journal {
  /** The results of the steps made so far. */
  results: unknown[];
  /** Called when one is added. */
  save?(): void;
}

/** Steps that the journal holds are read from it, and the rest are made and added. */
export function stepsOf(seed: number, journal: Journal = { results: [] }): Step {
  let count = 0;
  return async <T>(work: (rng: Rng) => Promise<T>): Promise<T> => {
    const index = count;
    count++;
    if (index >= journal.results.length) {
      journal.results.push(await work(stream(seed, "warm-up", index)));
      journal.save?.();
    }
    return journal.results[index] as T;
  };
}
