// One line for a runtime that cannot do the work: Node, or too old a Deno.
import { InputError } from "./check.ts";

/** docs/install.md says what sets this limit. */
const OLDEST_DENO = "2.8";

export function isAtLeast(version: string, oldest: string): boolean {
  return version.localeCompare(oldest, "en", { numeric: true }) >= 0;
}

/** Throw unless this is a recent Deno. `what` is the subject of the message, such as "sweep". */
export function requireDeno(
  what: string,
  runtime: { Deno?: { version: { deno: string } } } = globalThis,
): void {
  const version = runtime.Deno?.version.deno;
  if (version === undefined) {
    throw new InputError(
      `${what} needs Deno, which came with this package; run your script with "npx deno run -A FILE".`,
    );
  }
  if (isAtLeast(version, OLDEST_DENO)) return;
  throw new InputError(
    `${what} needs Deno ${OLDEST_DENO} or later, and this is ${version}; run "deno upgrade", or write "npx -y deno@2.9" for "deno".`,
  );
}
