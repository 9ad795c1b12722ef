// Both ends of a sampler on a worker. The worker is this very module: one that is imported survives
// `deno pack`, where one that is only named by a URL would be left untranspiled.
import { InputError } from "../check.ts";
import { loadStudy, type StudyModule } from "./load.ts";
import { localSampler, type Sampler } from "./sampler.ts";

/** A study may import a second copy of the library, whose own copy of this module must stay silent. */
const WORKER_NAME = `sampler of ${import.meta.url}`;

interface Request {
  module?: StudyModule;
  command: keyof Sampler;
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

export function workerSampler(module: StudyModule): Sampler {
  const worker = new Worker(import.meta.url, { type: "module", name: WORKER_NAME });
  let waiting = Promise.withResolvers<unknown>();
  let failure: Error | undefined;
  waiting.resolve(undefined);
  function fail(message: string): void {
    failure = new Error(message);
    waiting.reject(failure);
  }
  worker.onmessage = ({ data: { value, error } }: MessageEvent<Reply>): void => {
    if (error) waiting.reject(errorFrom(error));
    else waiting.resolve(value);
  };
  worker.onerror = (event): void => {
    event.preventDefault();
    fail(event.message);
  };
  function ask<T>(request: Request): Promise<T> {
    if (failure) return Promise.reject(failure);
    waiting = Promise.withResolvers();
    worker.postMessage(request);
    return waiting.promise as Promise<T>;
  }
  return {
    open: (...args) => ask({ module, command: "open", args }),
    advance: (...args) => ask({ command: "advance", args }),
    snapshot: () => ask({ command: "snapshot", args: [] }),
    finish: () => ask({ command: "finish", args: [] }),
    close(): void {
      worker.terminate();
      fail("The worker was closed.");
    },
  };
}

if (Reflect.get(globalThis, "name") === WORKER_NAME) {
  let sampler: Sampler | undefined;
  addEventListener("message", async (event) => {
    const { module, command, args }: Request = (event as MessageEvent).data;
    try {
      sampler ??= localSampler(await loadStudy(module!));
      postMessage({ value: await Reflect.apply(sampler[command], sampler, args) });
    } catch (thrown) {
      const { message, stack, name } = thrown instanceof Error ? thrown : new Error(String(thrown));
      postMessage({ error: { message, stack, input: name === "InputError" } });
    }
  });
}
