// Keep samplers busy until the runs are done, or until something stops them.
import type { Run, RunResult } from "../diagnostics/run.ts";
import type { Snapshot, Trace } from "./chain.ts";
import { longestFirst } from "./plan.ts";
import type { Sampler } from "./sampler.ts";

export interface Ledger {
  resume?(run: Run): Snapshot | undefined;
  save?(run: Run, snapshot: Snapshot): void;
  /** `done` is negative during the warm-up. */
  progress(run: Run, done: number, cautions: string[]): void;
  finish(run: Run, result: RunResult, trace: Trace): void;
}

const SLICE_MILLISECONDS = 200;
/** Checkpoints come after 1, 2, 4, … seconds, and then this often. */
const CHECKPOINT_MILLISECONDS = 15_000;
/** How long a stopped sampler has to hand over its state. */
const GRACE_MILLISECONDS = 2000;

async function complete(
  sampler: Sampler,
  run: Run,
  ledger: Ledger,
  stop: AbortSignal,
): Promise<void> {
  await sampler.open(run, ledger.resume?.(run));
  let interval = 1000;
  let due = performance.now() + interval;
  while (!stop.aborted) {
    const { done, cautions } = await sampler.advance(SLICE_MILLISECONDS);
    ledger.progress(run, done, cautions);
    if (done === run.iterations) {
      // The last state is kept, so that the run can be lengthened.
      if (ledger.save) ledger.save(run, await sampler.snapshot());
      const { result, trace } = await sampler.finish();
      return ledger.finish(run, result, trace);
    }
    if (ledger.save && (stop.aborted || performance.now() >= due)) {
      ledger.save(run, await sampler.snapshot());
      interval = Math.min(2 * interval, CHECKPOINT_MILLISECONDS);
      due = performance.now() + interval;
    }
  }
}

function failureIn({ m, replicate }: Run, thrown: unknown): Error {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  error.message = `In the run m = ${m}, replicate ${replicate}: ${error.message}`;
  return error;
}

/** The first failure stops the other runs, which save their state, and is then thrown. */
export async function runAll(
  samplers: Sampler[],
  runs: readonly Run[],
  ledger: Ledger,
  signal?: AbortSignal,
): Promise<void> {
  const failed = new AbortController();
  const stop = signal ? AbortSignal.any([failed.signal, signal]) : failed.signal;
  const queue = longestFirst(runs);
  let grace: ReturnType<typeof setTimeout> | undefined;

  function closeAll(): void {
    for (const sampler of samplers) sampler.close();
  }
  function closeAfterGrace(): void {
    grace = setTimeout(closeAll, GRACE_MILLISECONDS);
  }
  async function workThroughQueue(sampler: Sampler): Promise<void> {
    while (!stop.aborted && queue.length > 0) {
      const run = queue.shift()!;
      try {
        await complete(sampler, run, ledger, stop);
      } catch (thrown) {
        failed.abort(failureIn(run, thrown));
      }
    }
  }

  stop.addEventListener("abort", closeAfterGrace);
  await Promise.all(samplers.map(workThroughQueue));
  stop.removeEventListener("abort", closeAfterGrace);
  clearTimeout(grace);
  closeAll();
  stop.throwIfAborted();
}
