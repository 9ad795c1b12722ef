import { formatProgress } from "../../lib/view/format.ts";

/** Progress on standard error: one changing line on a terminal, a line now and then in a log. */
export function progressLine(label: string): (fraction: number) => void {
  const began = performance.now(), terminal = Deno.stderr.isTerminal();
  let due = 500, finished = false;
  return (fraction) => {
    const elapsed = performance.now() - began;
    if (finished || (elapsed < due && fraction < 1)) return;
    finished = fraction >= 1;
    due = elapsed + (terminal ? 250 : Math.min(60_000, 2000 + elapsed / 2));
    const text = `${label}: ${formatProgress(fraction, elapsed / 1000)}`;
    Deno.stderr.writeSync(
      new TextEncoder().encode(terminal ? `\r\x1b[K${text}${finished ? "\n" : ""}` : `${text}\n`),
    );
  };
}
