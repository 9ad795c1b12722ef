/** Ctrl-C; a scheduler's request to end; and Ctrl-Break, on Windows. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGBREAK"] as const;

/** Aborts when the user or the system asks the process to stop, however many times. */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  for (const name of SIGNALS) {
    try {
      Deno.addSignalListener(name, () => stop.abort());
    } catch {
      // Each system lacks some of them, and Deno throws for those.
    }
  }
  return stop.signal;
}
