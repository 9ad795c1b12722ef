import { formatProgress } from "../../lib/view/format.ts";

const REWRITE_LINE = "\r\x1b[K";

/** Progress on standard error: one changing line on a terminal, a line now and then in a log. */
export function progressLine(label: string): (fraction: number) => void {
  const began = performance.now();
  const terminal = Deno.stderr.isTerminal();
  let due = 500;
  let finished = false;
  return (fraction) => {
    const elapsed = performance.now() - began;
    if (finished || (elapsed < due && fraction < 1)) return;
    finished = fraction >= 1;
    due = elapsed + (terminal ? 250 : Math.min(60_000, 2000 + elapsed / 2));
    const progress = formatProgress(fraction, elapsed / 1000);
    const start = terminal ? REWRITE_LINE : "";
    const end = terminal && !finished ? "" : "\n";
    Deno.stderr.writeSync(new TextEncoder().encode(`${start}${label}: ${progress}${end}`));
  };
}
