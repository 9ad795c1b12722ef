// Keep the samplers busy until the runs are done, or until something stops them.
import type { Warning } from "../check.ts";
import type { Run, RunResult } from "../diagnostics/run.ts";
import type { Trace } from "../store/checkpoint.ts";
import type { Store } from "../store/store.ts";
import type { Host } from "./host.ts";
import { longestFirst } from "./plan.ts";

export interface RunEvents {
  /** `done` is negative during the warm-up. */
  progress(run: Run, done: number, warnings: Warning[]): void;
  finish(run: Run, result: RunResult, trace: Trace): void;
}

const SLICE_MILLISECONDS = 200;
/** Checkpoints come after 1, 2, 4, … seconds, and then this often. */
const CHECKPOINT_MILLISECONDS = 15_000;
/** How long a stopped sampler has to hand over its state. */
const GRACE_MILLISECONDS = 2000;

async function complete(
  host: Host,
  run: Run,
  store: Store,
  events: RunEvents,
  stop: AbortSignal,
): Promise<void> {
  await host.ask("open", [run, store.checkpoint(run)]);
  let interval = 1000;
  let due = performance.now() + interval;
  while (!stop.aborted) {
    const { done, warnings } = await host.ask("advance", [SLICE_MILLISECONDS]);
    events.progress(run, done, warnings);
    const isFinished = done === run.iterations;
    // The last state is kept too, so that the run can be lengthened.
    if (store.isLasting && (isFinished || stop.aborted || performance.now() >= due)) {
      store.saveCheckpoint(run, await host.ask("snapshot", []));
      interval = Math.min(2 * interval, CHECKPOINT_MILLISECONDS);
      due = performance.now() + interval;
    }
    if (!isFinished) continue;
    const { result, trace } = await host.ask("finish", []);
    return events.finish(run, result, trace);
  }
}

function failureIn({ m, replicate }: Run, thrown: unknown): Error {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  error.message = `In the run m = ${m}, replicate ${replicate}: ${error.message}`;
  return error;
}

/** The first failure stops the other runs, which save their state, and is then thrown. */
export async function runAll(
  hosts: Host[],
  runs: readonly Run[],
  store: Store,
  events: RunEvents,
  signal?: AbortSignal,
): Promise<void> {
  const failed = new AbortController();
  const stop = signal ? AbortSignal.any([failed.signal, signal]) : failed.signal;
  const queue = longestFirst(runs);
  let grace: ReturnType<typeof setTimeout> | undefined;

  function closeAfterGrace(): void {
    grace = setTimeout(() => hosts.forEach((host) => host.close()), GRACE_MILLISECONDS);
  }
  async function workThroughQueue(host: Host): Promise<void> {
    while (!stop.aborted && queue.length > 0) {
      const run = queue.shift()!;
      try {
        await complete(host, run, store, events, stop);
      } catch (thrown) {
        failed.abort(failureIn(run, thrown));
      }
    }
  }

  stop.addEventListener("abort", closeAfterGrace);
  await Promise.all(hosts.map(workThroughQueue));
  stop.removeEventListener("abort", closeAfterGrace);
  clearTimeout(grace);
  stop.throwIfAborted();
}
