// Sending output through the Deno kernel, and the cures for its faults.
import { InputError } from "../../check.ts";
import { requireNotebookDeno } from "../../runtime.ts";

type Reporter = (executionCount: number, result: unknown) => Promise<void>;

export function inKernel(): boolean {
  try {
    return typeof Deno.jupyter.broadcast === "function";
  } catch {
    return false;
  }
}

/** `what` is the subject of the message, such as "show". */
export function requireKernel(what: string): void {
  if (inKernel()) return requireNotebookDeno(what);
  throw new InputError(
    `${what} needs a Jupyter notebook on the Deno kernel; in a script, print with console.log.`,
  );
}

/** An old kernel may drop the error that `requireKernel` throws, but it shows what is printed. */
export function warnOfOldKernel(): void {
  try {
    requireNotebookDeno("A notebook");
  } catch (error) {
    console.error((error as Error).message);
  }
}

/**
 * Wait for some outputs to leave. The kernel sends them from another thread, gives no receipt, and
 * drops any that it has not sent when their cell ends. Each is signed on a pool of threads, so
 * trips to such a pool make a wait that grows with the machine's load, as the delay does.
 */
export async function outputsSent(count: number): Promise<void> {
  const trips = 8 + 2 * count;
  for (let trip = 0; trip < trips; trip++) {
    await crypto.subtle.digest("SHA-256", new Uint8Array(1));
    await new Promise((resolve) => setTimeout(resolve, 1));
  }
}

/**
 * Have a cell's last value wait until it is sent. `intercept` may display the value itself, and
 * says whether it did. This wraps a part of Deno that is not public, and does nothing without it.
 */
export function onLastValue(intercept: (value: unknown) => Promise<boolean>): void {
  const internals = Reflect.get(Deno, Reflect.get(Deno, "internal"))?.jupyter;
  const report: Reporter | undefined = internals?.broadcastResult;
  if (!report) return;
  internals.broadcastResult = async (executionCount: number, value: unknown): Promise<void> => {
    if (value === undefined || await intercept(value)) return;
    await report(executionCount, value);
    await outputsSent(1);
  };
}

/** The kernel prints an error's stack. A mistake in the input needs its message alone. */
export function shortenInputErrors(): void {
  const prepareStackTrace = (error: Error, calls: unknown[]): string => {
    if (error instanceof InputError) return error.message;
    return [String(error), ...calls.map((call) => `    at ${call}`)].join("\n");
  };
  Object.assign(Error, { prepareStackTrace });
}
