// Both ends of a sampler on a worker. The worker is this very module: one that is imported survives
// `deno pack`, where one that is only named by a URL would be left untranspiled.
import { InputError } from "../check.ts";
import { loadStudy, type StudyModule } from "./load.ts";
import { localSampler, type Sampler } from "./sampler.ts";

const WORKER_NAME = "pseudo-marginal sampler";

interface Request {
  module?: StudyModule;
  command: keyof Sampler;
  args: unknown[];
}

interface Reply {
  value?: unknown;
  error?: { message: string; stack?: string; input: boolean };
}

export function workerSampler(module: StudyModule): Sampler {
  const worker = new Worker(import.meta.url, { type: "module", name: WORKER_NAME });
  let waiting = Promise.withResolvers<unknown>(), failure: Error | undefined;
  waiting.resolve(undefined);
  worker.onmessage = ({ data: { value, error } }: MessageEvent<Reply>): void => {
    if (!error) waiting.resolve(value);
    else {waiting.reject(
        Object.assign(new (error.input ? InputError : Error)(error.message), {
          stack: error.stack,
        }),
      );}
  };
  worker.onerror = (event): void => {
    event.preventDefault();
    waiting.reject(failure = new Error(event.message));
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
      waiting.reject(failure = new Error("The worker was closed."));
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
      const error = thrown instanceof Error ? thrown : new Error(String(thrown));
      postMessage({
        error: { message: error.message, stack: error.stack, input: error instanceof InputError },
      });
    }
  });
}
