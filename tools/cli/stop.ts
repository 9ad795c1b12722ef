// How a command answers signals. Listeners run on the main thread, which a model may hold for ever,
// so a second thread listens too. That thread is this very module.
import { Worker, workerData } from "node:worker_threads";

/** Ctrl-C; a scheduler's request to end; and Ctrl-Break, on Windows. */
const REQUESTS = ["SIGINT", "SIGTERM", "SIGBREAK"] as const;
const WATCHDOG = "watchdog";

/** After a request, the time to save and stop. A sweep gives its workers two seconds of it. */
const PATIENCE_MILLISECONDS = 5000;
/** `deno task` and npx each pass a signal on, so one Ctrl-C may arrive several times. */
const ECHO_MILLISECONDS = 500;

function listen(name: Deno.Signal, listener: () => void): void {
  try {
    Deno.addSignalListener(name, listener);
  } catch {
    // Each system lacks some of them, and Deno throws for those.
  }
}

function isOnTerminal(): boolean {
  return Deno.stdout.isTerminal() || Deno.stderr.isTerminal();
}

/** Keep a command from freezing its terminal, and from dying with one that it does not use. */
export function outlastTerminal(): void {
  // Ctrl-Z stops a task's child but not `deno task`, for which the shell would wait for ever.
  listen("SIGTSTP", () => {});
  // Deno takes over the SIGHUP that nohup had set to be ignored.
  if (!isOnTerminal()) listen("SIGHUP", () => {});
}

/**
 * Aborts when the user or the system asks the process to stop, or its terminal closes. A process that
 * has not stopped in five seconds, or is asked again, is killed.
 */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  const signals: Deno.Signal[] = isOnTerminal() ? [...REQUESTS, "SIGHUP"] : [...REQUESTS];
  for (const name of signals) listen(name, () => stop.abort());
  new Worker(new URL(import.meta.url), { workerData: { role: WATCHDOG, signals } }).unref();
  return stop.signal;
}

function kill(): void {
  const message =
    "\nStopped by force, as the model did not return; if it never does, look for an endless loop. The same command carries on from the last checkpoint.\n";
  try {
    Deno.stderr.writeSync(new TextEncoder().encode(message));
  } finally {
    // On this thread Deno.exit would end only the thread.
    Deno.kill(Deno.pid, "SIGKILL");
  }
}

function watch(signals: readonly Deno.Signal[]): void {
  let firstAsked: number | undefined;
  function onRequest(): void {
    firstAsked ??= performance.now();
    if (performance.now() - firstAsked > ECHO_MILLISECONDS) kill();
    setTimeout(kill, PATIENCE_MILLISECONDS);
  }
  for (const name of signals) listen(name, onRequest);
  // Signal listeners alone do not keep a thread alive.
  setInterval(() => {}, 2 ** 30);
}

if (workerData?.role === WATCHDOG) watch(workerData.signals);
