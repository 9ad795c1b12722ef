// How a command answers signals. A study's module runs on workers, so this thread is free to listen.

/** Ctrl-C; a scheduler's request to end; and Ctrl-Break, on Windows. */
const REQUESTS = ["SIGINT", "SIGTERM", "SIGBREAK"] as const;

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

/** Aborts when the user or the system asks the process to stop, or its terminal closes. */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  const signals: Deno.Signal[] = isOnTerminal() ? [...REQUESTS, "SIGHUP"] : [...REQUESTS];
  for (const name of signals) listen(name, () => stop.abort());
  return stop.signal;
}
