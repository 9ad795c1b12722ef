// Both ends of a worker that holds a study. The worker is this very module: one that is imported
// survives `deno pack`, where one that is only named by a URL would be left untranspiled.
import { InputError } from "../check.ts";
import type { Run } from "../diagnostics/run.ts";
import { refuseToExit } from "../guards/lookout.ts";
import type { Snapshot } from "./chain.ts";
import { type Findings, inspect, type Questions } from "./inspection.ts";
import { loadStudy, type StudyModule } from "./load.ts";
import { localSampler, type Sampler } from "./sampler.ts";

/** A study may import a second copy of the library, whose own copy of this module must stay silent. */
const WORKER_NAME = `sampler of ${import.meta.url}`;

interface Request {
  command: keyof Sampler | "load" | "inspect";
  args: unknown[];
}

interface Reply {
  value?: unknown;
  error?: { message: string; stack?: string; input: boolean };
}

function errorFrom({ message, stack, input }: NonNullable<Reply["error"]>): Error {
  const error = input ? new InputError(message) : new Error(message);
  error.stack = stack;
  return error;
}

/** It answers one request at a time, and the first must be `load`. */
export class StudyWorker implements Sampler {
  #worker = new Worker(import.meta.url, { type: "module", name: WORKER_NAME });
  #waiting?: PromiseWithResolvers<unknown>;
  #failure?: unknown;

  constructor() {
    this.#worker.onmessage = ({ data: { value, error } }: MessageEvent<Reply>): void => {
      if (error) this.#waiting?.reject(errorFrom(error));
      else this.#waiting?.resolve(value);
    };
    this.#worker.onerror = (event): void => {
      event.preventDefault();
      this.#fail(new Error(event.message));
    };
  }

  #fail(reason: unknown): void {
    this.#failure = reason;
    this.#waiting?.reject(reason);
  }

  /** A signal ends the wait at once, since the study may never answer. */
  async #ask<T>(request: Request, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    if (this.#failure) throw this.#failure;
    const giveUp = (): void => this.#fail(signal?.reason);
    this.#waiting = Promise.withResolvers();
    this.#worker.postMessage(request);
    signal?.addEventListener("abort", giveUp);
    try {
      return await this.#waiting.promise as T;
    } finally {
      signal?.removeEventListener("abort", giveUp);
    }
  }

  load(module: StudyModule, signal?: AbortSignal): Promise<void> {
    return this.#ask({ command: "load", args: [module] }, signal);
  }

  inspect(questions: Questions, signal?: AbortSignal): Promise<Findings> {
    return this.#ask({ command: "inspect", args: [questions] }, signal);
  }

  open(run: Run, saved?: Snapshot): Promise<void> {
    return this.#ask({ command: "open", args: [run, saved] });
  }

  advance(milliseconds: number): ReturnType<Sampler["advance"]> {
    return this.#ask({ command: "advance", args: [milliseconds] });
  }

  snapshot(): Promise<Snapshot> {
    return this.#ask({ command: "snapshot", args: [] });
  }

  finish(): ReturnType<Sampler["finish"]> {
    return this.#ask({ command: "finish", args: [] });
  }

  close(): void {
    this.#worker.terminate();
    this.#fail(new Error("The worker was closed."));
  }
}

/** On a fresh copy of the study, which is then thrown away. */
export async function inspectOnWorker(
  module: StudyModule,
  questions: Questions,
  signal?: AbortSignal,
): Promise<Findings> {
  const worker = new StudyWorker();
  try {
    await worker.load(module, signal);
    return await worker.inspect(questions, signal);
  } finally {
    worker.close();
  }
}

function serve(): void {
  // These would close the worker without a word, and leave the sweep waiting.
  Reflect.set(Deno, "exit", refuseToExit);
  Reflect.set(globalThis, "close", refuseToExit);
  const commands = {
    async load(module: StudyModule): Promise<void> {
      const study = await loadStudy(module);
      const inspectIt = (questions: Questions): Findings => inspect(study, questions);
      Object.assign(commands, localSampler(study), { inspect: inspectIt });
    },
  };
  addEventListener("message", async (event) => {
    const { command, args }: Request = (event as MessageEvent).data;
    try {
      postMessage({ value: await Reflect.get(commands, command)(...args) });
    } catch (thrown) {
      const { message, stack, name } = thrown instanceof Error ? thrown : new Error(String(thrown));
      postMessage({ error: { message, stack, input: name === "InputError" } });
    }
  });
}

if (Reflect.get(globalThis, "name") === WORKER_NAME) serve();
