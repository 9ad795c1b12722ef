// What every task shares: its help, the caller's folder, and errors without a stack trace.
import { fileURLToPath } from "node:url";
import { InputError } from "../../lib/check.ts";
import { requireDeno } from "../../lib/runtime.ts";
import { returnToCallersFolder } from "./callers_folder.ts";
import { type Arguments, helpText, parseFlags, type Usage } from "./flags.ts";
import { outlastTerminal } from "./stop.ts";

const FRAME = /^\s+at .*?(file:\/\/.*?):(\d+):\d+\)?$/m;

/** Where a user's own code threw, which is worth a line. */
function thrownAt(error: Error): string {
  const frame = error.stack?.match(FRAME);
  if (error instanceof InputError || !frame) return "";
  const [, url, line] = frame;
  const path = fileURLToPath(url);
  return ` (${path}:${line})`;
}

export async function reportingErrors(work: () => Promise<void> | void): Promise<void> {
  try {
    requireDeno("This command");
    await work();
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    const place = thrownAt(error);
    console.error(`Error: ${error.message}${place}`);
    Deno.exit(1);
  }
}

export function command(
  usage: Usage,
  work: (args: Arguments) => Promise<void> | void,
): Promise<void> {
  return reportingErrors(async () => {
    if (Deno.args.some((arg) => arg === "--help" || arg === "-h")) {
      return console.log(usage.help?.(Deno.args) ?? helpText(usage));
    }
    outlastTerminal();
    returnToCallersFolder();
    await work(parseFlags(usage.flags ?? [], Deno.args));
  });
}
