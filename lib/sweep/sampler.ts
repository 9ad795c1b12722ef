// The commands that a sweep gives to whichever thread samples for it.
import type { Run, RunResult } from "../diagnostics/run.ts";
import { yieldToEvents } from "../mcmc/control.ts";
import { Lookout } from "../guards/lookout.ts";
import type { Study } from "../mcmc/study.ts";
import { Chain, type Snapshot, type Trace } from "./chain.ts";
import { threadSeconds } from "../store/provenance.ts";

export interface Sampler {
  open(run: Run, saved?: Snapshot): Promise<void>;
  /** Sample for about this long, and give the iterations done so far. */
  advance(milliseconds: number): Promise<{ done: number; cautions: string[] }>;
  snapshot(): Promise<Snapshot>;
  finish(): Promise<{ result: RunResult; trace: Trace }>;
  close(): void;
}

/** The same record with more cautions, each once. It has no such field if there are none. */
export function withCautions<T extends object>(
  record: T & { cautions?: string[] },
  more: readonly string[],
): T {
  const { cautions: earlier = [], ...rest } = record;
  const cautions = [...new Set([...earlier, ...more])];
  return (cautions.length > 0 ? { ...rest, cautions } : rest) as T;
}

/** An estimator may store what it drew in x, and the study's own start must stay as it is. */
export function withOwnStarts(study: Study<unknown>): Study<unknown> {
  const { start, starts } = study;
  return Object.assign(Object.create(study), structuredClone({ start, starts }));
}

/** Sample on the calling thread. */
export function localSampler(study: Study<unknown>): Sampler {
  let chain: Chain<unknown>;
  let lookout: Lookout;
  return {
    open(run, saved?: Snapshot & { cautions?: string[] }): Promise<void> {
      lookout = new Lookout();
      for (const text of saved?.cautions ?? []) lookout.raise(text);
      chain = lookout.during(() => new Chain(withOwnStarts(study), run, threadSeconds, saved));
      return Promise.resolve();
    },
    async advance(milliseconds): ReturnType<Sampler["advance"]> {
      lookout.during(() => chain.advance(milliseconds));
      await yieldToEvents();
      return { done: chain.done, cautions: lookout.cautions() };
    },
    snapshot: () => Promise.resolve(withCautions(chain.snapshot(), lookout.cautions())),
    finish(): ReturnType<Sampler["finish"]> {
      const result = withCautions(chain.result(), lookout.cautions());
      return Promise.resolve({ result, trace: chain.trace() });
    },
    close(): void {},
  };
}
