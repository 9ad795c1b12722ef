// The thread that holds a copy of a study: this one, or a worker. The worker is this very module,
// since one that is only named by a URL would be left untranspiled by `deno pack`.
import { InputError } from "../check.ts";
import { refuseToExit } from "../guards/monitor.ts";
import type { StudySpec } from "../mcmc/spec.ts";
import { type Listener, type Report, StudyCopy } from "./copy.ts";
import { importSpec, type StudyModule } from "./load.ts";

type Method = keyof StudyCopy;

export interface Host {
  /** Call a method of the copy, one at a time. A signal ends a worker, which may never answer. */
  ask<M extends Method>(
    method: M,
    args: Parameters<StudyCopy[M]>,
    listener?: Listener,
  ): Promise<Awaited<ReturnType<StudyCopy[M]>>>;
  close(): void;
}

interface Failure {
  name: string;
  message: string;
  stack?: string;
}

type Reply = { value: unknown } | { failure: Failure } | { report: Report };

/** A study may import a second copy of the library, whose own copy of this module must stay silent. */
const WORKER_NAME = `sampler of ${import.meta.url}`;

/** Each method is given the listener after its own arguments. */
async function call<T>(
  copy: StudyCopy,
  method: Method,
  args: unknown[],
  listener?: Listener,
): Promise<T> {
  return await Reflect.apply(copy[method], copy, [...args, listener]);
}

export function hostHere(spec: StudySpec<unknown>): Host {
  const copy = new StudyCopy(spec);
  return { ask: (method, args, listener) => call(copy, method, args, listener), close(): void {} };
}

function errorFrom({ name, message, stack }: Failure): Error {
  const error = name === "InputError" ? new InputError(message) : new Error(message);
  return Object.assign(error, { name, stack });
}

/** A new worker reads the files as they are now, whatever this process has imported before. */
export async function hostOnWorker(module: StudyModule, signal?: AbortSignal): Promise<Host> {
  const worker = new Worker(import.meta.url, { type: "module", name: WORKER_NAME });
  let waiting: PromiseWithResolvers<unknown> & Listener;
  let ended: { reason: unknown } | undefined;

  function end(reason: unknown): void {
    ended ??= { reason };
    worker.terminate();
    waiting?.reject(reason);
  }
  worker.onerror = (event): void => {
    event.preventDefault();
    end(new Error(event.message));
  };
  worker.onmessage = ({ data: reply }: MessageEvent<Reply>): void => {
    if ("value" in reply) return waiting.resolve(reply.value);
    if ("failure" in reply) return waiting.reject(errorFrom(reply.failure));
    try {
      waiting.onReport?.(reply.report);
    } catch (error) {
      end(error);
    }
  };

  async function ask<T>(method: string, args: unknown[], listener: Listener = {}): Promise<T> {
    const { signal } = listener;
    signal?.throwIfAborted();
    if (ended) throw ended.reason;
    const giveUp = (): void => end(signal?.reason);
    waiting = { ...Promise.withResolvers(), ...listener };
    worker.postMessage({ method, args });
    signal?.addEventListener("abort", giveUp);
    try {
      return await waiting.promise as T;
    } finally {
      signal?.removeEventListener("abort", giveUp);
    }
  }

  try {
    await ask("load", [module], { signal });
  } catch (error) {
    worker.terminate();
    throw error;
  }
  return { ask, close: () => end(new Error("The worker was closed.")) };
}

function serve(): void {
  // Nothing but the study runs here, and these would end the worker without a word.
  Reflect.set(Deno, "exit", refuseToExit);
  Reflect.set(globalThis, "close", refuseToExit);
  const listener: Listener = { onReport: (report) => postMessage({ report }) };
  let copy: StudyCopy;
  async function answer(method: Method | "load", args: unknown[]): Promise<unknown> {
    if (method !== "load") return call(copy, method, args, listener);
    copy = new StudyCopy(await importSpec(args[0] as StudyModule));
  }
  addEventListener("message", async (event) => {
    const { method, args } = (event as MessageEvent).data;
    try {
      postMessage({ value: await answer(method, args) });
    } catch (thrown) {
      const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
      postMessage({ failure: { name, message, stack } });
    }
  });
}

if (Reflect.get(globalThis, "name") === WORKER_NAME) serve();
