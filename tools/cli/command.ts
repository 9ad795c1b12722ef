// What every task shares: its help, the caller's folder, and errors without a stack trace.
import { InputError } from "../../lib/check.ts";
import { type Arguments, helpText, parseFlags, type Usage } from "./flags.ts";

/** Where a user's own code threw, which is worth a line. */
function thrownAt({ stack }: Error): string {
  const frame = stack?.split("\n").find((line) => /^\s+at .*file:/.test(line))?.match(
    /file:\/\/(.*?:\d+)/,
  );
  return frame ? ` (${decodeURI(frame[1])})` : "";
}

export async function reportingErrors(work: () => Promise<void> | void): Promise<void> {
  try {
    await work();
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    console.error(`Error: ${error.message}${error instanceof InputError ? "" : thrownAt(error)}`);
    Deno.exit(1);
  }
}

export function command(
  usage: Usage,
  work: (args: Arguments) => Promise<void> | void,
): Promise<void> {
  return reportingErrors(() => {
    if (Deno.args.some((arg) => arg === "--help" || arg === "-h")) {
      return console.log(helpText(usage));
    }
    // `deno task` starts in the project's root, but paths are typed from where the user stands.
    if (Deno.env.get("INIT_CWD")) Deno.chdir(Deno.env.get("INIT_CWD")!);
    return work(parseFlags(usage.flags ?? [], Deno.args));
  });
}
