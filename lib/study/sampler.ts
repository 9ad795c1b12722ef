// The commands that a sweep gives to whichever thread samples for it.
import type { Run, RunResult } from "../diagnostics/run.ts";
import { Chain, type Snapshot, type Trace } from "./chain.ts";
import { yieldToEvents } from "../mcmc/control.ts";
import type { Study } from "../mcmc/study.ts";
import { threadSeconds } from "./provenance.ts";

export interface Sampler {
  open(run: Run, saved?: Snapshot): Promise<void>;
  /** Sample for about this long, and give the iterations done so far. */
  advance(milliseconds: number): Promise<number>;
  snapshot(): Promise<Snapshot>;
  finish(): Promise<{ result: RunResult; trace: Trace }>;
  close(): void;
}

/** Sample on the calling thread. */
export function localSampler(study: Study<unknown>): Sampler {
  let chain: Chain<unknown>;
  return {
    open(run, saved): Promise<void> {
      chain = new Chain(study, run, threadSeconds, saved);
      return Promise.resolve();
    },
    async advance(milliseconds): Promise<number> {
      chain.advance(milliseconds);
      await yieldToEvents();
      return chain.done;
    },
    snapshot: () => Promise.resolve(chain.snapshot()),
    finish: () => Promise.resolve({ result: chain.result(), trace: chain.trace() }),
    close(): void {},
  };
}
